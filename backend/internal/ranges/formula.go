package ranges

import (
	"math"
	"slices"
	"sort"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
)

const (
	// leastSteps is how many steps on Nat make up for the test of a formula's arguments.
	leastSteps = 3
	// leastFormulaBits is the lowest limit that everyday arguments are likely to meet.
	leastFormulaBits = 16
)

// NarrowFormula computes a function of mere arithmetic on words, with no check, where its arguments are so small that nothing can overflow.
//
//	qty.Mul(unit).Mul(lp.N(15))   →   if qty < 1<<30 && unit < 1<<30 { qty * unit * 15 } else { exact(qty, unit) }
func NarrowFormula(f *strict.Func) bool {
	if !f.Body.IsArithmetic(strict.If, strict.Let, strict.Tuple) || f.Body.Exceeds(maxLimited) || f.Body.Count(isArithmetic) < leastSteps {
		return false
	}
	params := slices.DeleteFunc(slices.Clone(f.Params), func(v *strict.Var) bool { return v.Type != strict.Nat || !f.Body.Mentions(v) })
	bits := sort.Search(64, func(bits int) bool { return !fitsGiven(f.Body, below(params, bits)) }) - 1
	if bits < leastFormulaBits || len(params) == 0 {
		return false
	}
	n := &narrower{facts: exactFacts(f.Body, below(params, bits)), words: map[*strict.Var]*strict.Var{}}
	var words []*strict.Var
	var values []*strict.Expr
	for _, param := range params {
		own := n.narrow(param)
		own.Name = names.Join(param.Name, "word")
		words, values = append(words, own), append(values, strict.Make(strict.Clamp, strict.Word, strict.NewRef(param)))
	}
	small := strict.NewTruth(true)
	for _, own := range slices.Backward(words) {
		small = strict.And(strict.Not(isPast(own, bits)), small)
	}
	exact := &strict.Func{Name: f.Name, Role: strict.ExactRole, Params: f.Params, Results: f.Results, Body: f.Body}
	f.Body = strict.NewLet(words, strict.NewTuple(values...), strict.NewIf(small, n.expr(n.body), strict.NewCall(exact, strict.Refs(f.Params))))
	return true
}

// below says of each of vars that it has at most so many bits.
func below(vars []*strict.Var, bits int) known {
	given := known{}
	for _, v := range vars {
		given[v] = between(0, 1<<bits-1)
	}
	return given
}

// fitsGiven reports whether every number in e is less than the largest word.
func fitsGiven(e *strict.Expr, given known) bool {
	found := exactFacts(e, given)
	return !found.body.Contains(func(e *strict.Expr) bool {
		return len(e.Types) == 1 && e.Type() == strict.Nat && found.values[e].high == math.MaxUint64
	})
}
