package project

import (
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/optimize/internal/rules"
)

// callee rewrites a function that is about to be applied. Only here is a
// definition split: elsewhere its results might yet be joined for one call.
//
//	summary.total n   →   summaryTotal n
func (p *projector) callee(function core.Term) core.Term {
	switch t := p.head(function).(type) {
	case *core.Unlabel:
		if of := p.callee(t.Of); of != t.Of {
			return p.head(core.WithChild(t, 0, of))
		}
		return t
	case *core.Let:
		// The function under the let takes this argument before the next one arrives.
		if body := p.callee(t.Body); body != t.Body {
			return core.NewLet(t.Var, t.Value, body)
		}
		return t
	case *core.If:
		if then, otherwise := p.callee(t.Then), p.callee(t.Else); then != t.Then || otherwise != t.Else {
			return core.NewIf(t.Kind, t.Tests, then, otherwise)
		}
		return t
	case *core.Inst:
		return p.genericCallee(t)
	case *core.Sum:
		return p.joinedCallee(t)
	case *core.Proj:
		return p.projectedCallee(t)
	default:
		if body := p.unfold(t); body != nil {
			return p.callee(body)
		}
		return t
	}
}

// genericCallee splits or unfolds a definition while it is still generic. What is unfolded is projected, and only then instantiated.
func (p *projector) genericCallee(t *core.Inst) core.Term {
	of := p.callee(t.Of)
	if of == t.Of {
		return t
	}
	if core.IsNamed(of) {
		return core.WithChild(t, 0, of)
	}
	instance, _ := p.step(core.WithChild(t, 0, p.visit(of)))
	return p.callee(instance)
}

func (p *projector) projectedCallee(proj *core.Proj) core.Term {
	if body := p.unfold(proj.Of); body != nil {
		return p.callee(core.NewProj(body, proj.Picks))
	}
	if v, ok := proj.Of.(*core.Var); ok && p.functions[v] != nil && p.afford(core.Size(p.functions[v])) {
		return p.callee(core.NewProj(p.fired(rules.Beta, v, core.Copy(p.functions[v], nil)), proj.Picks))
	}
	if def := p.splittable(proj); def != nil {
		return p.split(def, proj.Picks)
	}
	return proj
}

// unfold returns a copy of the definition that t names, or nil if that is not worth its size.
func (p *projector) unfold(t core.Term) core.Term {
	global, ok := t.(*core.Global)
	if !ok || p.sources[global.Def] == nil {
		return nil
	}
	if info := p.sources[global.Def]; !info.unfoldable || !p.afford(info.copyCost()) {
		return nil
	}
	return p.fired(rules.Unfold, global, core.Copy(global.Def.Body, nil))
}

// splittable returns the function of the source that proj projects, or nil.
func (p *projector) splittable(proj *core.Proj) *core.Def {
	if global, ok := proj.Of.(*core.Global); ok && p.sources[global.Def] != nil && p.sources[global.Def].function {
		return global.Def
	}
	return nil
}

// joinedCallee gives the parts that project one definition a single variant, so that one call still serves them.
//
//	(summary.total & summary.peak) n   →   (summaryTotalPeak.total & summaryTotalPeak.peak) n
func (p *projector) joinedCallee(sum *core.Sum) core.Term {
	if separable(sum) {
		return sum // dist_i takes it apart
	}
	var defs []*core.Def
	wanted, known := map[*core.Def][]int{}, true
	resolved := p.mapLeaves(sum, func(leaf core.Term) core.Term {
		if proj, ok := leaf.(*core.Proj); ok && p.splittable(proj) != nil {
			def := p.splittable(proj)
			if wanted[def] == nil {
				defs = append(defs, def)
			}
			wanted[def] = union(wanted[def], proj.Picks)
		} else if _, ok := leaf.(*core.Lam); !ok {
			known = false // it may be another result of one of them
		}
		return leaf
	})
	if !known || defs == nil {
		return sum
	}
	variants := map[*core.Def]core.Term{}
	for _, def := range defs {
		variants[def] = p.split(def, wanted[def])
	}
	return p.mapLeaves(resolved, func(leaf core.Term) core.Term {
		if proj, ok := leaf.(*core.Proj); ok {
			def := p.splittable(proj)
			return core.Project(variants[def], within(wanted[def], proj.Picks)...)
		}
		return leaf
	})
}

// mapLeaves applies change to what stands under the sums and labels at the top of t.
func (p *projector) mapLeaves(t core.Term, change func(core.Term) core.Term) core.Term {
	switch t = p.head(t); t.(type) {
	case *core.Sum, *core.Label, *core.Unlabel:
		return core.Map(t, func(child core.Term) core.Term { return p.mapLeaves(child, change) })
	}
	return change(t)
}
