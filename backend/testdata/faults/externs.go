package program

import lp "github.com/lambdaplus-lang/lambdaplus/runtime"

var calls int

func tick(x lp.Nat) lp.Nat { calls++; return x }

// below goes back into the generated code, down to a number that overflows a word.
func below(level lp.Nat) lp.Nat {
	if calls++; level.IsZero() {
		return lp.N(1 << 63).Mul(lp.N(2))
	}
	return SumBelow(level.Sub(lp.N(1)), lp.N(1))
}
