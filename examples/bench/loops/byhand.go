package main

// These are the loops that a Go programmer would write for each result, with the same arithmetic.

func peak(xs []float64) float64 {
	peak := xs[0]
	for _, x := range xs {
		peak = max(peak, x)
	}
	return peak
}

func mean(xs []float64) (mean float64) {
	for i, x := range xs {
		mean += (x - mean) / float64(i+1)
	}
	return mean
}

func trend(xs []float64) []float64 {
	trend, mean := make([]float64, len(xs)), 0.0
	for i, x := range xs {
		mean += (x - mean) / float64(i+1)
		trend[i] = mean
	}
	return trend
}

func variance(xs []float64) float64 {
	var mean, spread float64
	for i, x := range xs {
		d := x - mean
		mean += d / float64(i+1)
		spread += d * (x - mean)
	}
	return spread / float64(len(xs))
}

func slowness(xs []float64, limit float64) (slow, longestRun int) {
	run := 0
	for _, x := range xs {
		if x > limit {
			slow++
			run++
			longestRun = max(longestRun, run)
		} else {
			run = 0
		}
	}
	return slow, longestRun
}

func slowPlaces(xs []float64, limit float64) (places []int) {
	for i, x := range xs {
		if x > limit {
			places = append(places, i)
		}
	}
	return places
}

func best(scores []int) int {
	best := scores[0]
	for _, x := range scores {
		best = max(best, x)
	}
	return best
}

func passed(pass int, scores []int) (passed []int) {
	for _, x := range scores {
		if x >= pass {
			passed = append(passed, x)
		}
	}
	return passed
}

func meanScore(scores []int) float64 {
	total := 0
	for _, x := range scores {
		total += x
	}
	return float64(total) / float64(len(scores))
}
