// Package timing compares ways to do one job.
package timing

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"
	"time"
)

// Way does the job so many times.
type Way func(calls int)

// Repeat returns the way that calls f. Through a func value, no way is inlined into its timing.
func Repeat[In, Out any](f func(In) Out, input In) Way {
	return func(calls int) {
		for range calls {
			f(input)
		}
	}
}

const sampleTime = 4 * time.Millisecond

func (w Way) time(calls int) time.Duration {
	start := time.Now()
	w(calls)
	return time.Since(start)
}

// Best returns the nanoseconds that a call of each way takes, as the best of so many samples.
// The ways take turns, so that all meet the same noise.
func Best(samples int, ways ...Way) []float64 {
	calls, best := slices.Repeat([]int{1}, len(ways)), slices.Repeat([]float64{math.Inf(1)}, len(ways))
	for i, way := range ways {
		for way.time(calls[i]) < sampleTime {
			calls[i] *= 2
		}
	}
	for range samples {
		for i, way := range ways {
			best[i] = min(best[i], float64(way.time(calls[i]))/float64(calls[i]))
		}
	}
	return best
}

// Allocations returns those of one call.
func (w Way) Allocations() float64 { return testing.AllocsPerRun(2, func() { w(1) }) }

// Agree reports whether two answers are the same. It allows for the last digits of floats, since Go may fuse the arithmetic that is written by hand.
func Agree[Out any](a, b Out) bool {
	switch any(a).(type) {
	case float64, []float64:
		return fmt.Sprintf("%.10v", a) == fmt.Sprintf("%.10v", b)
	}
	return reflect.DeepEqual(a, b)
}

// LeastCounted is what a mean takes for any lower ratio, so that a few closed forms cannot carry it.
const LeastCounted = 0.25

// Mean returns the geometric mean of the ratios that are not 0, or 0 if there are none.
func Mean(ratios []float64) float64 {
	sum, count := 0.0, 0.0
	for _, ratio := range ratios {
		if ratio > 0 {
			sum, count = sum+math.Log(max(ratio, LeastCounted)), count+1
		}
	}
	if count == 0 {
		return 0
	}
	return math.Exp(sum / count)
}
