// Everyday programs on exact numbers, written with no thought for the compiler.

def reversedOnto (n acc: Nat) : Nat = ifZ n acc (reversedOnto (n / 10) (acc * 10 + n % 10))

export def palindromes (n: Nat) : Nat =
  (for i := range n with {count: Nat = 0 then if reversedOnto i 0 == i then count + 1 else count}).count

export def divisorSum (n: Nat) : Nat =
  (for d := range n with {total: Nat = 0 then if n % (d + 1) == 0 then total + d + 1 else total}).total

def gcd (a b: Nat) : Nat = ifZ b a (gcd b (a % b))

export def lcmUpTo (n: Nat) : Nat = ifZ n 1 (let rest = lcmUpTo (n - 1) in rest / gcd rest n * n)

def choose (n k: Nat) : Nat = ifZ k 1 (choose (n - 1) (k - 1) * n / k)

export def centralBinomial (n: Nat) : Nat = choose (2 * n) n

def ones (n: Nat) : Nat = ifZ n 0 (n % 2 + ones (n / 2))

export def onesUpTo (n: Nat) : Nat = ifZ n 0 (ones n + onesUpTo (n - 1))

def flight (n: Nat) : {steps: Nat, peak: Nat} =
  if n <= 1 then {steps = 0, peak = n}
  else
    let rest = flight (if n % 2 == 0 then n / 2 else 3 * n + 1) in
    {steps = rest.steps + 1, peak = max n rest.peak}

export def flightScore (n: Nat) : Nat = let f = flight n in f.steps + f.peak

export def totient (n: Nat) : Nat =
  let rec from (k: Nat) : Nat = if k > n then 0 else (if gcd n k == 1 then 1 else 0) + from (k + 1)
  in
  from 1

def search (fits: Nat -> Bool) (low high: Nat) : Nat =
  if low + 1 >= high then low
  else
    let middle = (low + high) / 2 in
    if fits middle then search fits middle high else search fits low middle

export def cubeRoot (n: Nat) : Nat = search (\x: Nat. x * x * x <= n) 0 2_000_000

def coin (kind: Nat) =
  if kind == 1 then 1 else if kind == 2 then 5 else if kind == 3 then 10 else 25

def ways (amount kinds: Nat) : Nat =
  ifZ amount 1
    (ifZ kinds 0
       (ways amount (kinds - 1)
          + (if coin kinds > amount then 0 else ways (amount - coin kinds) kinds)))

export def change (amount: Nat) : Nat = ways amount 4

export def hanoi (n: Nat) : Nat = ifZ n 0 (2 * hanoi (n - 1) + 1)

export def catalan (n: Nat) : Nat =
  (for i := range n with {c: Nat = 1 then c * (4 * i + 2) / (i + 2)}).c

export def squares (n: Nat) : Nat =
  (for i := range n with {total: Nat = 0 then total + i * i}).total

def factors (n d: Nat) : {count: Nat, largest: Nat} =
  if d * d > n then {count = if n > 1 then 1 else 0, largest = n}
  else if n % d == 0 then
    let rest = factors (n / d) d in {count = rest.count + 1, largest = max d rest.largest}
  else factors n (d + 1)

export def largestFactor (n: Nat) : Nat = (factors n 2).largest

export def longFactorial (n: Nat) : Nat =
  (for i := range n with {product: Nat = 1 then product * (i + 1)}).product % 1_000_000_007

def iterate (f: Nat -> Nat) (times x: Nat) : Nat = ifZ times x (f (iterate f (times - 1) x))

export def savings (years: Nat) : Nat = iterate (\balance: Nat. balance * 103 / 100 + 1200) years 0
