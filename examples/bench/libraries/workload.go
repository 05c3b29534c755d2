package main

import (
	"bytes"
	"fmt"
	"math/big"
	"slices"
	"time"
	"unicode/utf8"

	"github.com/markcheno/go-talib"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/lambdaplus-lang/lambdaplus/examples/bench/timing"
	"github.com/lambdaplus-lang/lambdaplus/examples/bench/workloads"
)

// workload is one job on one input, with the ways to do it.
type workload struct {
	name, libraryName                  string
	obvious, generated, whole, library way
	// startsOtherwise says that the library seeds its averages in another way, so only its later values are the same.
	startsOtherwise bool
}

// way is missing if it has no run.
type way struct {
	run timing.Way
	// answer returns the result as numbers, which can be compared.
	answer func() []float64
}

type number interface {
	~int | ~int64 | ~uint32 | ~float64
}

func scalar[In any, Out number](f func(In) Out, input In) way {
	return way{timing.Repeat(f, input), func() []float64 { return []float64{float64(f(input))} }}
}

func series[In any](f func(In) []float64, input In) way {
	return way{timing.Repeat(f, input), func() []float64 { return f(input) }}
}

func point[In any](f func(In) (x, y float64), input In) way {
	both := func(input In) [2]float64 { x, y := f(input); return [2]float64{x, y} }
	return way{timing.Repeat(both, input), func() []float64 { p := both(input); return p[:] }}
}

// scalars returns a workload whose ways have one signature. A nil library is none.
func scalars[In any, Out number](name, libraryName string, input In, obvious, generated, whole, library func(In) Out) workload {
	w := workload{name: name, libraryName: libraryName, obvious: scalar(obvious, input), generated: scalar(generated, input), whole: scalar(whole, input)}
	if library != nil {
		w.library = scalar(library, input)
	}
	return w
}

func against[Out any](limit int64, f func([]int64, int64) Out) func([]int64) Out {
	return func(xs []int64) Out { return f(xs, limit) }
}

func oneIf(f func([]int64, int64) bool) func([]int64) int {
	return func(xs []int64) int {
		if f(xs, top) {
			return 1
		}
		return 0
	}
}

// ofEach and ofPairs make a job on many numbers out of one on a single number, or on two.
func ofEach(f func(int64) int64) func([]int64) int64 {
	return func(xs []int64) (sum int64) {
		for _, x := range xs {
			sum += f(x - middle/2)
		}
		return sum
	}
}

func ofPairs(f func(a, b int64) int64) func([]int64) int64 {
	return func(xs []int64) (sum int64) {
		for i, x := range xs[1:] {
			sum += f(xs[i], x)
		}
		return sum
	}
}

func talibHistogram(prices []float64) []float64 {
	_, _, bars := talib.Macd(prices, fast, slow, smooth)
	return bars
}

func all(d data) []workload {
	return slices.Concat(onFloats(d), onText(d.text), onIntegers(d.numbers))
}

func onFloats(d data) []workload {
	xs := d.prices
	bars := workload{name: "histogram", libraryName: "talib.Macd", startsOtherwise: true, obvious: series(histogram, xs), generated: series(workloads.Histogram, xs),
		whole: series(func(xs []float64) []float64 { return macd(xs).histogram }, xs)}
	rises := scalars("rallies", "talib.Macd", xs, rallies, workloads.Rallies, func(xs []float64) int { return positives(macd(xs).histogram) }, nil)
	if rises.startsOtherwise = true; len(xs) > slow+smooth { // it panics on fewer
		bars.library, rises.library = series(talibHistogram, xs), scalar(func(xs []float64) int { return positives(talibHistogram(xs)) }, xs)
	}
	var geometry orb.Geometry = d.orbRing
	return []workload{
		scalars("mean", "stat.Mean", xs, mean, workloads.Mean, func(xs []float64) float64 { return describe(xs).mean }, func(xs []float64) float64 { return stat.Mean(xs, nil) }),
		scalars("peak", "floats.Max", xs, peak, workloads.Peak, func(xs []float64) float64 { return describe(xs).peak }, floats.Max),
		scalars("variance", "stat.Variance", xs, variance, workloads.Variance, func(xs []float64) float64 { return describe(xs).variance },
			func(xs []float64) float64 { return stat.Variance(xs, nil) }),
		{name: "area", libraryName: "planar.Area", obvious: scalar(area, d.ring), generated: scalar(workloads.Area, d.ring),
			whole: scalar(func(ring [][2]float64) float64 { return polygon(ring).area }, d.ring), library: scalar(planar.Area, geometry)},
		{name: "centroid", libraryName: "planar.CentroidArea", obvious: point(centroid, d.ring), generated: point(workloads.Centroid, d.ring),
			whole:   point(func(ring [][2]float64) (x, y float64) { c := polygon(ring).centroid; return c[0], c[1] }, d.ring),
			library: point(func(g orb.Geometry) (x, y float64) { c, _ := planar.CentroidArea(g); return c[0], c[1] }, geometry)},
		bars, rises,
	}
}

func onText(text []byte) []workload {
	return []workload{
		scalars("size", "", text, size, workloads.Size, func(text []byte) int { return wc(text).size }, nil),
		scalars("lines", "bytes.Count", text, lines, workloads.Lines, func(text []byte) int { return wc(text).lines }, func(text []byte) int { return bytes.Count(text, []byte{'\n'}) }),
		scalars("runes", "utf8.RuneCount", text, runes, workloads.Runes, func(text []byte) int { return wc(text).runes }, utf8.RuneCount),
		scalars("words", "bytes.Fields", text, words, workloads.Words, func(text []byte) int { return wc(text).words }, func(text []byte) int { return len(bytes.Fields(text)) }),
		scalars("hash", "", text, hash, workloads.Hash, func(text []byte) uint32 { return wc(text).hash }, nil),
	}
}

func onIntegers(xs []int64) []workload {
	return []workload{
		scalars("total", "", xs, total, workloads.Total, func(xs []int64) int64 { return tally(xs, 0).total }, nil),
		scalars("most", "slices.Max", xs, most, workloads.Most, func(xs []int64) int64 { return tally(xs, 0).most }, slices.Max),
		scalars("over", "", xs, against(middle, over), against(middle, workloads.Over), func(xs []int64) int { return tally(xs, middle).over }, nil),
		scalars("anyOver", "slices.ContainsFunc", xs, oneIf(anyOver), oneIf(workloads.AnyOver), oneIf(func(xs []int64, limit int64) bool { return tally(xs, limit).anyOver }),
			oneIf(func(xs []int64, limit int64) bool {
				return slices.ContainsFunc(xs, func(x int64) bool { return x > limit })
			})),
		scalars("span", "slices.Max, Min", xs, span, workloads.Span, func(xs []int64) int64 { t := tally(xs, 0); return t.most - t.least },
			func(xs []int64) int64 { return slices.Max(xs) - slices.Min(xs) }),
		scalars("year", "Time.Year", xs, ofEach(year), ofEach(workloads.Year), ofEach(func(unix int64) int64 { year, _, _ := civil(unix); return year }),
			ofEach(func(unix int64) int64 { return int64(time.Unix(unix, 0).UTC().Year()) })),
		scalars("gcd", "big.Int.GCD", xs, ofPairs(gcd), ofPairs(workloads.Gcd), ofPairs(func(a, b int64) int64 { gcd, _, _ := euclid(a, b); return gcd }),
			ofPairs(func(a, b int64) int64 { return new(big.Int).GCD(nil, nil, big.NewInt(a), big.NewInt(b)).Int64() })),
	}
}

// check returns an error unless every way gives the obvious loop's answer.
func (w workload) check() error {
	want := w.obvious.answer()
	for name, other := range map[string]way{"the generated code": w.generated, "the whole function": w.whole, w.libraryName: w.library} {
		if other.run != nil && !agree(want, other.answer(), w.startsOtherwise && name == w.libraryName) {
			return fmt.Errorf("%s: %s gives another answer than the obvious loop", w.name, name)
		}
	}
	return nil
}

// agree allows for the last digits, since a library may add in another order. If loosely, it looks at the last number alone, to within 1%.
func agree(want, got []float64, loosely bool) bool {
	if loosely {
		return len(want) == len(got) && floats.EqualApprox(want[len(want)-1:], got[len(got)-1:], 0.01)
	}
	return floats.EqualApprox(want, got, 1e-9)
}
