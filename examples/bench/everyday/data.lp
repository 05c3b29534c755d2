// Everyday programs on Go's data, written with no thought for the compiler.

export def place (xs: []int) (wanted: int) : int =
  (with {
     let middle = (low + high) / 2,
     low = 0 then if xs[middle] < wanted then middle + 1 else low,
     high = len xs then if xs[middle] < wanted then high else middle,
   } while low < high).low

export def dot (xs: []float64) (ys: []float64) : float64 =
  (for i, x := range xs with {sum = 0.0 then sum + x * ys[i]}).sum

def sumFrom (xs: []int) (i: int) : int = if i >= len xs then 0 else xs[i] + sumFrom xs (i + 1)

export def sumByIndex (xs: []int) : int = sumFrom xs 0

export def greatest (xs: []int) : int = if len xs == 1 then xs[0] else max xs[0] (greatest xs[1:])

export def floatSum (xs: []float64) : float64 = if len xs == 0 then 0 else xs[0] + floatSum xs[1:]

export def argMax (xs: []int) : int =
  (for i, x := range xs with {best = 0 then if x > xs[best] then i else best}).best

export def prefixSums (xs: []int) : []int =
  (for _, x := range xs with {
     sum = 0 then sum + x,
     sums = each sum',
   }).sums

def keep (test: int -> Bool) (xs: []int) =
  (for _, x := range xs with {kept = each x if test x}).kept
def apply (f: int -> int) (xs: []int) = (for _, x := range xs with {made = each f x}).made
def fold (step: int -> int -> int) (start: int) (xs: []int) =
  (for _, x := range xs with {acc = start then step acc x}).acc

export def evenSquares (xs: []int) : int =
  fold (\(a x: int). a + x) 0 (apply (\x: int. x * x) (keep (\x: int. x % 2 == 0) xs))

export def allSmall (xs: []int) : Bool = len (keep (\x: int. x >= 1000) xs) == 0

def total (xs: []float64) = (for _, x := range xs with {sum = 0.0 then sum + x}).sum

export def shares (xs: []float64) : []float64 =
  (for _, x := range xs with {all = each x / total xs}).all

export def smoothed (xs: []float64) : []float64 =
  (for i := range len xs - 4 with {all = each total xs[i:i + 5] / 5}).all

export def isSorted (xs: []int) : Bool =
  (for i, x := range xs with {ok = true then ok && (i == 0 || xs[i - 1] <= x)}).ok

export def longestRise (xs: []int) : int =
  (for _, x := range xs with {
     last = 0 then x,
     run = 0 then if x > last then run + 1 else 1,
     best = 0 then max best run',
   }).best

export def bestStretch (xs: []int) : int =
  (for _, x := range xs with {
     here = 0 then max 0 (here + x - 500),
     best = 0 then max best here',
   }).best

export def inversions (xs: []int) : int =
  (for i, x := range xs with {
     count = 0 then
       count + (for _, y := range xs[i + 1:] with {n = 0 then if y < x then n + 1 else n}).n,
   }).count

export def exactSum (xs: []int) : Nat =
  (for _, x := range xs with {sum: Nat = 0 then sum + Nat x}).sum

export def vowels (s: string) : int =
  (for _, c := range s with {
     n = 0 then if c == 'a' || c == 'e' || c == 'i' || c == 'o' || c == 'u' then n + 1 else n,
   }).n

export def isPalindrome (s: string) : Bool =
  len s < 2 || s[0] == s[len s - 1] && isPalindrome s[1:len s - 1]

export def joined (words: []string) : string =
  (for i, word := range words with {text = "" then if i == 0 then word else text + ", " + word}).text

export def shouted (s: string) : string =
  (for _, c := range s with {
     text = "" then text + string (if c >= 'a' && c <= 'z' then c - 32 else c),
   }).text

export def score (words: []string) (points: map[string]int) : int =
  (for _, word := range words with {
     sum = 0 then if has points word then sum + points[word] else sum - 1,
   }).sum

def balance (s: string) (i depth: int) : Bool =
  if i == len s then depth == 0
  else if s[i] == '(' then balance s (i + 1) (depth + 1)
  else if s[i] == ')' then depth > 0 && balance s (i + 1) (depth - 1)
  else balance s (i + 1) depth

export def isBalanced (s: string) : Bool = balance s 0 0

def extremes (xs: []int) (i: int) : {least: int, most: int} =
  if i == 0 then {least = xs[0], most = xs[0]}
  else let rest = extremes xs (i - 1) in {least = min rest.least xs[i], most = max rest.most xs[i]}

export def spread (xs: []int) : int = let e = extremes xs (len xs - 1) in e.most - e.least

def horner (cs: []float64) (x: float64) (i: int) : float64 =
  if i >= len cs then 0 else cs[i] + x * horner cs x (i + 1)

export def polynomial (cs: []float64) : float64 = horner cs 0.5 0
