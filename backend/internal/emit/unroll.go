package emit

import (
	"math/big"

	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// A loop that does next to nothing with each Go value is held back by its own
// test and jump, so it takes several turns at a time.
const (
	maxUnrolled = 24 // nodes
	unrolling   = 4
)

// writeWhile writes the loop that takes step while test holds. Condition is test as Go.
func (fn *function) writeWhile(condition jen.Code, test, step *strict.Expr) {
	turns := func(count int, between func()) []jen.Code {
		return fn.block(func() {
			for fn.finish(step, true); count > 1; count-- {
				between()
				fn.finish(step, true)
			}
		})
	}
	switch {
	case !isTiny(step) || fn.role != strict.MixedRole:
		fn.add(jen.For(condition).Block(turns(1, nil)...))
	case isCounted(test, step):
		// The counter starts no higher than its end, so what is left cannot wrap.
		left := strict.NewPrim(prim.NatSub, test.Right(), test.Left())
		left.Mode = strict.Plain
		several := strict.NewPrim(prim.NatGe, left, strict.NewNumber(strict.Word, big.NewInt(unrolling)))
		fn.add(jen.For(fn.value(several)).Block(turns(unrolling, func() {})...), jen.For(condition).Block(turns(1, nil)...))
	default:
		fn.add(jen.For(condition).Block(turns(2, func() { fn.add(jen.If(fn.value(negate(test))).Block(jen.Break())) })...))
	}
}

func isTiny(step *strict.Expr) bool {
	readsData := step.Contains(func(e *strict.Expr) bool { return e.Op == strict.Foreign && e.Foreign.Kind == core.CallExtern })
	isStraight := !step.Contains(func(e *strict.Expr) bool { return e.Op == strict.If || e.Op == strict.Call || e.IsSuspension() })
	return readsData && isStraight && step.Size() <= maxUnrolled
}

// isCounted recognises an upward loop with a step of one.
func isCounted(test, step *strict.Expr) bool {
	return step.Op == strict.Set && test.Prim == prim.NatLt && test.Left().Var == step.Vars[0] && step.Vars[0].Type == strict.Word && test.Right().Op == strict.Ref &&
		step.Bound().Prim == prim.NatAdd && step.Bound().Right().IsNumber(1)
}
