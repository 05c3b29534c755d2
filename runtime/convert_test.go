package lp_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

func TestConversionsToGosNumbers(t *testing.T) {
	power := func(bits uint, plus int64) lp.Nat {
		return lp.FromBig(new(big.Int).Add(new(big.Int).Lsh(big.NewInt(1), bits), big.NewInt(plus)))
	}
	assert.Equal(t, []uint64{7, 5, 7, math.MaxUint64}, []uint64{lp.N(7).Low(), power(70, 5).Low(), lp.N(7).Capped(), power(70, 5).Capped()})
	assert.Equal(t, []float64{1 << 64, 1<<64 + 1<<12, math.Inf(1)}, []float64{power(64, 1<<11).Float64(), power(64, 1<<11+1).Float64(), power(1024, 0).Float64()})
	assert.Equal(t, float32(1<<64+1<<41), power(64, 1<<40+1).Float32(), "it is rounded once")
	assert.Equal(t, uint64(math.MaxInt64), lp.Natural(math.MaxInt64))
	assert.PanicsWithValue(t, "a Nat cannot be negative", func() { lp.Natural(-1) })
}
