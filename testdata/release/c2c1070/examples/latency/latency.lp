// One summary of request latencies. Each export pays only for the fields that it takes.

extern type Samples = "[]uint64"
extern def size (samples: Samples) : Nat = "size"
extern def at (samples: Samples) (i: Nat) : Nat = "at"

def min (a b: Nat) = if b < a then b else a
def max (a b: Nat) = if a < b then b else a

type Summary = {
  count: Nat,
  total: Nat,
  squares: Nat,
  least: Nat,
  peak: Nat,
  slow: Nat,
  run: Nat,
  longestRun: Nat,
}

// The summary of the first n samples. One over the threshold is slow, and run counts the slow ones at the end.
def summaryOf (samples: Samples) {threshold: Nat} (n: Nat) : Summary =
  ifZ n
    {count = 0, total = 0, squares = 0, least = 0, peak = 0, slow = 0, run = 0, longestRun = 0}
    (let rest = summaryOf samples {threshold} (n - 1) in
     let x = at samples (n - 1) in
     let run = if x > threshold then rest.run + 1 else 0 in
     {
       count = rest.count + 1,
       total = rest.total + x,
       squares = rest.squares + x * x,
       least = if n == 1 then x else min rest.least x,
       peak = max rest.peak x,
       slow = if x > threshold then rest.slow + 1 else rest.slow,
       run,
       longestRun = max rest.longestRun run,
     })

def summary (samples: Samples) = summaryOf samples (size samples)

// mean returns the mean latency, rounded down, or 0 if there are no samples.
export def mean (samples: Samples) : Nat =
  let s = summary samples {threshold = 0} in s.total / s.count

// peak returns the greatest latency.
export def peak : Samples -> Nat = summary.peak {threshold = 0}

// report returns everything. The sum of squares is exact, however large.
export def report : Samples -> {threshold: Nat} -> Summary = summary
