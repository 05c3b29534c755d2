package ranges

import (
	"cmp"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// DropChecks gives a function on words Go's own operators, wherever an operation
// cannot overflow, go below 0 or divide by 0.
//
//	if n != 0 { lp.Sub(n, 1) }   →   if n != 0 { n - 1 }
func DropChecks(f *strict.Func) (changed bool) {
	body := fold(f.Body, nil)
	f.Body = withFewerChecks(limitParams(f.Params, body, func() *strict.Expr {
		wide := &strict.Func{Name: names.Join(f.Name, "wide"), Role: f.Role, Params: f.Params, Results: f.Results, Body: withFewerChecks(body)}
		return strict.NewCall(wide, strict.Refs(f.Params))
	}))
	return f.Body.Contains(func(e *strict.Expr) bool { return e.Mode == strict.Plain })
}

func withFewerChecks(body *strict.Expr) *strict.Expr {
	found := wordFacts(body, nil)
	return found.unchecked(found.body, true)
}

// unchecked marks the plain operations of e. If it may reshape, it also uses the intervals to spare a choice its checks, and a remainder its division.
func (f *facts) unchecked(old *strict.Expr, mayReshape bool) *strict.Expr {
	e := old.Map(func(arg *strict.Expr) *strict.Expr { return f.unchecked(arg, mayReshape) })
	switch {
	case f.isPlain(old):
		if e.Mode = strict.Plain; mayReshape {
			return cmp.Or(withoutDivision(e, f.values[old.Left()]), e)
		}
	case e.Op == strict.If && mayReshape:
		return f.limitChoice(old, e)
	}
	return e
}

// isPlain leaves out x / x, which linters take for a slip.
func (f *facts) isPlain(e *strict.Expr) bool {
	return f.plain[e] && (e.Prim != prim.NatDiv || !strict.Same(e.Left(), e.Right()))
}

// withoutChecks returns e with the operations that need no check marked, and no limit added.
func withoutChecks(e *strict.Expr, given known) *strict.Expr {
	found := wordFacts(e, given)
	return found.unchecked(found.body, false)
}

// countChecks counts the operations in e that may overflow.
func countChecks(e *strict.Expr) int {
	return e.Count(func(e *strict.Expr) bool {
		return e.Mode == strict.Checked && (e.Prim == prim.NatAdd || e.Prim == prim.NatMul)
	})
}
