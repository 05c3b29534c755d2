// Go's math package works here. Pick area, and its Go calls none of it.
import "math"

def path (xs: []float64) (ys: []float64) =
  for i := range len xs - 1 with {
    let step = math.Hypot (xs[i + 1] - xs[i]) (ys[i + 1] - ys[i]),
    length = 0.0 then length + step,
    longest = 0.0 then max longest step,
    twiceArea = 0.0 then twiceArea + xs[i] * ys[i + 1] - xs[i + 1] * ys[i],
  }

export def length : []float64 -> []float64 -> float64 = path.length

// area is positive for a closed path that runs anticlockwise.
export def area (xs ys: []float64) : float64 = (path xs ys).twiceArea / 2

// roundness is 1 for a circle, and less for any other closed path.
export def roundness (xs ys: []float64) : float64 =
  let p = path xs ys in 2 * math.Pi * p.twiceArea / (p.length * p.length)
