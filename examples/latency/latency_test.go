package latency

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

func Example() {
	samples := []uint64{120, 950, 1400, 80, 1010, 1300, 2200, 90}
	fmt.Println(Mean(samples), Peak(samples))
	fmt.Println(Report(samples, lp.N(1000)))
	// Output:
	// 893 2200
	// 8 7150 10441500 80 2200 4 0 3
}

func TestSumsAreExact(t *testing.T) {
	samples := []uint64{math.MaxUint64, math.MaxUint64}
	_, total, squares, _, _, _, _, _ := Report(samples, lp.N(0))
	assert.Equal(t, "36893488147419103230", total.String())
	assert.Equal(t, "680564733841876926852962238568698216450", squares.String())
	assert.Equal(t, lp.N(math.MaxUint64), Mean(samples))
	assert.Equal(t, lp.N(0), Mean(nil))
}

func million() []uint64 {
	samples := make([]uint64, 1_000_000)
	for i := range samples {
		samples[i] = uint64(i) * 7919 % 10007
	}
	return samples
}

func TestNothingIsAllocated(t *testing.T) {
	samples := million()
	assert.Zero(t, testing.AllocsPerRun(2, func() { Mean(samples); Peak(samples); Report(samples, lp.N(9000)) }))
}

//go:noinline
func meanByHand(samples []uint64) uint64 {
	var total uint64
	for _, x := range samples {
		total += x
	}
	return total / uint64(max(len(samples), 1))
}

func Benchmark(b *testing.B) {
	samples := million()
	for _, way := range []struct {
		name string
		run  func()
	}{
		{"MeanByHand", func() { meanByHand(samples) }},
		{"Mean", func() { Mean(samples) }},
		{"Peak", func() { Peak(samples) }},
		{"Report", func() { Report(samples, lp.N(9000)) }},
	} {
		b.Run(way.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				way.run()
			}
		})
	}
}
