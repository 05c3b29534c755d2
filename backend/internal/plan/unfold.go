package plan

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
)

// UnfoldCalls takes the first step of a recursion at its call, where every step needs an argument that the base
// case does not. That argument is then computed behind the first test, and needs no thunk. The copies must fit
// in room. If it reports that it made any, the plan is out of date.
//
//	above (at d 0) n   →   let first = at d 0 in ifZ n 0 (above first (n - 1) + (at d (n - 1) - first))
func (p *Plan) UnfoldCalls(room flat.Weight, trace func(pass string, in *flat.Func)) (changed bool) {
	modes, done := p.fastest(), map[*flat.Func]bool{}
	for _, v := range p.reachable {
		if done[v.Func] {
			continue
		}
		caller := modes[v].layouts[v]
		var visit func(*flat.Expr) *flat.Expr
		visit = func(old *flat.Expr) *flat.Expr {
			e := old.Map(visit)
			if e.Op != flat.Call || e.Func == v.Func || room < e.Func.Weight() || !caller.waitsForFirstStep(old) {
				return e
			}
			room, done[v.Func] = room-e.Func.Weight(), true
			params := flat.Fresh(e.Func.Params)
			step := e.Func.Body.Clone(e.Func.Params, params)
			for i, arg := range e.Args {
				step = flat.NewLet(params[i:i+1], arg, step)
			}
			return step
		}
		if body := visit(v.Body); done[v.Func] {
			v.Body, changed = body, true
			trace("unfold first step", v.Func)
		}
	}
	return changed
}

// waitsForFirstStep reports whether call has a thunk for a parameter that never changes, and that each step needs.
func (l *layout) waitsForFirstStep(call *flat.Expr) bool {
	callee := l.targets[call][0]
	if callee.group == nil || callee.group == l.group || callee.stepNeeds.diverges {
		return false
	}
	for i, arg := range call.Args {
		changes := func(e *flat.Expr) bool {
			return e.Func == callee.Func && (i >= len(e.Args) || e.Args[i].Var != callee.Params[i])
		}
		if callee.stepNeeds.has(i) && !callee.needs.has(i) && !l.isCheap(arg) && !slices.Contains(l.Params, arg.Var) && !callee.Body.Contains(changes) {
			return true
		}
	}
	return false
}

// stepOf returns the branches of a function that is one test between a base case and a step. They are nil for any other.
func stepOf(f *flat.Func) (base, step *flat.Expr) {
	recurs := func(e *flat.Expr) bool { return e.Contains(func(e *flat.Expr) bool { return e.Func == f }) }
	switch body := f.Body; {
	case body.Op != flat.If || recurs(body.Test()) || recurs(body.Then()) == recurs(body.Else()):
		return nil, nil
	case recurs(body.Then()):
		return body.Else(), body.Then()
	default:
		return body.Then(), body.Else()
	}
}
