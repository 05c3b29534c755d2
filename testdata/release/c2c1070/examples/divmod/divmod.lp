// Division by counting, as in section 6.1 of the paper.

def count (n m k: Nat) : (Nat, Nat) =
  ifZ n
    (0, k)
    (ifEq m (k + 1) (let (q, r) = count (n - 1) m 0 in (q + 1, r)) (count (n - 1) m (k + 1)))

// divMod returns the quotient and the remainder.
export def divMod (n: Nat, m: Nat) : (Nat, Nat) = count n m 0

// div returns the quotient, and does none of the remainder's work.
export def div : (Nat, Nat) -> Nat = fst divMod
