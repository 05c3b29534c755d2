// Each half of the pair needs the other, so projecting one must not split the recursion in two.
def pair (n: Nat) : (Nat, Nat) = ifZ n (0, 1) (let (a, b) = pair (n - 1) in (b, a + b))

// fib returns the nth Fibonacci number, exactly.
export def fib : Nat -> Nat = fst pair
