// Kernels of other shapes than those of kernels.lp, whose helpers they use.

// Loops inside loops.

def gcd (a b: Nat) : Nat = ifZ b a (gcd b (a % b))

export def gcdSum (n: Nat) : Nat = fold (\(acc i: Nat). acc + gcd n i) 0 n

def digitSum (n: Nat) : Nat = ifZ n 0 (n % 10 + digitSum (n / 10))

export def digits (n: Nat) : Nat = ifZ n 0 (digitSum n + digits (n - 1))

def power (base exponent modulus: Nat) : Nat =
  ifZ exponent 1
    (let half = power (base * base % modulus) (exponent / 2) modulus in
     ifZ (exponent % 2) half (half * base % modulus))

export def fermat : Nat -> Nat = fold (\(acc i: Nat). acc + power i 65_520 65_521) 0

// Mutual recursion: a machine with three states, and Hofstadter's female and male sequences.

def idle (n seed found: Nat) : Nat =
  ifZ n found
    (let next = (seed * 75 + 74) % 65_537 in
     ifZ (next % 3) (armed (n - 1) next found) (idle (n - 1) next found))

def armed (n seed found: Nat) : Nat =
  ifZ n found
    (let next = (seed * 75 + 74) % 65_537 in
     ifZ (next % 5) (firing (n - 1) next found) (armed (n - 1) next found))

def firing (n seed found: Nat) : Nat =
  ifZ n found
    (let next = (seed * 75 + 74) % 65_537 in
     ifZ (next % 2) (idle (n - 1) next (found + 1)) (firing (n - 1) next found))

export def machine (n: Nat) : Nat = idle n 1 0

export def female (n: Nat) : Nat = ifZ n 1 (n - male (female (n - 1)))

def male (n: Nat) : Nat = ifZ n 0 (n - female (male (n - 1)))

// Results that are needed only sometimes, or only through an argument.

def runs (n: Nat) : {current: Nat, best: Nat, cost: Nat} =
  ifZ n
    {current = 0, best = 0, cost = 0}
    (let rest = runs (n - 1) in
     let current = if n * n % 1009 > 200 then rest.current + 1 else 0 in
     {current, best = max rest.best current, cost = rest.cost + collatz n})

export def streak : Nat -> Nat = runs.best

type Moments = {count: Nat, total: Nat, cubes: Nat, slowest: Nat}

def foldMoments (step: Moments -> Nat -> Moments) (acc: Moments) (n: Nat) : Moments =
  ifZ n acc (foldMoments step (step acc n) (n - 1))

def observe (m: Moments) (i: Nat) : Moments =
  let x = i * i % 4093 in
  {
    count = m.count + 1,
    total = m.total + x,
    cubes = m.cubes + x * x * x,
    slowest = max m.slowest (collatz x),
  }

export def cubes : Nat -> Nat =
  (foldMoments observe {count = 0, total = 0, cubes = 0, slowest = 0}).cubes

// Counting down, with a step that is neither a sum nor a product.

export def josephus (n: Nat) : Nat = if n <= 1 then 0 else (josephus (n - 1) + 3) % n

def triple (n: Nat) : (Nat, Nat, Nat) =
  ifZ n (0, 0, 1) (let (a, b, c) = triple (n - 1) in (b, c, (a + b + c) % 998_244_353))

export def tribonacci : Nat -> Nat = fst triple

// A tree of calls with two arguments.

def choose (n k: Nat) : Nat =
  if k == 0 || k == n then 1 else choose (n - 1) (k - 1) + choose (n - 1) k

export def binomial (n: Nat) : Nat = choose n (n / 2)

// Sums past one word.

def exactPair (n: Nat) : (Nat, Nat) = ifZ n (0, 1) (let (a, b) = exactPair (n - 1) in (b, a + b))

export def bigFib (n: Nat) : Nat = fst exactPair n % 1_000_000_007

// test: gcdSum 60 => 360
// test: digits 120 => 1023
// test: fermat 20 => 20
// test: machine 200 => 24
// test: female 20 => 13
// test: streak 300 => 17
// test: cubes 100 => 1022755191185
// test: josephus 41 => 30
// test: tribonacci 60 => 953552975
// test: binomial 10 => 252
// test: bigFib 200 => 349361645

// bench: gcdSum 300000 => 8750000
// bench: digits 300000 => 7050003
// bench: fermat 100000 => 99999
// bench: machine 1000000 => 99895
// bench: female 90 => 56
// bench: streak 1000000 => 32
// bench: cubes 1000000 => 17271287749781734
// bench: josephus 1000000 => 637797
// bench: tribonacci 1000000 => 328042871
// bench: binomial 24 => 2704156
// bench: bigFib 100000 => 911435502
