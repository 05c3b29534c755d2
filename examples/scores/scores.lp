def stats (scores: []int) (pass: int) =
  for _, x := range scores with {
    count = 0 then count + 1,
    total = 0 then total + x,
    best = scores[0] then max best x,
    passed = each x if x >= pass,
  }

// best returns the highest score.
export def best : []int -> int = stats.best 0

// passed returns the scores that reach the pass mark.
export def passed : int -> []int -> []int = stats.passed

// mean returns the mean score, or NaN if there are none.
export def mean (scores: []int) : float64 =
  let s = stats scores 0 in float64 s.total / float64 s.count

def sample (n: int) = (for i := range n with {scores = each i * 37 % 101}).scores
