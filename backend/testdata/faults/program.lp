// Each of these once got a wrong answer, or far more work than the source asks for.

// A check that a fold relied on, and then took away.
export def over (n a: Nat) : Nat = ifZ n 0 ((if a * n > 18446744073709551615 then 1 else 0) + over (n - 1) a)
export def high (n a b: Nat) : Nat = ifZ n (a * b / 4294967296 / 4294967296) (high (n - 1) a b)
export def cheap (n a b: Nat) : Bool = ifZ n (a * b / 1000000000000 < 100000000) (cheap (n - 1) a b)
export def double (n a: Nat) : Nat = ifZ n (if a >= 9223372036854775808 then (a + a) % 10 else 0) (double (n - 1) a)
def pw (n: Nat) : Nat = ifZ n 1 (3 * pw (n - 1))
def big : Nat = pw 50
export def constant (n: Nat) : Nat = ifZ n (big / 10000000000 / 10000000000) (constant (n - 1))
export def total (n a s: Nat) : Bool = ifZ n (s <= 18446744073709551615) (total (n - 1) a (s + a))
export def fromGo (g: Nat -> Nat) (n: Nat) : Bool = ifZ n (g 0 <= 18446744073709551615) (fromGo g (n - 1))
export def either (n a: Nat) : Bool = ifZ n (let x = a * a in if x < 10 then true else x <= 18446744073709551615) (either (n - 1) a)

// Steps on long numbers that were taken to be cheap.
export def guess (n x: Nat) (keep: Bool) : Nat = ifZ n (if keep then x else 0) (guess (n - 1) (x + 1) keep)
export def accumulate (n x: Nat) : Nat = ifZ n 0 (if x > 0 then x + accumulate (n - 1) 0 else 1 + accumulate (n - 1) x)
export def gather (n acc x: Nat) : Nat = ifZ n acc (gather (n - 1) (acc * x) x)
def multiply (n acc: Nat) : Nat = ifZ n acc (multiply (n - 1) (acc * 3))
def add (n acc: Nat) : Nat = ifZ n acc (add (n - 1) (acc + n * n))
def ending (n x: Nat) : Nat = ifZ n x (n + ending (n / 2) x)
def beyond (n limit: Nat) : Nat = if n > limit then 1 else beyond (n + 1) limit % 7 + 2
// None of these loops makes a turn.
export def noTurns (n none x longer: Nat) : Nat =
  ifZ n 0 ((if multiply none x > n && add none x > n && ending none x > n then beyond longer x else 0) + noTurns (n - 1) none x longer)

// Results of one function that part and meet again.
extern def tick (x: Nat) : Nat = "tick"
def mix (f: Nat -> (Nat, Nat)) (c: Bool) (n: Nat) : (Nat, Nat) =
  let (a, b) = ({1 = f.1} & {2 = if c then f.2 else succ}) n in (b, (a + b) % 1000)
export def two (c: Bool) (n: Nat) : (Nat, Nat) = ifZ n (tick 1, 1) (mix (two c) c (n - 1))
def meet (g h: Nat -> Nat) (k n: Nat) : (Nat, Nat) = ifZ k (({1 = g} & {2 = h}) n) (meet g h (k - 1) n)
export def passedOn (n: Nat) : (Nat, Nat) =
  ifZ n (tick 1, 1) (let (a, b) = meet passedOn.1 (if n < 99 then passedOn.2 else succ) 2 (n - 1) in (b, (a + b) % 1000))

// Calls of Go that were made again.
export def sumOver (child: Nat -> Nat) (n: Nat) : Nat = ifZ n 0 (child (n - 1) + sumOver child (n - 1))
extern def below (level: Nat) : Nat = "below"
export def sumBelow (level n: Nat) : Nat = ifZ n 0 (below level + sumBelow level (n - 1))
def slow (n: Nat) : Nat = ifZ n 0 (1 + slow (n / 2))
def tally (child: Nat -> Nat) (n: Nat) : (Nat, Nat) =
  ifZ n (0, 0) (let (count, cost) = tally child (n - 1) in let x = child n in (count + x, cost + slow x))
export def tested (child: Nat -> Nat) (n: Nat) : Nat = let (count, cost) = tally child n in ifZ count 1 cost
export def stopping (child: Nat -> Nat) (n: Nat) : Nat = ifZ n 1 (ifZ (child n) 1 (stopping child (n - 1) % 5))
