// Command loops times each projected loop of the tutorial and of examples/latency against the same loop by hand.
package main

import (
	"fmt"
	"os"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/examples/bench/timing"
	"github.com/lambdaplus-lang/lambdaplus/examples/latency"
	"github.com/lambdaplus-lang/lambdaplus/examples/scores"
	"github.com/lambdaplus-lang/lambdaplus/internal/printing/figures"
)

const samples = 40

// loop is one result, computed both ways. Each way makes so many calls.
type loop struct {
	name              string
	byHand, generated timing.Way
	agrees            bool
}

func newLoop[F, R any](name string, byHand, generated F, call func(F) R) loop {
	return loop{name, timing.Repeat(call, byHand), timing.Repeat(call, generated), timing.Agree(call(byHand), call(generated))}
}

func loops(size int) []loop {
	xs, points := make([]float64, size), make([]int, size)
	for i := range size {
		xs[i], points[i] = float64(i%10007*7919%10007)/8, i*37%101
	}
	onLatencies := func(f func([]float64) float64) float64 { return f(xs) }
	return []loop{
		newLoop("latency.Peak", peak, latency.Peak, onLatencies),
		newLoop("latency.Mean", mean, latency.Mean, onLatencies),
		newLoop("latency.Variance", variance, latency.Variance, onLatencies),
		newLoop("latency.Trend", trend, latency.Trend, func(f func([]float64) []float64) []float64 { return f(xs) }),
		newLoop("latency.Slowness", slowness, latency.Slowness, func(f func([]float64, float64) (int, int)) [2]int {
			slow, longestRun := f(xs, 700)
			return [2]int{slow, longestRun}
		}),
		newLoop("latency.SlowPlaces", slowPlaces, latency.SlowPlaces, func(f func([]float64, float64) []int) []int { return f(xs, 700) }),
		newLoop("scores.Best", best, scores.Best, func(f func([]int) int) int { return f(points) }),
		newLoop("scores.Mean", meanScore, scores.Mean, func(f func([]int) float64) float64 { return f(points) }),
		newLoop("scores.Passed", passed, scores.Passed, func(f func(int, []int) []int) []int { return f(50, points) }),
	}
}

func (l loop) cells() string {
	times := timing.Best(samples, l.byHand, l.generated)
	return fmt.Sprintf(" %s | %.2f× | %.0f, %.0f |", figures.Time(times[0]), times[1]/times[0], l.byHand.Allocations(), l.generated.Allocations())
}

func main() {
	short, long := loops(8), loops(1_000_000)
	for _, l := range slices.Concat(short, long) {
		if !l.agrees {
			fmt.Fprintf(os.Stderr, "%s and the loop by hand give different answers\n", l.name)
			os.Exit(1)
		}
	}
	fmt.Println("| loop | 8 by hand | generated | allocations | 1,000,000 by hand | generated | allocations |\n| --- | --: | --: | --: | --: | --: | --: |")
	for i, l := range short {
		fmt.Printf("| `%s` |%s%s\n", l.name, l.cells(), long[i].cells())
	}
}
