// One summary of a sample, for any number type. Each export keeps only the work that it needs.

import "math"

def summary[T: Number] (xs: []T) =
  let first =
    for i, x := range xs with {
      count = 0 then count + 1,
      total: T = 0 then total + x,
      sum = 0.0 then sum + float64 x, // the total of a small type would wrap
      running = each sum' / float64 count',
      least = xs[0] then if x < least then x else least,
      leastAt = 0 then if x < least then i else leastAt,
      greatest = xs[0] then if x > greatest then x else greatest,
      greatestAt = 0 then if x > greatest then i else greatestAt,
    }
  in
  let n = float64 first.count in
  let mean = first.sum / n in
  // A second pass keeps the digits that a sum of squares would lose.
  let second =
    for _, x := range xs with {
      let d = float64 x - mean,
      squares = 0.0 then squares + d * d,
    }
  in
  let variance = second.squares / max (n - 1) 0 in
  first & {mean, variance, deviation = math.Sqrt variance}

// count returns the size of the sample.
export def count[T: Number] : []T -> int = summary.count

// total returns the sum, which wraps as T does.
export def total[T: Number] : []T -> T = summary.total

// mean returns the arithmetic mean, which is NaN for an empty sample.
export def mean[T: Number] : []T -> float64 = summary.mean

// variance returns the unbiased sample variance, which is NaN for fewer than two elements.
export def variance[T: Number] : []T -> float64 = summary.variance

// deviation returns the square root of the variance.
export def deviation[T: Number] : []T -> float64 = summary.deviation

// runningMean returns the mean of the first element, that of the first two, and so on.
export def runningMean[T: Number] : []T -> []float64 = summary.running

// least returns the least element. It panics if there are none. A NaN counts only if it comes first.
export def least[T: Number] : []T -> T = summary.least

// leastAt returns the first index of the least element.
export def leastAt[T: Number] : []T -> int = summary.leastAt

// greatest returns the greatest element. It panics if there are none. A NaN counts only if it comes first.
export def greatest[T: Number] : []T -> T = summary.greatest

// greatestAt returns the first index of the greatest element.
export def greatestAt[T: Number] : []T -> int = summary.greatestAt

// extremes returns both extremes and their first indices, from one pass.
export def extremes[T: Number] (xs: []T) : {least: T, leastAt: int, greatest: T, greatestAt: int} =
  let {least, leastAt, greatest, greatestAt} = summary xs in {least, leastAt, greatest, greatestAt}
