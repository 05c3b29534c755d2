extern type Block = "[512]uint64"
extern def weigh : Block -> Nat = "weigh"
extern def through (f: Nat -> Nat) (n: Nat) : Nat = "through"

// The seed changes on the way down, so this can be no loop.
def nest (n seed: Nat) : Nat = ifZ n seed ((nest (n - 1) (seed + 1) * 3 + n) % 1009)
export def deep (n: Nat) : Nat = nest n 0
export def deepExact (n: Nat) : Nat = nest n 18446744073709551616

def pairs (n seed: Nat) : (Nat, Nat) = ifZ n (seed, 1) (let (a, b) = pairs (n - 1) (seed + 1) in (b, (a + b) % 1009))
export def deepPairs (n: Nat) : Nat = let (a, b) = pairs n 0 in a + b

// With a count by a literal 1, this would build no chain.
def delay (step: Nat -> Nat) (n acc: Nat) {by: Nat, use: Bool} : Nat = ifZ n (if use then acc else 0) (delay step (n - by) (step acc) {by, use})
export def thunks (step: Nat -> Nat) (n: Nat) (use: Bool) : Nat = delay step n 0 {by = 1, use}

def wrap (n: Nat) (k: Nat -> Nat) : Nat = ifZ n (k 0) (wrap (n - 1) (\r: Nat. (k r + n) % 1009))
export def closures (n: Nat) : Nat = wrap n succ

export def callback (f: Nat -> Nat) (n: Nat) : Nat = ifZ n (f 0) (callback (\x: Nat. f x) (n - 1) * 2 % 7 + callback succ 0)

// Go's frames are wide here, and no estimate can know it.
extern def throughWide (f: Nat -> Nat) (n: Nat) : Nat = "throughWide"
extern def inlined (n: Nat) : Nat = "inlined"
export def wideCallback (n: Nat) : Nat = ifZ n 0 (throughWide wideCallback (n - 1) + 1)
def wideNest (n seed: Nat) : Nat = ifZ n (seed / 1_000_000_000) (wideNest (n - 1) (inlined seed) % 1_000_000 + 1)
export def wideExtern (n: Nat) : Nat = wideNest n n

extern def bottom : Nat -> Nat = "bottom"
def descend (n a: Nat) : Nat = ifZ n (bottom a) (descend (n - 1) (a * 3 % 1001 + 1) / 1 % 1_000_000)
export def stackSize (n: Nat) : Nat = descend n 1

export def counter (n x: Nat) (use: Bool) : Nat = ifZ n (if use then x else 0) (counter (n - 1) (x + 1) use)

def away (n: Nat) : Nat = 1 + away (n + 1)
def spin (n: Nat) : Nat = spin (n + 1)
def heavy (block: Block) (n: Nat) : Nat = heavy block (n + 1) % 7 + weigh block
def knot : Nat = knot + 1
def viaGo (n: Nat) : Nat = through viaGo (n + 1)

export def runaway (which: Nat) (block: Block) : Nat =
  if which == 0 then away 0
  else if which == 1 then spin 0
  else if which == 2 then deep 1_000_000_000_000
  else if which == 3 then deepExact 1_000_000_000_000
  else if which == 4 then delay (\x: Nat. x + weigh block) 1_000_000_000_000 0 {by = 1, use = which > 0}
  else if which == 5 then closures 1_000_000_000_000
  else if which == 6 then heavy block 0
  else if which == 7 then knot
  else if which == 8 then viaGo 0
  else if which == 9 then wideCallback 1_000_000_000_000
  else if which == 10 then wideExtern 1_000_000_000_000
  else mu x: Nat. x + which
