package simplify

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
)

// closure skips a function that only passes its arguments on, as a partial application does.
// A func for Go is specialised here, since no call of it will ever be seen.
func (r *rewriter) closure(e *flat.Expr) *flat.Expr {
	f := e.Func
	if e.Op == flat.GoFunc {
		if special, args := r.specialise(f, e.Args); special != nil {
			e.Func, e.Args = special, args
		}
		return e
	}
	if f.Body == nil || f.Body.Op != flat.Call || f.Body.Func == f {
		return e
	}
	call, late := f.Body, f.Params[len(e.Args):]
	early := len(call.Args) - len(late)
	if early < 0 || !slices.EqualFunc(call.Args[early:], late, func(arg *flat.Expr, v *flat.Var) bool { return arg.Var == v }) {
		return e
	}
	direct := e.With(slices.Clone(call.Args[:early])...)
	direct.Func = call.Func
	for i, arg := range direct.Args {
		if at := slices.Index(f.Params[:len(e.Args)], arg.Var); at >= 0 {
			arg = e.Args[at]
		} else if !arg.IsAtom() || arg.Op == flat.Ref {
			return e
		}
		direct.Args[i] = arg.With()
	}
	return direct
}

// apply calls directly the functions that are known closures:
//
//	let f = closure g a in f x   →   g a x
//
// An unknown function beside them may be another result of the same closure. A closure with
// several results then stays in the application, where the two can share their call.
func (r *rewriter) apply(e *flat.Expr) *flat.Expr {
	heads, args := e.Split()
	allKnown := !slices.ContainsFunc(heads, func(head *flat.Expr) bool { return !r.isClosure(head) })
	isDirect := func(head *flat.Expr) bool {
		value, _ := r.definition(head)
		return value.Op == flat.Closure && (allKnown || len(value.Types) == 1)
	}
	if !slices.ContainsFunc(heads, isDirect) {
		return e
	}
	r.changed = true
	args = r.atomise(args, nil)
	results := make([]*flat.Expr, len(heads))
	calls := map[*flat.Expr][]*flat.Expr{}
	var unknown []*flat.Expr
	for i, head := range heads {
		closure, index := r.definition(head)
		if !isDirect(head) {
			unknown = append(unknown, head)
			continue
		}
		if calls[closure] == nil {
			calls[closure] = r.results(r.call(closure.Func, copyAtoms(closure.Args, args)))
		}
		results[i] = calls[closure][index].With()
	}
	if unknown != nil {
		others := r.results(flat.NewApply(unknown, copyAtoms(args)))
		for i := range results {
			if results[i] == nil {
				results[i], others = others[0], others[1:]
			}
		}
	}
	return flat.NewTuple(results...)
}

func copyAtoms(lists ...[]*flat.Expr) []*flat.Expr {
	atoms := slices.Concat(lists...)
	for i, atom := range atoms {
		atoms[i] = atom.With()
	}
	return atoms
}

// results returns an atom for each result of a simplified expression.
func (r *rewriter) results(e *flat.Expr) []*flat.Expr {
	vars := flat.NewVars(flat.Unnamed, e.Results())
	r.bind(vars, e)
	return r.exprs(flat.Refs(vars))
}
