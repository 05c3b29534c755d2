// Type parameters, with the user's own types and Go's generic functions.

import "."
import "cmp"
import "fmt"
import "iter"
import "maps"
import "math"
import "slices"
import "time"

def first[A, B] (a: A) (b: B) : A = a
def backward[A, B] (b: B) (a: A) = {a, b}
def pad[T] (x: T) (n: int) = (for _ := range n with {xs = each x}).xs
def padded[T] (n: int) (x: T) = pad x n
def both[A, B] (a: A) (b: B) = b & a
def flip[A, B, C] (f: A -> B -> C) (b: B) (a: A) : C = f b a
def id[T] (x: T) = x
def apply[A, B] (f: A -> B) (xs: []A) : []B = (for _, x := range xs with {ys = each f x}).ys
def fold[A, B] (step: B -> A -> B) (start: B) (xs: []A) : B =
  (for _, x := range xs with {acc = start then step acc x}).acc
def larger[T: Ordered] (a b: T) = max a b
def twice (f: int -> int -> int) = f (f 1 5) 3

// Ties are settled on the generic type.
// test: (backward[int, int] 1 2, backward 1 2) => ({a = 2, b = 1}, {a = 2, b = 1})
// test: (pad[int] 7 2, padded[int] 2 7, padded 2 (int 7)) => ([7, 7], [7, 7], [7, 7])
// test: both[int, int] 1 2 => 2 & 1
// test: flip[int, int, int] (\(a b: int). a - b) 1 10 => 9
// test: fold (\(acc x: int). acc * 10 + x) 0 [1, 2, 3] => 123

// Arguments come in any order and grouping, and constants take their defaults last.
// test: fold [1.5, 2] (\(s: string) (x: float64). s + "x") "" => "xx"
// test: (pad 2 "a", pad (0.5, 2), (pad "b") 1) => (["a", "a"], [0.5, 0.5], ["b"])
// test: (larger 1 (float32 0.5), larger 1 2.5, larger 'a' 1, larger 3 4 - 5) => (1.0, 2.5, 97, 0)
// test: ((pad 1 2 : []float64), int8 100 + larger 100 1) => ([1.0, 1.0], -56)
// test: (apply id ["a"], fold larger 0 [3, 9, 4], twice larger, fold larger "" ["b", "c"]) => (["a"], 9, 5, "c")
// test: (id[[]int] [], id[map[string]int] nil, id[*Tree] nil == nil, id[time.Duration] 5, id[[2]int] [1, 2]) => ([], map[], true, 5ns, [1, 2])
// test: first[string] "a" 1 => "a"

def zero[T: Number] : T = 0
def none[T] : []T = []
def tenth[T: Float] (x: T) = x * 0.1
def mean[T: Number] (xs: []T) : T =
  (for _, x := range xs with {sum: T = zero then sum + x}).sum / T (len xs)
def low[T: Integer] (x: T) (by: T) = bitAnd (x >> by) 7
def table = [1, 2, 3]
def lookUp[T: Number] (i: int) : T = (table : []T)[i]
def keep = first

// A constant takes each type that it is used at.
// test: (zero[float64], int8 1 + zero, (none : []string), len none[int]) => (0.0, 1, [], 0)
// test: (tenth (float32 3), tenth 3, tenth Boiling) => (0.3, 0.30000000000000004, 10.0)
// test: (mean [1, 2], mean [1.0, 2], mean [time.Second, 2 * time.Second]) => (1, 1.5, 1.5s)
// test: (low (byte 255) 6, lookUp[float32] 1, keep "a" 1) => (3, 2.0, "a")
// panic: mean (none : []int)

def count[T: comparable] (xs: []T) (wanted: T) =
  (for _, x := range xs with {n = 0 then if x == wanted then n + 1 else n}).n
def extremes[T: Ordered] (xs: []T) (i: int) : {least: T, most: T} =
  if i == 0 then {least = xs[0], most = xs[0]}
  else let rest = extremes xs (i - 1) in {least = min rest.least xs[i], most = max rest.most xs[i]}
def swaps[A, B] (n: Nat) (a: A) (b: B) (show: A -> string) (other: B -> string) : string =
  ifZ n (show a) (swaps[B, A] (n - 1) b a other show)
def isEven[T] (xs: []T) : Bool = len xs == 0 || isOdd xs[1:]
def isOdd[U] (xs: []U) : Bool = len xs > 0 && isEven xs[1:]

// Nat meets Ordered and comparable, and a recursion may change its types, so long as it comes back to them.
// test: count [Nat 1, 18446744073709551616, 18446744073709551616] 18446744073709551616 => 2
// test: (extremes [Nat 3, 18446744073709551616] 1, extremes.most ["a", "c", "b"] 2) => ({least = 3, most = 18446744073709551616}, "c")
// test: swaps[int, int] 3 1 2 (\a: int. fmt.Sprint [any "a", any a]) (\b: int. fmt.Sprint [any "b", any b]) => "b2"
// test: (isEven [1, 2], isOdd ["a", "b"]) => (true, false)

def names[T: fmt.Stringer] (xs: []T) =
  (for _, x := range xs with {text = "" then text + x.String()}).text
def sum[T: Number] (all: iter.Seq[T]) =
  (for x := range all with {total: T = 0 then total + x}).total
def place[T: comparable] (xs: []T) (x: T) = slices.Index xs x
def clamp[T: cmp.Ordered] (x low high: T) = min (max x low) high
def warm[T: Warmth] (x: T) = x * 1.5 + 1000
def earliest[T: Earlier[T]] (a b: T) = if b.Before a then b else a
def byte'[T: Number] (x: T) = x + math.MaxInt8

// A Go interface is a constraint, and Go's generic functions and types are inferred alike.
// test: names [Red, Green] => "redgreen"
// test: (sum (slices.Values [1, 2]), place ["a", "b"] "b", clamp 5 1 3) => (3, 1, 3)
// test: (warm (Celsius 2), byte' 0.5) => (1003.0, 127.5)
// test: (earliest (time.Unix 5 0) (time.Unix 3 0)).Unix() => 3
// test: (slices.Max [1.5, 2], slices.Contains [1, 2] (float32 2), slices.Max (Row [4, 7])) => (2.0, true, 7)
// test: slices.IndexFunc (\s: string. len s > 1) ["a", "bc"] => 1
// test: (slices.Sorted (slices.Values ["b", "a"]), cmp.Compare 1 2, slices.MaxFunc [1, 3] cmp.Compare) => (["a", "b"], -1, 3)
// test: slices.Collect (maps.Keys (nil : map[string]int)) => []

export def least[T: Ordered] (xs: []T) : T = extremes.least xs (len xs - 1)
export def mapped[A, B] : (A -> B) -> []A -> []B = apply
export def reversed[A, B] (b: B) (a: A) : {a: A, b: B} = backward b a
export def nested[A] (a: A) : {inner: {a: A, n: int}, f: A -> A} = {
  inner = {a, n = 1},
  f = \_: A. a,
}
export def average[T: Number] : []T -> T = mean
export def picked[T: Number] : int -> T = lookUp[T]
export def shown[T: fmt.Stringer] : []T -> string = names
export def summed[T: Number] : iter.Seq[T] -> T = sum
export def found[T: comparable] : []T -> T -> int = place
export def firstOf[T: Earlier[T]] : T -> T -> T = earliest
export def warmer[T: Warmth] : T -> T = warm
export def parity[T] : []T -> Bool = isEven
export def deep[T] (x: T) (n: int) (f: T -> T) : T = if n <= 0 then x else f (deep (f x) (n / 2) f)
export def alternate[A, B] : Nat -> A -> B -> (A -> string) -> (B -> string) -> string = swaps[A, B]
export def hashed[Tree: Integer] (xs: []Tree) : Tree =
  (for _, x := range xs with {h: Tree = 0 then h * 31 + (if x > 0 && x < 9 then x else 0)}).h
