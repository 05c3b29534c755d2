package latency

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

func Example() {
	xs := []float64{100, 300, 1400, 200}
	fmt.Println(Mean(xs), Peak(xs), Variance(xs), Trend(xs))
	fmt.Println(Slowness(xs, 250))
	fmt.Println(SlowPlaces(xs, 250))
	// Output:
	// 500 1400 275000 [100 200 600 500]
	// 2 2
	// [1 2]
}

func TestNoLatencies(t *testing.T) {
	assert.Zero(t, Mean(nil), "the mean does not need the peak's xs[0]")
	assert.True(t, math.IsNaN(Variance(nil)))
	assert.Equal(t, []float64{}, Trend(nil))
	assert.Panics(t, func() { Peak(nil) })
}

func TestOnlyAResultIsAllocated(t *testing.T) {
	xs := make([]float64, 1000)
	assert.Zero(t, testing.AllocsPerRun(2, func() { Mean(xs); Peak(xs); Variance(xs); Slowness(xs, 1) }))
	assert.Equal(t, 1.0, testing.AllocsPerRun(2, func() { Trend(xs) }))
}
