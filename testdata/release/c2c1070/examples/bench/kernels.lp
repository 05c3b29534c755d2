// The benchmark kernels. Each export takes one size; "bench:" gives the size to time and its result.

// Projection: the part that is not asked for must go.

def succFst (q: Nat, r: Nat) = (succ q, r)

def divModRec (n m k: Nat) : (Nat, Nat) =
  ifZ n (0, k) (ifEq m (succ k) (succFst (divModRec (pred n) m 0)) (divModRec (pred n) m (succ k)))

export def div (n: Nat) : Nat = fst divModRec n (n % 5 + 7) 0

def swap (a: Nat, b: Nat) = (b, a)

def evenOdd (n: Nat) : (Nat, Nat) = ifZ n (0, 1) (swap (evenOdd (pred n)))

export def even : Nat -> Nat = fst evenOdd

def collatz (n: Nat) : Nat =
  if n <= 1 then 0 else 1 + collatz (if n % 2 == 0 then n / 2 else 3 * n + 1)

def max (a b: Nat) = if a < b then b else a

type Summary = {count: Nat, total: Nat, squares: Nat, peak: Nat, longest: Nat}

def summary (n: Nat) : Summary =
  ifZ n
    {count = 0, total = 0, squares = 0, peak = 0, longest = 0}
    (let rest = summary (n - 1) in
     let x = n * 7919 % 10007 in
     {
       count = rest.count + 1,
       total = rest.total + x,
       squares = rest.squares + x * x,
       peak = max rest.peak x,
       longest = max rest.longest (collatz x),
     })

export def mean (n: Nat) : Nat = let s = summary n in s.total / s.count

export def longest : Nat -> Nat = summary.longest

// Sharing: both halves are needed, so the pair must stay one recursion.

def fibPair (n: Nat) : (Nat, Nat) =
  ifZ n (0, 1) (let (a, b) = fibPair (n - 1) in (b, (a + b) % 1_000_000_007))

export def fibMod : Nat -> Nat = fst fibPair

// Calls.

def takeuchi (x y z: Nat) : Nat =
  if y < x then takeuchi (takeuchi (x - 1) y z) (takeuchi (y - 1) z x) (takeuchi (z - 1) x y) else z

export def tak (n: Nat) : Nat = takeuchi n (n / 2 + 1) (n / 4 + 1)

def ackermann (m n: Nat) : Nat = ifZ m (n + 1) (ackermann (m - 1) (ifZ n 1 (ackermann m (n - 1))))

export def ack : Nat -> Nat = ackermann 3

export def fib (n: Nat) : Nat = if n < 2 then n else fib (n - 1) + fib (n - 2)

// Functions as values.

def isPrime (n: Nat) =
  let rec from (d: Nat) : Bool = d * d > n || n % d != 0 && from (d + 1) in n >= 2 && from 2

def fold (step: Nat -> Nat -> Nat) (acc n: Nat) : Nat = ifZ n acc (fold step (step acc n) (n - 1))

def counting (keep: Nat -> Bool) (acc n: Nat) = if keep n then acc + 1 else acc

export def primes : Nat -> Nat = fold (counting isPrime) 0

def compose (f g: Nat -> Nat) (x: Nat) = f (g x)

export def pipeline : Nat -> Nat =
  fold (\(acc i: Nat). acc + compose (\x: Nat. x % 1000) (\x: Nat. x * 31 + 7) i) 0

def place (size row: Nat) (free: Nat -> Nat -> Bool) : Nat =
  ifZ row 1
    (fold
       (\(acc col: Nat).
          if free row col then
            acc
              + place size
                (row - 1)
                (\(r c: Nat). c != col && c + r != col + row && c + row != col + r && free r c)
          else acc)
       0
       size)

export def queens (n: Nat) : Nat = place n n (\(r c: Nat). true)

// Numbers past one word.

def factorial (n: Nat) : Nat = ifZ n 1 (n * factorial (n - 1))

export def bigFactorial (n: Nat) : Nat = factorial n % 1_000_000_007

// test: div 1003 => 100
// test: even 101 => 1
// test: mean 200 => 5056
// test: longest 20 => 140
// test: fibMod 100 => 687995182
// test: tak 10 => 4
// test: ack 3 => 61
// test: fib 15 => 610
// test: primes 200 => 46
// test: pipeline 100 => 49250
// test: queens 6 => 4
// test: bigFactorial 50 => 318608048

// bench: div 1000000 => 142857
// bench: even 1000001 => 1
// bench: mean 1000000 => 5003
// bench: longest 100000 => 261
// bench: fibMod 1000000 => 918091266
// bench: tak 27 => 14
// bench: ack 10 => 8189
// bench: fib 33 => 3524578
// bench: primes 300000 => 25997
// bench: pipeline 1000000 => 499500000
// bench: queens 10 => 724
// bench: bigFactorial 20000 => 368774859
