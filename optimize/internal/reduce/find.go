package reduce

import (
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/optimize/internal/rules"
)

// redex is a step that can be taken.
type redex struct {
	rule          rules.Name
	redex, result core.Term
	path          []frame // the terms around it, innermost first
}

type frame struct {
	parent core.Term
	child  int
}

// plug returns the whole term with t in the place of the redex.
func (x *redex) plug(t core.Term) core.Term {
	for _, f := range x.path {
		t = core.WithChild(f.parent, f.child, t)
	}
	return t
}

// within notes that x is in a child of parent. X may be nil.
func (x *redex) within(parent core.Term, child int) *redex {
	if x != nil {
		x.path = append(x.path, frame{parent, child})
	}
	return x
}

// find returns the next step, or nil if t is normal.
func (r *reducer) find(t core.Term) *redex {
	r.room = 2 * maxSize
	if found := r.findOrdinary(t); found != nil {
		return found
	}
	if found := r.findUnrolling(t, true); found != nil {
		return found
	}
	return r.findExpansion(t)
}

func (r *reducer) findOrdinary(t core.Term) *redex {
	if global, ok := t.(*core.Global); ok && global.Def.Body != nil {
		return &redex{rule: rules.Unfold, redex: t, result: r.unfold(global.Def, map[*core.Def]*core.Var{})}
	}
	if inst, ok := t.(*core.Inst); ok {
		return r.findInInstance(inst)
	}
	result, rule := rules.Step(r, t)
	if rule != "" && rule != rules.Curry {
		return &redex{rule: rule, redex: t, result: result}
	}
	for i, child := range core.Children(t) {
		if found := r.findOrdinary(child); found != nil {
			return found.within(t, i)
		}
		// Curry waits until the function is normal, since a β may yet take the whole argument.
		if rule != "" {
			return &redex{rule: rule, redex: t, result: result}
		}
	}
	return nil
}

// findInInstance takes a generic term to its normal form before it gives it its types. No μ can stand for
// a recursion that changes its type arguments, so that is instantiated by name.
func (r *reducer) findInInstance(t *core.Inst) *redex {
	if r.changesTypes(t.Of) {
		result := r.instances.Resolve(t)
		r.addGroups(result)
		return &redex{rule: rules.Instantiate, redex: t, result: result}
	}
	if found := r.findOrdinary(t.Of); found != nil {
		return found.within(t, 0)
	}
	if result, rule := rules.Step(r, t); rule != "" {
		return &redex{rule: rule, redex: t, result: result}
	}
	return nil
}

// changesTypes reports whether t names a definition whose recursion goes through an instance.
func (r *reducer) changesTypes(t core.Term) bool {
	if !core.IsNamed(t) {
		return false
	}
	group, found := r.groups[(&core.Def{Body: t}).Uses()[0]], false
	for def, own := range r.groups {
		if own == group {
			core.Walk(def.Body, func(t core.Term) {
				if inst, ok := t.(*core.Inst); ok {
					found = found || r.groups[(&core.Def{Body: inst}).Uses()[0]] == group
				}
			})
		}
	}
	return found
}

// findUnrolling looks outside λs and outside the branches of a test that is not decided.
// Whole is false for a function that is applied: that is needed if its result is.
func (r *reducer) findUnrolling(term core.Term, whole bool) *redex {
	if whole && term.Type().Scalars() == 0 {
		return nil
	}
	children := core.Children(term)
	switch t := term.(type) {
	case *core.Mu:
		return &redex{rule: rules.Mu, redex: t, result: rules.Unroll(r, t)}
	case *core.Loop:
		if result := r.runLoop(t); result != nil {
			return &redex{rule: rules.Mu, redex: t, result: result}
		}
		return nil
	case *core.Lam, *core.Inst:
		return nil
	case *core.If:
		children = t.Tests
	}
	for i, child := range children {
		_, isApp := term.(*core.App)
		_, isUnlabel := term.(*core.Unlabel)
		if found := r.findUnrolling(child, !(isApp && i == 0) && !(isUnlabel && !whole)); found != nil {
			return found.within(term, i)
		}
	}
	return nil
}

// findExpansion finds where δ applies. A label over a sum counts as spelled out, so
// that tuples can nest, unless a λ is waiting for a part of it.
func (r *reducer) findExpansion(term core.Term) *redex {
	switch t := term.(type) {
	case *core.Sum, *core.Label:
	case *core.Loop:
		return nil // its parts are projected by comm_μ, and only where someone asks for one
	case *core.Proj:
		if _, ofLoop := t.Of.(*core.Loop); ofLoop {
			return nil
		}
		if len(t.Picks) == 1 {
			return nil // in a normal term only a variable or an extern is under a projection
		}
		return r.expand(t)
	default:
		if app, ok := t.(*core.App); ok {
			if _, waits := app.Func.(*core.Lam); waits {
				return r.expand(app.Arg).within(t, 1)
			}
		}
		if len(t.Type()) > 1 {
			return r.expand(t)
		}
	}
	for i, child := range core.Children(term) {
		if found := r.findExpansion(child); found != nil {
			return found.within(term, i)
		}
	}
	return nil
}

func (r *reducer) expand(t core.Term) *redex {
	parts := make([][]int, len(t.Type()))
	for i := range parts {
		parts[i] = []int{i}
	}
	return &redex{rule: rules.Delta, redex: t, result: rules.Expand(r, t, parts, func(sum core.Term) core.Term { return sum })}
}
