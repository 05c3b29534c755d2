// Recursions that a plain translation would give a thunk for every element, a deep stack, or large numbers.

extern type Data = "[]uint64"
extern def size (d: Data) : Nat = "size"
extern def at (d: Data) (i: Nat) : Nat = "at"

def min (a b: Nat) = if b < a then b else a
def argMinFrom (d: Data) (i best arg: Nat) : Nat =
  if i >= size d then arg
  else let x = at d i in argMinFrom d (i + 1) (min best x) (if x < best then i else arg)
export def argMin (d: Data) : Nat = argMinFrom d 0 1000000 0
def checkedFrom (d: Data) (i acc: Nat) : Nat =
  if i >= size d then acc else if at d i > 5000 then 0 else checkedFrom d (i + 1) (acc + at d i)
export def checkedSum (d: Data) : Nat = checkedFrom d 0 0
def sortedFrom (d: Data) (i prev: Nat) : Bool =
  i >= size d || (prev <= at d i && sortedFrom d (i + 1) (at d i))
export def sorted (d: Data) : Bool = sortedFrom d 0 0
def budget (d: Data) (i left: Nat) : Nat =
  if i >= size d then i else if at d i > left then i else budget d (i + 1) (left - at d i)
export def fits (d: Data) (left: Nat) : Nat = budget d 0 left
def fold (f: Nat -> Nat -> Nat) (d: Data) (i acc: Nat) : Nat =
  if i >= size d then acc else fold f d (i + 1) (f acc (at d i))
export def lastRun (d: Data) : Nat = fold (\(a x: Nat). ifZ x 0 (a + x)) d 0 0

def above (d: Data) (first n: Nat) : Nat = ifZ n 0 (above d first (n - 1) + (at d (n - 1) - first))
export def excess (d: Data) : Nat = above d (at d 0) (size d)

def scan (d: Data) (i: Nat) : {count: Nat, top: Nat} =
  if i >= size d then {count = 0, top = 0}
  else
    let x = at d i in
    let rest = scan d (i + 1 + x % 2) in
    {count = rest.count + 1, top = if x > rest.top then x else rest.top}
export def both (d: Data) : {count: Nat, top: Nat} = scan d 0

def powAcc (b e acc: Nat) : Nat =
  ifZ e acc (powAcc (b * b) (e / 2) (if e % 2 == 1 then acc * b else acc))
export def pow (b e: Nat) : Nat = powAcc b e 1

def newton (n x: Nat) : Nat = let y = (x + n / x) / 2 in if y >= x then x else newton n y
export def isqrt (n: Nat) : Nat = if n < 2 then n else newton n (n / 2)

export def hms (s: Nat) : {h: Nat, m: Nat, s: Nat} = {h = s / 3600, m = s / 60 % 60, s = s % 60}
export def price (qty unit: Nat) : Nat =
  let gross = qty * unit in if qty >= 10 then gross - gross * 15 / 100 else gross
export def digitCount (n: Nat) : Nat = if n < 10 then 1 else 1 + digitCount (n / 10)

export def lcg64 (n x: Nat) : Nat =
  ifZ n x (lcg64 (n - 1) ((x * 6364136223846793005 + 1442695040888963407) % 18446744073709551616))
export def lcg48 (n x: Nat) : Nat =
  ifZ n x (lcg48 (n - 1) ((x * 25214903917 + 11) % 281474976710656))
export def powMod (b e m: Nat) : Nat =
  ifZ e 1 (let h = powMod (b * b % m) (e / 2) m in if e % 2 == 1 then h * b % m else h)
