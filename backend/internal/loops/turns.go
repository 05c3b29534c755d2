package loops

import (
	"go/token"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// CountTurns takes out of each loop the variables that only count its turns, or add up its index.
//
//	n = 5; for range xs { n += 2 }      →   5 + 2*len(xs)
//	s = 0; for i := range n { s += i }   →   n * (n - 1) / 2, without the overflow
func CountTurns(f *strict.Func) bool {
	return strict.RewriteFors(f, func(loop *strict.Expr) *strict.Expr {
		if loop.Range() == nil || loop.Range().Type().Atom.Is(types.String, types.Func) || loop.Turn().Breaks() {
			return nil
		}
		terms := make([]*strict.Expr, len(loop.Types))
		for i := range terms {
			terms[i] = termOf(loop, i)
		}
		if !slices.ContainsFunc(terms, func(term *strict.Expr) bool { return term != nil }) {
			return nil
		}
		return loop.WithNamedRange(func(loop *strict.Expr) *strict.Expr {
			known := make([]*strict.Expr, len(terms))
			for i, term := range terms {
				if term != nil {
					known[i] = sum(loop.Starts()[i], total(term, loop))
				}
			}
			return loop.Replacing(known)
		})
	})
}

// termOf returns what each turn adds to the ith variable of a loop, if that is the index or
// does not change, and if nothing else reads the variable. Otherwise it returns nil.
func termOf(loop *strict.Expr, i int) (term *strict.Expr) {
	v, index := loop.Vars[i], loop.Names()[0]
	adds := loop.EachStep(i, func(step *strict.Expr) bool {
		if step.Op != strict.Prim || step.Prim.Go != token.ADD || len(step.Args) != 2 || step.Left().Var != v || term != nil && !strict.Same(term, step.Right()) {
			return false
		}
		term = step.Right()
		return term.IsAtom() && (term.Var == index && v.Type.Atom.IsInteger() || loop.IsInvariant(term))
	})
	if !adds || !v.Type.Atom.IsInteger() && v.Type != strict.Word && v.Type != strict.Nat || loop.ReadsElsewhere(i) {
		return nil
	}
	return term
}

// total returns the sum of term over all the turns of a loop. Where Go's integers wrap, so does the loop.
func total(term, loop *strict.Expr) *strict.Expr {
	turns := loop.Range()
	switch atom := turns.Type().Atom; {
	case atom.Is(types.Slice, types.Array):
		turns = strict.Length(turns)
	case atom.Is(types.Signed):
		turns = strict.Binary("max", turns, strict.Whole(turns.Type(), 0))
	}
	turns = strict.Convert(term.Type(), turns)
	if term.Var != loop.Names()[0] {
		return product(turns, term)
	}
	// Of n and n - 1 it halves the even one: n/2 × (n - 1) if n is even, and else n/2 × n.
	return strict.Bind("turns", turns, func(n []*strict.Expr) *strict.Expr {
		one, two := strict.Whole(term.Type(), 1), strict.Whole(term.Type(), 2)
		return strict.Binary("*", strict.Binary("/", n[0], two), strict.Binary("|", strict.Binary("-", n[0], one), one)).Noted("The sum of the indices, with no loop.")
	})
}

func sum(a, b *strict.Expr) *strict.Expr     { return operate(prim.NatAdd, a, b) }
func product(a, b *strict.Expr) *strict.Expr { return operate(prim.NatMul, a, b) }

// operate returns a op b, by the row for Nat or by its like for one of Go's types.
func operate(op *prim.Op, a, b *strict.Expr) *strict.Expr {
	switch {
	case a.Type().Kind == strict.GoKind:
		return strict.Binary(op.Name, a, b)
	case op.OnItself != nil && a.IsAtom() && strict.Same(a, b):
		return strict.NewLiteral(a.Type(), op.OnItself)
	case prim.Equal(b.Literal(), op.Identity):
		return a
	case prim.Equal(a.Literal(), op.Identity) && op.Commutative:
		return b
	}
	return strict.NewPrim(op, a, b)
}
