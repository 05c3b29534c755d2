package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	"github.com/lambdaplus-lang/lambdaplus/internal/types/bridge"
)

// scheme is a use of a generic definition whose type arguments are not all known. It notes what is
// done with it, and is built once that, or the type that its place expects, has told them (infer.go).
type scheme struct {
	name *syntax.Name
	def  *core.Def
	// written has the type arguments that stand in brackets.
	written []types.Atom
	steps   []step
	// takesParens marks a Go function with no parameters, as in a value.
	takesParens bool
}

// step takes a field, if it has a label, and else an argument.
type step struct {
	label *syntax.Name
	arg   operand
	given int // how many arguments stand before it in its call
}

func (s *scheme) with(steps ...step) *scheme {
	longer := *s
	longer.steps = slices.Concat(s.steps, steps)
	return &longer
}

func (s *scheme) describe() string {
	return source.Clip(types.Quantified(s.def.TypeParams, s.def.Shape), 200)
}

// global returns a use of def.
func (c *Checker) global(name *syntax.Name, def *core.Def) value {
	if len(def.TypeParams) == 0 {
		return value{Term: &core.Global{Def: def}, written: def.Shape}
	}
	return c.pending(&scheme{name: name, def: def})
}

// pending returns the value of s, which stays open unless its type arguments are known.
func (c *Checker) pending(s *scheme) value {
	found := c.solve(s)
	switch {
	case found == nil:
		return value{}
	case !slices.Contains(found.args, types.Atom{}):
		return c.instantiate(s, found)
	case found.taken < len(s.steps): // the other steps are for a value of one of those types
		return c.instantiate(s, found.completed(nil))
	}
	v := value{scheme: s, open: found.outline()}
	v.open.build = func(wanted types.Type) value { return c.instantiate(s, found.completed(wanted)) }
	return v
}

// withArguments gives type arguments to v, which must be generic.
func (c *Checker) withArguments(at source.Pos, v value, written []syntax.Type) value {
	args, ok := c.typeArguments(written)
	if !ok {
		return value{}
	}
	s := v.scheme.with()
	if count := len(s.def.TypeParams); len(s.written)+len(args) > count {
		c.Faults.Add(at, "%s takes %d type %s, and has %d here", s.name.Text, count, strings.TrimSpace(plural(count, "argument ")), len(s.written)+len(args))
		return value{}
	}
	s.written = slices.Concat(s.written, args)
	return c.pending(s)
}

func (c *Checker) instance(t *syntax.Instance) value {
	v := c.draft(t.Of)
	if v.scheme != nil {
		return c.withArguments(t.At, v, t.Args)
	}
	if v = settle(v, nil); !v.bad() {
		c.Faults.Add(t.At, "a value of type %s takes no type arguments, and one index at a time, as in: rows[i][j]", v.describe())
	}
	return value{}
}

// instantiate builds s, and takes its steps.
func (c *Checker) instantiate(s *scheme, found *solution) value {
	with := bridge.Substitution{Bridge: c.bridge, Params: s.def.TypeParams, Args: found.args}
	if i := slices.Index(found.args, types.Atom{}); i >= 0 {
		c.Faults.Add(s.name.At, "nothing here says what %s is in this use of %s; give its type arguments, as in: %[2]s[%s]",
			with.Params[i].Name, s.name.Text, strings.Join(slices.Repeat([]string{"int"}, len(with.Params)), ", "))
		return value{}
	}
	for i, v := range with.Params {
		if arg := found.args[i]; !with.Meets(v, arg) {
			c.Faults.Add(s.name.At, "%s does not meet %s, the constraint of %s in %s%s", arg.Name, v.ConstraintName(), v.Name, s.name.Text, c.whyUnmet(v, arg))
			return value{}
		}
	}
	v := value{Term: &core.Global{Def: s.def}, written: s.def.Shape}
	if !with.IsIdentity() {
		inst := core.NewInst(v.Term, s.def.Shape, with, s.name.At)
		v = value{Term: inst, written: inst.Written()}
	}
	for i, step := range s.steps {
		if step.label != nil {
			v = c.labelled(v, step.label)
			continue
		}
		if i < found.taken {
			step.arg = found.settled(i, step.arg, with)
		}
		v = c.give(c.callable(step.arg.syntax.Pos(), v), step.arg, step.given)
	}
	v.takesParens = s.takesParens && len(s.steps) == 1
	return v
}

func (c *Checker) whyUnmet(v, arg types.Atom) string {
	switch {
	case arg == types.NatType:
		return "; convert it to one of Go's numbers, as in: int n"
	case arg.Variable() != nil:
		return fmt.Sprintf("; the constraint of %s is %s", arg.Name, arg.ConstraintName())
	}
	return c.missingMethod(v.Variable().Interface, arg)
}

// generalised returns v, whose place expects nothing. If it is a function with type arguments that
// nothing tells, it stays generic in those, and they are returned too.
func (c *Checker) generalised(v value) (value, []types.Atom) {
	if v.scheme == nil {
		return settle(v, nil), nil
	}
	found := c.solve(v.scheme).completed(nil)
	var kept types.Variables
	for i, param := range v.scheme.def.TypeParams {
		if found.args[i] == (types.Atom{}) && found.rest.Scalars() == 0 {
			found.args[i] = param
			kept.Add(param)
		}
	}
	return c.instantiate(v.scheme, found), kept
}

// forParameter settles a generic function at the type of the first parameter of function that it can have.
func (c *Checker) forParameter(function, arg value) value {
	for _, param := range writtenParams(function.shape()) {
		if c.solve(arg.scheme).expecting(param, nil) != nil {
			return settle(arg, param)
		}
	}
	return settle(arg, nil)
}

// writtenParams returns the type of each parameter as it stands in shape, and then of each that is a part of one.
func writtenParams(shape *types.Shape) (params []types.Type) {
	var parts []types.Type
	for shape = shape.Meaning(); shape.Kind == types.ArrowShape; shape = shape.Parts[1].Meaning() {
		param := shape.Parts[0].Meaning()
		if params = append(params, param.Type); param.Kind == types.AndShape || param.Kind == types.TupleShape {
			for _, part := range param.Parts {
				parts = append(parts, part.Type)
			}
		}
	}
	return append(params, parts...)
}
