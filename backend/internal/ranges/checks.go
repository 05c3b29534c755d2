package ranges

import (
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// DropChecks gives a function on words Go's own operators, wherever an operation
// cannot overflow, go below 0 or divide by 0.
//
//	if n != 0 { lp.Sub(n, 1) }   →   if n != 0 { n - 1 }
func DropChecks(f *strict.Func) (changed bool) {
	found := wordFacts(limitParams(f.Params, fold(f.Body, nil)), nil)
	f.Body = found.unchecked(found.body, true)
	return f.Body.Contains(func(e *strict.Expr) bool { return e.Mode == strict.Plain })
}

// unchecked marks the plain operations of e. If it may limit, it adds limits where they take the checks out of a choice.
func (f *facts) unchecked(old *strict.Expr, mayLimit bool) *strict.Expr {
	e := old.Map(func(arg *strict.Expr) *strict.Expr { return f.unchecked(arg, mayLimit) })
	switch {
	case f.isPlain(old):
		e.Mode = strict.Plain
	case e.Op == strict.If && mayLimit:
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
func countChecks(e *strict.Expr) (checks int) {
	e.Walk(func(e *strict.Expr) {
		if e.Mode == strict.Checked && (e.Prim == prim.NatAdd || e.Prim == prim.NatMul) {
			checks++
		}
	})
	return checks
}
