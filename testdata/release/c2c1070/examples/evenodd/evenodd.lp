// Mutual recursion, as in section 6.2 of the paper. 0 means yes.

def swap (a: Nat, b: Nat) = (b, a)

// evenOdd returns 0 and 1 for an even number, and 1 and 0 for an odd one.
export def evenOdd (n: Nat) : (Nat, Nat) = ifZ n (0, 1) (swap (evenOdd (n - 1)))

// even returns 0 for an even number. It comes out as one loop that steps by two.
export def even : Nat -> Nat = fst evenOdd
