package simplify

import (
	"math"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/bitset"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// maxRepeated keeps MayRepeat from going over a large part of the program for each let.
const maxRepeated = 32

// MayRepeat reports whether some results of e, which stands in the function in, may be
// computed twice. They must come from recursions that call nothing else, neither λ+ nor Go.
// Then the repeats cannot nest, and so cannot multiply.
func MayRepeat(e *flat.Expr, results []int, in *flat.Func) bool {
	callees := flat.Reachable((&flat.Func{Body: e}).Callees())
	if len(callees) > maxRepeated || slices.Contains(callees, in) {
		return false
	}
	part := &flat.Func{Params: e.FreeVars(), Results: types.At(e.Results(), results)}
	part.Body = pick(e, bitset.Below(len(e.Results())), bitset.Of(results...))
	removeDead([]*flat.Func{part}, math.MaxInt, func(Pass, *flat.Func) {})
	return !slices.ContainsFunc(flat.Reachable([]*flat.Func{part}), func(f *flat.Func) bool {
		return f.Body.Contains(func(e *flat.Expr) bool {
			return e.Op == flat.Apply || e.CallsGo() || e.Func != nil && e.Func != f && f != part
		})
	})
}
