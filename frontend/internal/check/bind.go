package check

import (
	"cmp"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// binding gives a name a meaning: a variable, or a part of one.
type binding struct {
	name  string
	value value
	// constant, if it is not nil, is what the name stands for in place of value.
	constant *constantTerm
	// For messages: isIndex marks the only name of a loop over elements, and byDefault
	// a variable of a loop that has only the default type of its start.
	isIndex, byDefault bool
}

// within checks body with bindings in scope.
func (c *Checker) within(bindings []binding, body func() value) value {
	for _, b := range bindings {
		c.locals[b.name] = append(c.locals[b.name], b)
	}
	v := body()
	for _, b := range bindings {
		c.locals[b.name] = c.locals[b.name][:len(c.locals[b.name])-1]
	}
	return v
}

func (c *Checker) refuseRepeats(names []*syntax.Name) {
	seen := map[string]bool{}
	for _, name := range names {
		if seen[name.Text] && name.Text != syntax.Blank {
			c.Faults.Add(name.At, "the name %q is bound twice here", name.Text)
			return
		}
		seen[name.Text] = true
	}
}

// head is the parameters and the result type of a function.
type head struct {
	params   []*core.Var
	bindings []binding
	result   *types.Shape // nil if it is not declared
	bad      bool
}

func (c *Checker) head(params []*syntax.Param, result syntax.Type) head {
	h := head{result: c.shape(result)}
	h.bad = result != nil && h.result == nil
	c.refuseRepeats(syntax.ParamNames(params))
	for _, param := range params {
		names := syntax.ParamNames([]*syntax.Param{param})
		shape := c.paramShape(param, names)
		var whole *core.Var
		if shape != nil && len(names) == len(param.Fields) && (param.Kind == syntax.TupleParam || param.Kind == syntax.RecordParam) {
			whole = core.NewShapedVar("args", shape)
			h.params = append(h.params, whole)
		}
		for i, name := range names {
			var v value
			switch {
			case shape == nil:
				h.bad = true
			case whole != nil:
				whole.Fields = append(whole.Fields, core.Field{Label: shape.Labels[i], Name: name.Text})
				v = value{Term: core.Select(whole, shape.Labels[i]), written: shape.Parts[i]}
			default:
				h.params = append(h.params, core.NewShapedVar(name.Text, shape))
				v = value{Term: h.params[len(h.params)-1], written: shape}
			}
			h.bindings = append(h.bindings, binding{name: name.Text, value: v})
		}
	}
	return h
}

func (c *Checker) paramShape(param *syntax.Param, names []*syntax.Name) *types.Shape {
	written := make([]syntax.Type, len(param.Fields))
	for i, field := range param.Fields {
		written[i] = field.Type
	}
	if param.Kind == syntax.RecordParam {
		return c.shape(&syntax.RecordType{Node: param.Node, Labels: names, Parts: written})
	}
	return c.shape(&syntax.TupleType{Node: param.Node, Parts: written})
}

// signature returns the whole type of a function, or nil if a part of it is unknown.
func (c *Checker) signature(at source.Pos, h head, result *types.Shape) *types.Shape {
	if h.bad {
		return nil
	}
	if len(h.params) > types.MaxComponents {
		c.Faults.Add(at, "this function is past the limit of %d parameters", types.MaxComponents)
		return nil
	}
	for _, param := range slices.Backward(h.params) {
		result = c.arrow(at, param.Shape, result)
	}
	return result
}

func (c *Checker) function(at source.Pos, h head, body syntax.Term) value {
	v := c.within(h.bindings, func() value { return c.draft(body) })
	if h.result != nil {
		v = c.expect(body.Pos(), v, h.result, "the result")
	}
	if v.bad() || h.bad {
		return value{}
	}
	if len(h.params) == 0 {
		return v
	}
	finish := func(v value) value {
		if v.bad() {
			return v
		}
		shape := c.signature(at, h, v.shape())
		if shape == nil {
			return value{}
		}
		return value{Term: core.Abstract(h.params, v.Term), written: shape}
	}
	if v.open == nil {
		return finish(v)
	}
	var parts []types.Type
	for _, param := range h.params {
		parts = append(parts, param.Type())
	}
	params, function := types.And(parts...), &open{}
	if fixed, holes := outline(v); (len(params)+len(holes[0].frame.Params))*(len(fixed)+len(holes)) > types.MaxComponents {
		return finish(settle(v, nil)) // so that the limits on its type are checked before it grows further
	}
	function.fixed, function.holes = around(v, func(t types.Type) types.Type { return types.Arrow(params, t) })
	function.build = func(wanted types.Type) value {
		result, _ := wanted.Apply(params)
		return finish(settle(v, result))
	}
	return value{open: function}
}

// recursion checks μname: shape. body.
func (c *Checker) recursion(name string, shape *types.Shape, body func() value) value {
	var self value
	if shape != nil {
		self = value{Term: core.NewShapedVar(name, shape), written: shape}
	}
	v := c.within([]binding{{name: name, value: self}}, body)
	if anyBad(self, v) {
		return value{}
	}
	return value{Term: core.NewMu(self.Term.(*core.Var), v.Term), written: shape}
}

func (c *Checker) let(t *syntax.Let) value {
	h := c.head(t.Params, t.Type)
	function := func() value { return c.function(t.At, h, t.Value) }
	var v value
	if t.Rec {
		name := t.Pattern.(*syntax.Name)
		if t.Type == nil {
			c.Faults.Add(name.At, "%q is recursive, so it must declare its result type", name.Text)
		}
		v = c.recursion(name.Text, c.signature(t.At, h, h.result), function)
	} else {
		v = function()
	}
	var lets []*core.Let
	var bindings []binding
	if name, ok := t.Pattern.(*syntax.Name); ok && constantOf(v) != nil {
		bindings = append(bindings, c.localConstant(name, v, func(variable *core.Var, instance core.Term) {
			lets = append(lets, &core.Let{Var: variable, Value: instance})
		}))
	} else {
		var variable *core.Var
		c.refuseRepeats(syntax.PatternNames(t.Pattern))
		v = settle(v, nil)
		variable, bindings = c.bindPattern(t.Pattern, v)
		lets = append(lets, &core.Let{Var: variable, Value: v.Term})
	}
	body := c.within(bindings, func() value { return c.draft(t.Body) })
	if anyBad(v, body) {
		return value{}
	}
	return then(body, func(body value) value {
		if body.bad() {
			return body
		}
		for _, let := range slices.Backward(lets) {
			body.Term = core.NewLet(let.Var, let.Value, body.Term)
		}
		return value{Term: body.Term, written: body.written}
	})
}

// localConstant binds name to the constant v. Add is told of a variable for each type at which it needs one.
func (c *Checker) localConstant(name *syntax.Name, v value, add func(*core.Var, core.Term)) binding {
	named := c.named(constantOf(v), func(instance value) core.Term {
		variable := core.NewVar(name.Text, instance.Type())
		add(variable, instance.Term)
		return variable
	})
	if t, _ := named.kind.fallback(); t == types.NatType {
		named.asNat() // the let stays even if nothing uses it, as the rules would show it
	}
	return binding{name: name.Text, constant: named}
}

// bindPattern returns a variable for the settled value v, and the names that pattern gives to its parts.
func (c *Checker) bindPattern(pattern syntax.Pattern, v value) (*core.Var, []binding) {
	if v.bad() {
		return nil, c.match(pattern, v)
	}
	if pair, ok := pattern.(*syntax.TuplePattern); ok && len(pair.Parts) == 2 && isLookUp(v) {
		c.Faults.Add(pattern.Pos(), "a map gives just its element; whether it has a key is: has m key")
		return nil, c.match(pattern, value{})
	}
	variable := core.NewVar("parts", v.Type())
	return variable, c.match(pattern, value{Term: variable, written: v.written})
}

// match takes v apart by pattern. If v is a variable, it takes its names from the pattern.
func (c *Checker) match(pattern syntax.Pattern, v value) []binding {
	variable, _ := v.Term.(*core.Var)
	if name, ok := pattern.(*syntax.Name); ok {
		if variable != nil {
			variable.Name = name.Text
		}
		return []binding{{name: name.Text, value: v}}
	}
	labels, parts := patternParts(pattern)
	if _, isTuple := pattern.(*syntax.TuplePattern); isTuple {
		if len(parts) == 1 {
			return c.match(parts[0], v)
		}
		v = c.needPositions(pattern.Pos(), v, len(parts))
	} else if c.labels(labels) == nil {
		v = value{}
	}
	var bindings []binding
	for i, part := range parts {
		if name, ok := part.(*syntax.Name); ok && variable != nil {
			variable.Fields = append(variable.Fields, core.Field{Label: types.Label(labels[i].Text), Name: name.Text})
		}
		bindings = append(bindings, c.match(part, c.field(v, labels[i]))...)
	}
	return bindings
}

func (c *Checker) needPositions(at source.Pos, v value, count int) value {
	if v.bad() {
		return v
	}
	positions := slices.DeleteFunc(v.Type().Labels(), func(l types.Label) bool { return !l.IsPosition() })
	switch {
	case slices.Equal(positions, types.Positions(count)):
		return v
	case types.IsTuple(positions):
		c.Faults.Add(at, "the pattern has %d positions, but the value has %d: its type is %s", count, len(positions), v.describe())
	default:
		c.Faults.Add(at, "the pattern needs a tuple of %d, but the value has type %s", count, v.describe())
	}
	return value{}
}

func patternParts(pattern syntax.Pattern) (labels []*syntax.Name, parts []syntax.Pattern) {
	switch p := pattern.(type) {
	case *syntax.TuplePattern:
		for i, part := range p.Parts {
			labels = append(labels, positionName(part.Pos(), i+1))
		}
		return labels, p.Parts
	case *syntax.RecordPattern:
		for i, part := range p.Parts {
			parts = append(parts, cmp.Or(part, syntax.Pattern(p.Labels[i])))
		}
		return p.Labels, parts
	}
	return nil, nil
}

func positionName(at source.Pos, n int) *syntax.Name {
	return &syntax.Name{Node: syntax.Node{At: at}, Text: string(types.Position(n))}
}
