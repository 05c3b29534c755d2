package plan

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// A value is copied to its uses if it has at most so many nodes, and so many uses.
const (
	maxBrief     = 16
	maxBriefUses = 4
)

// copyBriefLets puts a copy of a let at each of its uses, where it takes next to no time and
// is a thunk only because it might panic. If it reports that it did, the plan is out of date.
//
//	let x = xs[i] in if a then x else if b then x + 1 else 0   →   if a then xs[i] else if b then xs[i] + 1 else 0
func (p *Plan) copyBriefLets() (changed bool) {
	lazy, functions := p.thunksAndFunctions()
	for _, f := range functions {
		uses, copies := map[*flat.Var]int{}, map[*flat.Var]*flat.Expr{}
		f.Body.Walk(func(e *flat.Expr) {
			uses[e.Var]++
			if e.Op == flat.Closure || e.Op == flat.GoFunc || e.Op == flat.Apply {
				for _, arg := range e.Args {
					uses[arg.Var] += maxBriefUses // these may have to stay atoms
				}
			}
		})
		var visit func(*flat.Expr) *flat.Expr
		visit = func(e *flat.Expr) *flat.Expr {
			switch {
			case copies[e.Var] != nil:
				return copies[e.Var].Clone(nil, nil)
			case e.Op != flat.Let:
				return e.Map(visit)
			}
			value := visit(e.Bound())
			if v := e.Vars[0]; lazy[v] && uses[v] <= maxBriefUses && isBrief(value) {
				copies[v] = value
				return visit(e.Body())
			}
			return e.With(value, visit(e.Body()))
		}
		if body := visit(f.Body); len(copies) > 0 {
			f.Body, changed = body, true
		}
	}
	return changed
}

func isBrief(e *flat.Expr) bool {
	isSlow := func(e *flat.Expr) bool { return !e.IsAtom() && (e.Op != flat.Prim || e.Prim.IsOnNat() || !isQuick(e)) }
	mayPanic := func(e *flat.Expr) bool { return e.Op == flat.Prim && !e.IsTotal() }
	return e.Op == flat.Prim && !e.Contains(isSlow) && e.Size() <= maxBrief && e.Contains(mayPanic)
}

// isQuick reports whether an operation on Go's data takes constant time.
func isQuick(e *flat.Expr) bool {
	return e.Prim.Cost == prim.Cheap || e.Prim.Cost == prim.Reading && slices.ContainsFunc(e.Args, (*flat.Expr).IsLiteral)
}
