// A line of the log is a status, a duration and a path, as in: 200 35ms /index.html

import "iter"
import "strings"
import "time"

def entry (line: string) =
  let (status, rest, _) = strings.Cut line " " in
  let (duration, path, _) = strings.Cut rest " " in
  let (took, err) = time.ParseDuration duration in
  {failed = strings.HasPrefix status "5", took, path, isValid = err == nil}

def summary (lines: iter.Seq[string]) =
  for line := range lines with {
    let e = entry line,
    requests = 0 then requests + 1,
    failures = 0 then if e.failed then failures + 1 else failures,
    longest: time.Duration = 0 then if e.isValid then max longest e.took else longest,
    slowestPath = "" then if longest' > longest then e.path else slowestPath,
  }

// failureRate returns the share of the requests that failed, or 0 if there are none. It parses no duration.
export def failureRate (lines: iter.Seq[string]) : float64 =
  let s = summary lines in if s.requests == 0 then 0 else float64 s.failures / float64 s.requests

// slowest returns the request that took the longest.
export def slowest (lines: iter.Seq[string]) : {path: string, took: time.Duration} =
  let s = summary lines in {path = s.slowestPath, took = s.longest}
