extern type Text = "string"
extern type Words = "[]string"
extern type Real = "float64"
extern type Span = "time.Duration"
extern type Point = "point"
extern type Index = "map[string]*math/big.Int"
extern type Abstract

extern def upper : Text -> Text = "strings.ToUpper"
extern def fields : Text -> Words = "strings.Fields"
extern def join (words: Words) (glue: Text) : Text = "strings.Join"
extern def cut (text: Text, at: Text) : {before: Text, after: Text, found: Bool} = "strings.Cut"
extern def root : Real -> Real = "math.Sqrt"
extern def greatest : Words -> Text = "slices.Max"
extern def parsed : Text -> Nat = "n"
extern def watched : Nat -> Nat = "watched"
extern def refuse : Nat -> Nat = "refuse"
extern def inParallel (f: Nat -> Nat) : Nat = "inParallel"
extern def unused : Text -> Text = "net/url.QueryEscape"
extern def assumed : Abstract

def spin (n: Nat) : Nat = spin (n + 1)
def triangle (n: Nat) : Nat = ifZ n 0 (n + triangle (n - 1))

export def plain : (Nat, Nat) -> Nat = \(a: Nat, b: Nat). a - b
export def named (n m: Nat) : {quot: Nat, rem: Nat} = {rem = n % m, quot = n / m}
export def ties : Nat & Bool & Nat -> Nat & Nat & Bool = \(a b: Nat) (c: Bool). b & c & a
export def constant : Nat = triangle 100
export def constants : (Nat, Bool) = let t = triangle 10 in (t, t > 5)
export def x' (type': Bool) : Bool = not type'
export def nested (p: ((Nat, Bool), {size: Nat, 2: Nat & Nat})) : ({b: Bool, a: Nat}, (Nat & Nat) & Nat) =
  ({a = p.1.1, b = p.1.2}, p.2.2 & p.2.size)
export def wide (n: Nat) : ((Nat, Nat, Nat, Nat, Nat, Nat, Nat, Nat, Nat, Nat, Nat, Nat, Nat), Nat) =
  ((n, n, n, n, n, n, n, n, n, n, n, n, n + 1), 0)

export def count (keep: Nat -> Bool) (n: Nat) : Nat = ifZ n 0 ((if keep n then 1 else 0) + count keep (n - 1))
export def both (f: Nat -> (Nat, Nat)) : Nat = let (a, b) = f 3 in a * b
export def counter (start: Nat) : {now: Nat, later: Nat -> Nat} = {now = start, later = \k: Nat. start + triangle k}
export def feed (consumer: (Nat -> Nat) -> (Nat, Nat -> Nat)) : Nat = let (a, g) = consumer succ in g a

export def shout (strings: Text) (glue: Text) : Text = join (fields (upper strings)) glue
export def after (text: Text, at: Text) : Text = cut.after (text, at)
export def carry (p: Point, time: Span, index: Index) : (Index, Span, Point, Real -> Real) = (index, time, p, root)
export def last : Words -> Text = greatest
export def double (n: Text) : Nat = triangle 3 * parsed n
export def quiet (text: Text) : Text = fst (text, unused text, assumed)
export def ignoring : Nat = (\a: Abstract. 5) assumed

// The extern is in an argument that a loop may never look at.
def lazily (n: Nat) (fallback: Nat) : Nat = if n == 3 then 33 else ifZ n fallback (lazily (n - 1) fallback)
export def guarded (n: Nat) : Nat = lazily n (refuse n)
export def once (n: Nat) : Nat = let x = watched n in ifZ n 0 (x + x)

// These loops take several turns at a time.
export def sumDown (f: Nat -> Nat) (n: Nat) : Nat = ifZ n 0 (sumDown f (n - 1) + f n)
export def sumUp (f: Nat -> Nat) (i n: Nat) : Nat = if i >= n then 0 else f i + sumUp f (i + 1) n

def table = (triangle 1000, spin 0, triangle 2000)
export def lookUp (first: Bool) : Nat = if first then table.1 else table.3
export def shared (n: Nat) : Nat = let t = triangle n in inParallel (\k: Nat. ifZ k 0 (t + k))
