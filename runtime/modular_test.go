package lp_test

import (
	"math"
	"math/big"
	"testing"

	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

func TestMulModAgreesWithBig(t *testing.T) {
	words := []uint64{0, 1, 2, 1009, 1 << 32, 1<<32 + 1, 1 << 63, math.MaxUint64 - 58, math.MaxUint64}
	numbers := []lp.Nat{lp.FromBig(new(big.Int).Lsh(big.NewInt(3), 64))}
	for _, word := range words {
		numbers = append(numbers, lp.N(word))
	}
	for _, a := range numbers {
		for _, b := range numbers {
			for _, c := range numbers {
				for _, m := range numbers {
					want := new(big.Int).Add(new(big.Int).Mul(a.Big(), b.Big()), c.Big())
					if !m.IsZero() {
						want.Mod(want, m.Big())
					}
					if got := a.MulMod(b, c, m); got.Big().Cmp(want) != 0 {
						t.Fatalf("(%v × %v + %v) %% %v is %v, not %v", a, b, c, m, want, got)
					}
				}
			}
		}
	}
}
