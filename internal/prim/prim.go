// Package prim computes operations on literals at compile time.
package prim

import (
	"math/big"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

// maxBits keeps a few nested squarings from filling the compiler's memory.
const maxBits = 1 << 13

// Arithmetic returns a op b, unless that is a product too large to be worth a literal.
// For succ and pred, b is 1.
func Arithmetic(op core.Op, a, b *big.Int) (*big.Int, bool) {
	x, y := lp.FromBig(a), lp.FromBig(b)
	switch op {
	case core.Add, core.Succ:
		return x.Add(y).Big(), true
	case core.Sub, core.Pred:
		return x.Sub(y).Big(), true
	case core.Div:
		return x.Div(y).Big(), true
	case core.Mod:
		return x.Mod(y).Big(), true
	}
	if a.BitLen()+b.BitLen() > maxBits {
		return nil, false
	}
	return x.Mul(y).Big(), true
}

// Compare returns a op b.
func Compare(op core.Op, a, b *big.Int) bool { return Holds(op, a.Cmp(b)) }

// Holds reports whether a comparison holds of operands in the given order: -1, 0 or +1.
func Holds(op core.Op, order int) bool {
	switch {
	case order < 0:
		return op == core.Lt || op == core.Le || op == core.Ne
	case order > 0:
		return op == core.Gt || op == core.Ge || op == core.Ne
	}
	return op == core.Eq || op == core.Le || op == core.Ge
}
