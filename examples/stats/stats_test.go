package stats

import (
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func Example() {
	waits := []time.Duration{3 * time.Second, time.Second, 8 * time.Second}
	fmt.Println(Total(waits), time.Duration(Mean(waits)))
	fmt.Println(Extremes(waits))
	fmt.Println(RunningMean([]int{1, 2, 6}), Variance([]float32{1, 2, 6}))
	// Output:
	// 12s 4s
	// 1s 1 8s 2
	// [1 1.5 3] 7
}

func TestOnlyTheTotalWraps(t *testing.T) {
	xs := []int8{100, 100, 100}
	assert.Equal(t, []any{int8(44), 100.0, 0.0}, []any{Total(xs), Mean(xs), Deviation(xs)})
}

func TestAnEmptySample(t *testing.T) {
	var none []uint
	assert.Equal(t, []any{0, uint(0), []float64{}}, []any{Count(none), Total(none), RunningMean(none)})
	assert.True(t, math.IsNaN(Mean(none)) && math.IsNaN(Variance(none)) && math.IsNaN(Variance([]int{1})))
	assert.Panics(t, func() { Least(none) })
}

func TestTiesAndNaNs(t *testing.T) {
	xs := []float64{2, math.NaN(), 1, 3, 1, 3}
	assert.Equal(t, []any{1.0, 2, 3.0, 3}, []any{Least(xs), LeastAt(xs), Greatest(xs), GreatestAt(xs)})
	assert.True(t, math.IsNaN(Least(xs[1:])))
}

func TestTheVarianceSurvivesALargeMean(t *testing.T) {
	assert.Equal(t, 30.0, Variance([]int64{1e15 + 4, 1e15 + 7, 1e15 + 13, 1e15 + 16}))
}
