package ranges

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// maxExit is the largest test and result of a loop, in nodes, that are worth a copy.
const maxExit = 24

// SpareLastProduct ends a loop before it computes a product that only a further turn would read.
// That product is the largest, and would often be the only one to overflow.
//
//	for e != 0 { …; b, e = b*b, e/2 }   →   for e != 0 { …; e /= 2; if e == 0 { return acc }; b = b*b }
func SpareLastProduct(f *strict.Func) (changed bool) {
	f.Body = f.Body.MapLoops(func(loop *strict.Expr) *strict.Expr {
		turn := loop.Turn()
		if turn.Op != strict.If || turn.Then().Continues() == turn.Else().Continues() {
			return loop
		}
		ends, exit := turn.Test(), turn.Then()
		if exit.Continues() {
			ends, exit = strict.Not(ends), turn.Else()
		}
		if !ends.IsSafe() || !exit.IsArithmetic(strict.Tuple) || ends.Size()+exit.Size() > maxExit {
			return loop
		}
		return loop.WithTurn(turn.MapTails(func(next *strict.Expr) *strict.Expr {
			var read []int
			spares := false
			for i := 0; next.Op == strict.Continue && i < len(next.Args); i++ {
				if ends.Mentions(loop.Vars[i]) || exit.Mentions(loop.Vars[i]) {
					read = append(read, i)
				} else {
					spares = spares || isCheckedProduct(next.Args[i])
				}
			}
			if !spares {
				return next
			}
			changed = true
			name := func(i int) string { return names.Join("next", loop.Vars[read[i]].Name) }
			return strict.BindEach(types.At(next.Args, read), name, func(atoms []*strict.Expr) *strict.Expr {
				args := slices.Clone(next.Args)
				for j, i := range read {
					args[i] = atoms[j]
				}
				at := func(e *strict.Expr) *strict.Expr { return e.Substitute(types.At(loop.Vars, read), atoms) }
				if slices.ContainsFunc(atoms, func(atom *strict.Expr) bool { return atom.Op != strict.Ref }) {
					return next.With(args...) // Go would refuse some constants
				}
				return strict.NewIf(at(ends), at(exit), next.With(args...))
			})
		}))
	})
	return changed
}
