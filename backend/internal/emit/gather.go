package emit

import (
	"go/constant"
	"math"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// gatherFromNil lets a loop start from nil the slice that e then returns. Go can keep such a slice on the stack while it is short.
//
//	ys := []int{}; for … { ys = append(ys, x) }; return ys
//	→   var ys []int; for … { ys = append(ys, x) }; if len(ys) == 0 { return []int{} }; return ys
func gatherFromNil(e *strict.Expr) *strict.Expr {
	switch {
	case e.Op == strict.For && len(e.Types) == 1 && isGathered(e, 0):
		last := strict.NewVars(flat.Unnamed, e.Types)
		return gatherFromNil(strict.NewLet(last, e, strict.NewRef(last[0])))
	case e.Op == strict.If:
		return e.With(e.Test(), gatherFromNil(e.Then()), gatherFromNil(e.Else()))
	case e.Op != strict.Let:
		return e
	}
	loop, i := e.Bound(), slices.Index(e.Vars, e.Body().Var)
	if loop.Op != strict.For || i < 0 || !isGathered(loop, i) {
		return e.With(loop, gatherFromNil(e.Body()))
	}
	slice, count := e.Body(), strict.TypeOf(types.IntType)
	length := strict.NewOperation(prim.Len(slice.Type().Atom), count, slice)
	isEmpty := strict.NewPrim(prim.Binary("==", count.Atom, count.Atom), length, strict.NewLiteral(count, prim.Zero(count.Atom)))
	fromNil := loop.With(slices.Clone(loop.Args)...)
	fromNil.Starts()[i] = strict.Make(strict.Zero, slice.Type())
	return e.With(fromNil, strict.NewIf(isEmpty, loop.Starts()[i], slice))
}

// isGathered reports whether the ith variable of a loop is a slice that starts empty, and grows to a length that is not known beforehand.
func isGathered(loop *strict.Expr, i int) bool {
	appends := func(e *strict.Expr) bool { return e.Prim.IsAppend() && e.Left().Var == loop.Vars[i] }
	return isEmptySlice(loop.Starts()[i]) && !fillsOnEachTurn(loop, i) && loop.Turn().Contains(appends)
}

func isEmptySlice(e *strict.Expr) bool {
	return e.Op == strict.Prim && e.Prim.Form == prim.Listing && len(e.Args) == 0
}

// fillsOnEachTurn reports whether the ith variable of a loop is a slice whose length is known beforehand.
func fillsOnEachTurn(loop *strict.Expr, i int) bool {
	over := loop.Range()
	return over != nil && over.Type().Atom.Is(types.Slice, types.Array, types.Signed, types.Unsigned) && !loop.Turn().Breaks() &&
		isEmptySlice(loop.Starts()[i]) &&
		loop.EachStep(i, func(step *strict.Expr) bool { return step.Prim.IsAppend() && step.Left().Var == loop.Vars[i] })
}

// turns returns how many turns a range over the atom over makes.
func (fn *function) turns(over *strict.Expr) jen.Code {
	switch atom := over.Type().Atom; {
	case !atom.IsInteger():
		return jen.Len(fn.value(over))
	case atom.Is(types.Unsigned) && over.Op != strict.Literal:
		return fn.value(over)
	case over.Op != strict.Literal:
		return fn.extreme("max", atom).Call(fn.value(over), jen.Lit(0))
	case constant.Sign(over.Constant) < 0:
		return jen.Lit(0)
	case isBelow(over.Constant, math.MaxInt32):
		return fn.value(over)
	}
	return fn.value(fn.named("turns", over))
}
