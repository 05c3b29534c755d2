package main

import "math"

// These are the loops that one would write for each type. They are not generic, so that they owe nothing to how Go compiles that.

func totalInt(xs []int64) (total int64) {
	for _, x := range xs {
		total += x
	}
	return total
}

func meanInt(xs []int64) float64 {
	sum := 0.0
	for _, x := range xs {
		sum += float64(x)
	}
	return sum / float64(len(xs))
}

func varianceInt(xs []int64) float64 {
	mean, squares := meanInt(xs), 0.0
	for _, x := range xs {
		squares += (float64(x) - mean) * (float64(x) - mean)
	}
	return squares / float64(len(xs)-1)
}

func deviationInt(xs []int64) float64 { return math.Sqrt(varianceInt(xs)) }

func runningMeanInt(xs []int64) []float64 {
	sum, means := 0.0, make([]float64, len(xs))
	for i, x := range xs {
		sum += float64(x)
		means[i] = sum / float64(i+1)
	}
	return means
}

func leastInt(xs []int64) int64 {
	least := xs[0]
	for _, x := range xs {
		if x < least {
			least = x
		}
	}
	return least
}

func leastAtInt(xs []int64) (at int) {
	least := xs[0]
	for i, x := range xs {
		if x < least {
			least, at = x, i
		}
	}
	return at
}

func greatestInt(xs []int64) int64 {
	greatest := xs[0]
	for _, x := range xs {
		if x > greatest {
			greatest = x
		}
	}
	return greatest
}

func greatestAtInt(xs []int64) (at int) {
	greatest := xs[0]
	for i, x := range xs {
		if x > greatest {
			greatest, at = x, i
		}
	}
	return at
}

func extremesInt(xs []int64) (least int64, leastAt int, greatest int64, greatestAt int) {
	least, greatest = xs[0], xs[0]
	for i, x := range xs {
		if x < least {
			least, leastAt = x, i
		}
		if x > greatest {
			greatest, greatestAt = x, i
		}
	}
	return least, leastAt, greatest, greatestAt
}

func totalFloat(xs []float64) (total float64) {
	for _, x := range xs {
		total += x
	}
	return total
}

func meanFloat(xs []float64) float64 {
	sum := 0.0
	for _, x := range xs {
		sum += x
	}
	return sum / float64(len(xs))
}

func varianceFloat(xs []float64) float64 {
	mean, squares := meanFloat(xs), 0.0
	for _, x := range xs {
		squares += (x - mean) * (x - mean)
	}
	return squares / float64(len(xs)-1)
}

func deviationFloat(xs []float64) float64 { return math.Sqrt(varianceFloat(xs)) }

func runningMeanFloat(xs []float64) []float64 {
	sum, means := 0.0, make([]float64, len(xs))
	for i, x := range xs {
		sum += x
		means[i] = sum / float64(i+1)
	}
	return means
}

func leastFloat(xs []float64) float64 {
	least := xs[0]
	for _, x := range xs {
		if x < least {
			least = x
		}
	}
	return least
}

func leastAtFloat(xs []float64) (at int) {
	least := xs[0]
	for i, x := range xs {
		if x < least {
			least, at = x, i
		}
	}
	return at
}

func greatestFloat(xs []float64) float64 {
	greatest := xs[0]
	for _, x := range xs {
		if x > greatest {
			greatest = x
		}
	}
	return greatest
}

func greatestAtFloat(xs []float64) (at int) {
	greatest := xs[0]
	for i, x := range xs {
		if x > greatest {
			greatest, at = x, i
		}
	}
	return at
}

func extremesFloat(xs []float64) (least float64, leastAt int, greatest float64, greatestAt int) {
	least, greatest = xs[0], xs[0]
	for i, x := range xs {
		if x < least {
			least, leastAt = x, i
		}
		if x > greatest {
			greatest, greatestAt = x, i
		}
	}
	return least, leastAt, greatest, greatestAt
}
