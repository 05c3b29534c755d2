package loops

import (
	"go/constant"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// DropSettledExtremes removes each step of a running maximum or minimum that its start has settled already.
//
//	best = 0; for … { best = max(best, 0) }   →   best = 0; for … { }
func DropSettledExtremes(f *strict.Func) bool {
	return rewriteFors(f, func(loop *strict.Expr) *strict.Expr {
		changed := false
		for i, v := range loop.Carried() {
			if v.Type.Atom.IsInteger() && loop.Starts()[i].Op == strict.Literal {
				changed = dropSettled(loop, i, "min") || changed
				changed = dropSettled(loop, i, "max") || changed
			}
		}
		if !changed {
			return nil
		}
		return loop
	})
}

// dropSettled does so in loop, for its ith variable, if the named function is all that ever moves that.
func dropSettled(loop *strict.Expr, i int, name string) (changed bool) {
	v, start := loop.Vars[i], loop.Starts()[i].Constant
	extreme := prim.Binary(name, v.Type.Atom, v.Type.Atom)
	takesExtreme := func(end *strict.Expr) bool {
		return end.Op == strict.Continue && end.Args[i].Prim == extreme && end.Args[i].Left().Var == v
	}
	if loop.Turn().AnyTail(func(end *strict.Expr) bool {
		return end.Op == strict.Continue && end.Args[i].Var != v && !takesExtreme(end)
	}) {
		return false
	}
	loop.Args[0] = loop.Turn().MapTails(func(end *strict.Expr) *strict.Expr {
		if !takesExtreme(end) || !prim.Equal(start, extreme.Folded([]constant.Value{start, end.Args[i].Right().Literal()})) {
			return end
		}
		changed = true
		return end.With(slices.Replace(slices.Clone(end.Args), i, i+1, strict.NewRef(v))...)
	})
	return changed
}
