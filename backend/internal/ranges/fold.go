package ranges

import (
	"cmp"
	"math/big"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// fold replaces with a literal each operation whose exact value is known, and takes the
// branch that such a literal chooses. Go needs that too, as it refuses a constant that overflows.
//
//	if n % 8 < 8 then 2 + 3 else n   →   5
func fold(body *strict.Expr, given known) *strict.Expr {
	found := exactFacts(body, given)
	return found.folded(found.body)
}

func (f *facts) folded(old *strict.Expr) *strict.Expr {
	e := old.Map(f.folded)
	switch {
	case e.Op == strict.If:
		return chosen(e)
	case e.Prim == prim.Not:
		return strict.Not(e.Operand())
	}
	return cmp.Or(f.settled(old, e), e)
}

// chosen returns the branch of a choice whose test is a literal, and else the choice.
func chosen(e *strict.Expr) *strict.Expr {
	switch {
	case e.Test().IsTruth(true):
		return e.Then()
	case e.Test().IsTruth(false):
		return e.Else()
	case e.Then().IsTruth(true) && e.Else().IsTruth(false):
		return e.Test()
	}
	return e
}

// settled returns the literal for e, which the analysis saw as old, or nil if its value is not known.
func (f *facts) settled(old, e *strict.Expr) *strict.Expr {
	// A branch that was just taken may have left a literal, where the analysis saw two.
	operand := func(i int) interval {
		if e.Args[i].Op == strict.Number {
			return exactly(e.Args[i].Value)
		}
		return f.values[old.Args[i]]
	}
	switch {
	case e.Op == strict.Prim && e.Prim.OnItself != nil && strict.Same(e.Left(), e.Right()): // linters take x - x for a slip
		return strict.NewLiteral(e.Type(), e.Prim.OnItself)
	case isComparison(e):
		if holds, decided := decide(e.Prim, operand(0), operand(1)); decided {
			return strict.NewTruth(holds)
		}
	case isArithmetic(e):
		if result, _ := arithmetic(e.Prim, operand(0), operand(1)); result.isPoint() {
			return strict.NewNumber(e.Type(), new(big.Int).SetUint64(result.low))
		}
	}
	return nil
}
