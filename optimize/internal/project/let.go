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
	return union(picks, nil)
}

// union returns the indices of both lists, in ascending order.
func union(a, b []int) []int {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
}

// let visits the body first, and then computes only what that uses of the value.
func (p *projector) let(t *core.Let) core.Term {
	var parts []*core.Let
	if alias := spread(t.Var, t.Value, t.Var.Name, &parts); len(parts) == 0 {
		p.aliases[t.Var] = p.resolve(alias)
		return p.visit(t.Body)
	} else if _, isWhole := alias.(*core.Var); !isWhole {
		return p.visit(under(parts, core.NewLet(t.Var, alias, t.Body)))
	}
	if len(t.Var.Type()) > 1 && t.Var.Type().Scalars() == 0 {
		var args []*core.Let
		if call := nameArguments(t.Value, &args); len(args) > 0 {
			return p.visit(under(args, core.NewLet(t.Var, call, t.Body)))
		} else if isFunction(call) && !core.Exceeds(call, maxUnfold) {
			p.functions[t.Var] = call
		}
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

// loop treats the lets of a loop as let does. It goes from the last item to the first, so that all uses come before their let.
func (p *projector) loop(t *core.Loop) core.Term {
	visit := func(t core.Term) core.Term {
		if t == nil {
			return nil
		}
		return p.visit(t)
	}
	for _, item := range t.Items {
		if item.Kind == core.LetItem {
			p.requests[item.Var] = &request{}
		}
	}
	head := core.Head{At: t.At, Range: visit(t.Range), Names: t.Names, While: visit(t.While)}
	var items []core.Item
	for _, item := range slices.Backward(t.Items) {
		if item.Kind == core.LetItem {
			asked := p.requests[item.Var]
			delete(p.requests, item.Var)
			if picks := asked.picks(item.Var.Type()); len(picks) == 0 {
				continue
			} else if len(picks) < len(item.Var.Type()) {
				item.Var, item.Value = narrow(item.Var, picks, asked), p.fired(rules.Merge, item.Value, core.NewProj(item.Value, picks))
			}
		}
		item.Start, item.Value, item.Filter = visit(item.Start), visit(item.Value), visit(item.Filter)
		items = append(items, item)
	}
	slices.Reverse(items)
	return core.NewLoop(head, items)
}

// under returns body under lets, which have no bodies yet.
func under(lets []*core.Let, body core.Term) core.Term {
	for _, let := range slices.Backward(lets) {
		body = core.NewLet(let.Var, let.Value, body)
	}
	return body
}

// nameArguments returns a partial application with a variable for each argument that has work in it,
// so that a copy of it repeats none. It adds their lets to args.
func nameArguments(call core.Term, args *[]*core.Let) core.Term {
	app, ok := call.(*core.App)
	if !ok {
		return call
	}
	function, arg := nameArguments(app.Func, args), app.Arg
	if !isWorkFree(arg) {
		v := core.NewVar("arg", arg.Type())
		*args, arg = append(*args, &core.Let{Var: v, Value: arg}), v
	}
	return core.NewApp(function, arg)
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
