// Package motion moves the work in flat code to where it is done less often. It adds only lets,
// which are lazy, so nothing comes to be computed that was not before.
//
//	share.go   what is written twice is computed once
//	hoist.go   what does not change in a loop is computed before it
//	wrap.go    arithmetic modulo a power of two is Go's own, which wraps
package motion

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Trace is told the name of each pass that fires, and where.
type Trace func(pass string, in *flat.Func)

// Run transforms roots and what they need, in place. If it reports a change, they should be simplified again.
func Run(roots []*flat.Func, trace Trace) (changed bool) {
	for _, f := range flat.Reachable(roots) {
		for _, pass := range passes {
			if f.Body == nil {
				break
			}
			if body := pass.run(f.Body); body != nil {
				f.Body, changed = body, true
				trace(pass.name, f)
			}
		}
	}
	flat.VerifyAfter("motion", roots)
	return changed
}

// Each returns nil if it finds nothing to do.
var passes = []struct {
	name string
	run  func(body *flat.Expr) *flat.Expr
}{{"wrap around", wrapAround}, {"hoist", hoist}, {"share work", share}}

// arePlain reports whether one value of each type can stand for several. That is not so of an iterator
// or a reader, which is used up, nor of a slice, which a caller may write to.
func arePlain(ts []flat.Type) bool {
	return !slices.ContainsFunc(ts, func(t flat.Type) bool {
		atom := t.Atom.Basic()
		return t.IsFunction() || !atom.IsNumber() && atom != types.BoolType && atom != types.StringType
	})
}
