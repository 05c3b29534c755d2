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
// is a thunk only because it might panic. ForEachLoop makes one copy before each loop
// that is sure to be entered, for all the uses in it. If it reports that it made any, the plan is out of date.
//
//	let x = xs[i] in if a then x else if b then x + 1 else 0   →   if a then xs[i] else if b then xs[i] + 1 else 0
func (p *Plan) copyBriefLets(forEachLoop bool) (changed bool) {
	lazy, functions := p.thunksAndFunctions()
	for _, f := range functions {
		uses, copies := map[*flat.Var]int{}, map[*flat.Var]*flat.Expr{}
		takesOneCopy := func(e *flat.Expr) bool { return forEachLoop && e.Op == flat.Loop && e.Shape.Entered }
		countUses(f.Body, takesOneCopy, uses)
		var visit func(*flat.Expr) *flat.Expr
		visit = func(e *flat.Expr) *flat.Expr {
			switch {
			case copies[e.Var] != nil:
				return copies[e.Var].Clone(nil, nil)
			case takesOneCopy(e):
				var block flat.Block
				return block.Scoped(func() *flat.Expr {
					copied := slices.DeleteFunc(e.FreeVars(), func(v *flat.Var) bool { return copies[v] == nil })
					own := flat.Fresh(copied)
					for i, v := range copied {
						block.Bind(own[i:i+1], copies[v].Clone(nil, nil))
					}
					return e.Clone(copied, own)
				})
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

func countUses(e *flat.Expr, isOneUse func(*flat.Expr) bool, uses map[*flat.Var]int) {
	if uses[e.Var]++; isOneUse(e) {
		for _, v := range e.FreeVars() {
			uses[v]++
		}
		return
	}
	for _, arg := range e.Args {
		if countUses(arg, isOneUse, uses); e.Op == flat.Closure || e.Op == flat.GoFunc || e.Op == flat.Apply {
			uses[arg.Var] += maxBriefUses // these may have to stay atoms
		}
	}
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
