package main

import (
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/floats/scalar"
	"gonum.org/v1/gonum/stat"

	"github.com/lambdaplus-lang/lambdaplus/examples/stats"
	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

func converted[To, From lp.Number](xs []From) (ys []To) {
	for _, x := range xs {
		ys = append(ys, To(x))
	}
	return ys
}

func TestStatsAgreesWithGonum(t *testing.T) {
	for _, size := range []int{2, 3, 8, 1001} {
		ints, reals := sample(size)
		agreesWithGonum(t, ints, 0)
		agreesWithGonum(t, converted[time.Duration](ints), 0)
		agreesWithGonum(t, reals, 1e-12)
		agreesWithGonum(t, converted[float32](reals), 1e-5)
		agreesWithGonum(t, converted[uint32](reals), 0) // with many ties
	}
}

func agreesWithGonum[T lp.Number](t *testing.T, xs []T, totalsRounding float64) {
	reals := converted[float64](xs)
	check := func(name string, got, want, tolerance float64) {
		if !scalar.EqualWithinAbsOrRel(got, want, tolerance, tolerance) {
			t.Errorf("%s of %d elements of %T is %v, and gonum's is %v", name, len(xs), xs[0], got, want)
		}
	}
	check("Count", float64(stats.Count(xs)), float64(len(reals)), 0)
	check("Total", float64(stats.Total(xs)), floats.Sum(reals), totalsRounding)
	check("Mean", stats.Mean(xs), stat.Mean(reals, nil), 1e-12)
	check("Variance", stats.Variance(xs), stat.Variance(reals, nil), 1e-12)
	check("Deviation", stats.Deviation(xs), stat.StdDev(reals, nil), 1e-12)
	for i, mean := range stats.RunningMean(xs) {
		check("RunningMean", mean, stat.Mean(reals[:i+1], nil), 1e-12)
	}
	least, leastAt, greatest, greatestAt := stats.Extremes(xs)
	for _, got := range [][4]float64{
		{float64(least), float64(leastAt), float64(greatest), float64(greatestAt)},
		{float64(stats.Least(xs)), float64(stats.LeastAt(xs)), float64(stats.Greatest(xs)), float64(stats.GreatestAt(xs))},
	} {
		check("Least", got[0], floats.Min(reals), 0)
		check("LeastAt", got[1], float64(floats.MinIdx(reals)), 0)
		check("Greatest", got[2], floats.Max(reals), 0)
		check("GreatestAt", got[3], float64(floats.MaxIdx(reals)), 0)
	}
}
