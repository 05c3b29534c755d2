// Two loops over request latencies. Each export pays only for the results that it takes.

def describe (xs: []float64) =
  for _, x := range xs with {
    let d = x - mean,
    count = 0 then count + 1, // a start, then a step
    mean = 0.0 then mean + d / float64 count', // a prime is the value after this turn
    spread = 0.0 then spread + d * (x - mean'),
    peak = xs[0] then max peak x,
    trend = each mean', // a slice, with an element for each turn
  }

// peak returns the greatest latency. It panics if there are none.
export def peak : []float64 -> float64 = describe.peak

// mean returns the mean latency, or 0 if there are none.
export def mean : []float64 -> float64 = describe.mean

// trend returns the mean so far, after each request.
export def trend : []float64 -> []float64 = describe.trend

// variance returns the population variance, or NaN if there are no latencies.
export def variance (xs: []float64) : float64 = let s = describe xs in s.spread / float64 s.count

def overLimit (xs: []float64) (limit: float64) =
  for i, x := range xs with {
    let isSlow = x > limit,
    slow = 0 then if isSlow then slow + 1 else slow,
    run = 0 then if isSlow then run + 1 else 0,
    longestRun = 0 then max longestRun run',
    places = each i if isSlow,
  }

// slowness returns how many latencies are over the limit, and the most of those that come in a row.
export def slowness (xs: []float64) (limit: float64) : {slow: int, longestRun: int} =
  let {slow, longestRun} = overLimit xs limit in {slow, longestRun}

// slowPlaces returns the index of each latency that is over the limit.
export def slowPlaces : []float64 -> float64 -> []int = overLimit.places
