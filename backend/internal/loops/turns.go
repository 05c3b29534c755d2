package loops

import (
	"go/constant"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/bitset"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// CountTurns takes out of each loop over a slice the variables that only count its turns.
//
//	n = 0; for range xs { n++ }   →   len(xs)
func CountTurns(f *strict.Func) bool {
	return rewriteFors(f, func(loop *strict.Expr) *strict.Expr {
		if loop.Range() == nil || !loop.Range().Type().Atom.Is(types.Slice) || loop.Turn().Breaks() {
			return nil
		}
		others := bitset.Where(len(loop.Types), func(i int) bool { return !onlyCounts(loop, i) }).Indices()
		if len(others) == len(loop.Types) {
			return nil
		}
		return strict.Bind("all", loop.Range(), func(over []*strict.Expr) *strict.Expr { return withLength(loop, over[0], others) })
	})
}

// onlyCounts reports whether the ith variable of a loop is an int that goes from 0 by 1, and that nothing else reads.
func onlyCounts(loop *strict.Expr, i int) bool {
	v, counts := loop.Vars[i], true
	rest := loop.Turn().MapTails(func(end *strict.Expr) *strict.Expr {
		step := end.Args[i]
		counts = counts && step.Prim == prim.Binary("+", types.IntType, types.IntType) && step.Left().Var == v && prim.Equal(step.Right().Literal(), constant.MakeInt64(1))
		return end.With(slices.Delete(slices.Clone(end.Args), i, i+1)...)
	})
	return counts && prim.Equal(loop.Starts()[i].Literal(), constant.MakeInt64(0)) && !rest.Mentions(v)
}

// withLength returns the results of loop, of which only the others are still computed by it.
func withLength(loop, over *strict.Expr, others []int) *strict.Expr {
	results, last := make([]*strict.Expr, len(loop.Types)), strict.NewVars(flat.Unnamed, types.At(loop.Types, others))
	for i, t := range loop.Types {
		if j := slices.Index(others, i); j >= 0 {
			results[i] = strict.NewRef(last[j])
		} else {
			results[i] = strict.NewOperation(prim.Len(over.Type().Atom), t, over)
		}
	}
	if len(others) == 0 {
		return strict.NewTuple(results...)
	}
	turn := loop.Turn().MapTails(func(end *strict.Expr) *strict.Expr {
		return newContinue(strict.TypesOf(last), types.At(end.Args, others)...)
	})
	smaller := strict.NewFor(types.At(loop.Vars, others), loop.Names(), types.At(loop.Starts(), others), over, turn)
	return strict.NewLet(last, smaller, strict.NewTuple(results...))
}
