package loops

import (
	"go/constant"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// DropSettledExtremes removes each step of a running maximum or minimum that its start has settled already.
//
//	best = 0; for … { best = max(best, 0) }   →   best = 0; for … { }
func DropSettledExtremes(f *strict.Func) bool {
	return strict.RewriteFors(f, func(loop *strict.Expr) *strict.Expr {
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
	if !loop.EachStep(i, func(step *strict.Expr) bool { return step.Var == v || step.Prim == extreme && step.Left().Var == v }) {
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

// GuardExtremes spares most turns Go's min and max of floats, which are slow for the sake of NaN and -0.
// Neither can matter where the new value is plainly on the losing side.
//
//	peak = max(peak, x)   →   if !(x < peak) { peak = max(peak, x) }
func GuardExtremes(f *strict.Func) bool {
	return strict.RewriteFors(f, func(loop *strict.Expr) *strict.Expr {
		changed := false
		turn := loop.Turn().MapTails(func(end *strict.Expr) *strict.Expr {
			end = end.With(slices.Clone(end.Args)...)
			for i, step := range end.Args {
				loses := map[string]string{"max": "<", "min": ">"}
				if step.Op != strict.Prim || loses[step.Prim.Name] == "" || !step.Type().Atom.Is(types.Float) {
					continue
				}
				side := slices.IndexFunc(step.Args, func(arg *strict.Expr) bool { return arg.Var == loop.Vars[i] })
				if side < 0 || step.Args[1-side].Mentions(loop.Vars[i]) {
					continue
				}
				changed, end.Args[i] = true, strict.Bind(flat.Unnamed, step.Args[1-side], func(x []*strict.Expr) *strict.Expr {
					operands := slices.Replace(slices.Clone(step.Args), 1-side, 2-side, x[0])
					return strict.NewIf(strict.Binary(loses[step.Prim.Name], x[0], step.Args[side]), step.Args[side], step.With(operands...))
				})
			}
			return end
		})
		if !changed {
			return nil
		}
		return loop.WithTurn(turn).Noted("The test spares most turns the care that NaN and -0 need.")
	})
}
