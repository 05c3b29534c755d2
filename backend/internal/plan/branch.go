package plan

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat/simplify"
)

// maxCopied is the largest value, in nodes, that is worth a copy in each branch.
const maxCopied = 40

// moveIntoBranches gives each branch its own copy of a let that would otherwise be
// a thunk, because only some paths need it. It reports whether it moved any.
func (p *planner) moveIntoBranches() (moved bool) {
	lazy := map[*flat.Var]bool{}
	var functions graph.Queue[*flat.Func]
	for _, v := range p.reachable {
		for variable, isLazy := range p.words.layouts[v].lazy {
			lazy[variable] = lazy[variable] || isLazy
		}
		functions.Add(v.Func)
	}
	functions.Drain(func(f *flat.Func) {
		var visit func(*flat.Expr) *flat.Expr
		visit = func(e *flat.Expr) *flat.Expr {
			if e.Op == flat.Let && slices.ContainsFunc(e.Vars, func(v *flat.Var) bool { return lazy[v] }) {
				if copied := copyIntoBranches(f, e, e.Body(), lazy); copied != nil {
					moved = true
					return copied
				}
			}
			return e.Map(visit)
		}
		// The plan refers to the old body, and stands if nothing moves.
		if body := visit(f.Body); moved {
			f.Body = body
		}
	})
	return moved
}

// copyIntoBranches returns let with its value copied into the conditional that body comes to, or nil.
func copyIntoBranches(in *flat.Func, let, body *flat.Expr, lazy map[*flat.Var]bool) *flat.Expr {
	value := let.Bound()
	if body.Op == flat.Let && !body.Bound().Mentions(let.Vars) {
		if inner := copyIntoBranches(in, let, body.Body(), lazy); inner != nil {
			return body.With(body.Bound(), inner)
		}
	}
	if body.Op != flat.If || value.Size() > maxCopied {
		return nil
	}
	// If the test needs some results, the branches compute the others anew. That is
	// done only where the test's part is a mere loop, so that no call is made twice.
	var tested []int
	for i := range let.Vars {
		if body.Test().Mentions(let.Vars[i : i+1]) {
			if tested = append(tested, i); lazy[let.Vars[i]] {
				return nil
			}
		}
	}
	if tested != nil && !simplify.IsLight(value, tested, in) {
		return nil
	}
	branch := func(e *flat.Expr) *flat.Expr {
		fresh := flat.Fresh(let.Vars)
		renamed := slices.Clone(fresh)
		for _, i := range tested {
			renamed[i] = let.Vars[i]
		}
		return flat.NewLet(fresh, value.Clone(nil, nil), e.Clone(let.Vars, renamed))
	}
	return let.With(value, flat.NewIf(body.Test(), branch(body.Then()), branch(body.Else())))
}
