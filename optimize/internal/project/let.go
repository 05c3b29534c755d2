package project

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	"github.com/lambdaplus-lang/lambdaplus/optimize/internal/rules"
)

// request is what the body of a let asks of its variable. It is nil for other variables.
type request struct {
	all         bool
	projections []*core.Proj
}

func (r *request) addAll() {
	if r != nil {
		r.all = true
	}
}

// add returns a copy of proj, which narrow may later redirect.
func (r *request) add(proj *core.Proj) core.Term {
	proj = core.NewProj(proj.Of, proj.Picks)
	if r != nil {
		r.projections = append(r.projections, proj)
	}
	return proj
}

func (r *request) picks(whole types.Type) []int {
	if r.all {
		return whole.All()
	}
	var picks []int
	for _, proj := range r.projections {
		picks = append(picks, proj.Picks...)
	}
	slices.Sort(picks)
	return slices.Compact(picks)
}

// let visits the body first, and then computes only what that uses of the value.
func (p *projector) let(t *core.Let) core.Term {
	var parts []*core.Let
	if alias := spread(t.Var, t.Value, t.Var.Name, &parts); len(parts) == 0 {
		p.aliases[t.Var] = p.resolve(alias)
		return p.visit(t.Body)
	} else if _, isWhole := alias.(*core.Var); !isWhole {
		var body core.Term = core.NewLet(t.Var, alias, t.Body)
		for _, part := range slices.Backward(parts) {
			body = core.NewLet(part.Var, part.Value, body)
		}
		return p.visit(body)
	}
	asked := &request{}
	p.requests[t.Var] = asked
	body := p.visit(t.Body)
	delete(p.requests, t.Var)
	picks := asked.picks(t.Var.Type())
	switch len(picks) {
	case 0:
		return body
	case len(t.Var.Type()):
		return core.NewLet(t.Var, p.visit(t.Value), body)
	}
	value := p.fired(rules.Merge, t.Value, core.NewProj(t.Value, picks))
	return core.NewLet(narrow(t.Var, picks, asked), p.visit(value), body)
}

// spread returns an alias for value, and adds to parts the lets that it refers to.
func spread(v *core.Var, value core.Term, name string, parts *[]*core.Let) core.Term {
	switch t := value.(type) {
	case *core.Sum:
		return core.Map(t, func(part core.Term) core.Term { return spread(v, part, name, parts) })
	case *core.Label:
		if i := slices.IndexFunc(v.Fields, func(f core.Field) bool { return f.Label == t.Label }); i >= 0 {
			name = v.Fields[i].Name
		} else if !t.Label.IsPosition() {
			name = string(t.Label)
		}
		return core.NewLabel(t.Label, spread(v, t.Of, name, parts))
	}
	if isAlias(value) {
		return value
	}
	part := core.NewVar(name, value.Type())
	*parts = append(*parts, &core.Let{Var: part, Value: value})
	return part
}

// resolve shortens an alias, so that a long run of them is not followed again at each use.
func (p *projector) resolve(alias core.Term) core.Term {
	alias = p.head(alias)
	if _, ok := alias.(*core.Proj); ok {
		return alias
	}
	return core.Map(alias, p.resolve)
}

// narrow returns a variable for just the picks of v, and points the projections of v at it.
func narrow(v *core.Var, picks []int, asked *request) *core.Var {
	narrower := core.NewVar(v.Name, v.Type().Pick(picks))
	for _, field := range v.Fields {
		if len(narrower.Type().Under(field.Label)) > 0 {
			narrower.Fields = append(narrower.Fields, field)
		}
	}
	for _, proj := range asked.projections {
		*proj = *core.NewProj(narrower, within(picks, proj.Picks))
	}
	return narrower
}

// within returns where each of the indices some stands in all.
func within(all, some []int) []int {
	places := make([]int, len(some))
	for i, index := range some {
		places[i], _ = slices.BinarySearch(all, index)
	}
	return places
}
