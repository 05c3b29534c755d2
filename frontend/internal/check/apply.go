package check

import (
	"fmt"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/printing/layout"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

func (c *Checker) apply(t *syntax.Apply) value {
	for i, arg := range t.Args {
		if !c.checkCallStyle(t, i, arg) {
			return value{}
		}
	}
	function, args, isBuiltin := c.builtinCall(t)
	if !isBuiltin {
		function, args = c.draft(t.Func), t.Args
	}
	var steps []step
	for i, written := range args {
		arg := c.operand(written)
		if anyBad(function, arg.value) {
			function = value{}
			continue
		}
		if function.scheme != nil {
			steps = append(steps, step{arg: arg, given: i})
			continue
		}
		if name, ok := t.Func.(*syntax.Name); ok && i == 0 && !isBuiltin {
			if op, ok := c.predeclared(name); ok {
				if arg.value = settle(arg.value, op.Params[0]); !arg.bad() && arg.Type().Equal(op.Params[0]) {
					function = value{Term: core.NewPrim(op, arg.Term)}
					continue
				}
			}
		}
		function = c.give(c.callable(t.At, settle(function, nil)), arg, len(t.Args)-len(args)+i)
	}
	if function.scheme != nil {
		return c.pending(function.scheme.with(steps...))
	}
	return function
}

// give applies function to arg, which is tried as it is, then by position, and then, if it is a tuple, part by part.
func (c *Checker) give(function value, arg operand, given int) value {
	if anyBad(function, arg.value) {
		return value{}
	}
	if arg.isGenericFunction() {
		return c.give(function, arg.as(c.forParameter(function, arg.value)), given)
	}
	to, fits := placeFor(function, arg.value)
	if !fits {
		return c.spread(function, arg, given)
	}
	if to.rival != nil {
		c.Faults.Add(arg.syntax.Pos(), "this constant could be %s or %s, as the order of the function's parameters is lost here; give it a type, as in: (1 : %[1]s)",
			to.chosen.Atom.Name, to.rival.Atom.Name)
		return value{}
	}
	v := settle(arg.value, to.wanted)
	if v.bad() {
		return v
	}
	if !v.Type().Equal(to.wanted) {
		return c.refuseArgument(function, arg.as(v), given)
	}
	if to.position != "" {
		v.Term = core.NewLabel(to.position, v.Term)
	}
	return value{Term: core.NewApp(function.Term, v.Term), written: writtenAfter(function.written, v.Type())}
}

// placement is the parameters that an argument goes to.
type placement struct {
	wanted   types.Type
	position types.Label // the label that it takes, or ""
	// rival, if it is not nil, is a parameter that a constant could take as well as chosen.
	chosen, rival *types.Component
}

func placeFor(function, arg value) (placement, bool) {
	params := function.Type().CommonParams()
	if to, ok := placeAmong(function, params, arg, ""); ok {
		return to, true
	}
	for _, label := range params.Labels() {
		if !label.IsPosition() {
			break
		}
		if to, ok := placeAmong(function, params, arg, label); ok {
			return to, true
		}
	}
	return placement{}, false
}

// placeAmong finds room among params for arg, under position if that is not "". Each
// constant takes the first free parameter of its kind, in written order.
func placeAmong(function value, params types.Type, arg value, position types.Label) (to placement, fits bool) {
	fixed, holes := outline(arg)
	if to.position = position; position != "" {
		fixed, holes = around(arg, func(t types.Type) types.Type { return types.Labelled(position, t) })
	}
	taken, fits := params.Find(fixed)
	if !fits {
		return to, false
	}
	parts := []types.Type{fixed}
	if len(holes) > 0 {
		free, isOrdered := params.Pick(params.Others(taken)), true
		if params.HasGoData() { // else only a Nat will do, and order does not matter
			free, isOrdered = inWrittenOrder(function.written, free)
		}
		for _, h := range holes {
			suits := func(c *types.Component) bool {
				return c.Label == h.frame.Label && h.kind.accepts(c.Atom) && frameOf(c) == h.frame
			}
			first := slices.IndexFunc(free, suits)
			if first < 0 {
				return to, false
			}
			if other := slices.IndexFunc(free, func(c *types.Component) bool { return !isOrdered && c != free[first] && suits(c) }); other >= 0 {
				to.chosen, to.rival = free[first], free[other]
			}
			parts = append(parts, free[first:first+1])
		}
	}
	if to.wanted = types.And(parts...); position != "" {
		to.wanted = to.wanted.Unlabelled()
	}
	return to, true
}

// spread gives the parts of a tuple one after another, so that f(a, b) is f a b.
func (c *Checker) spread(function value, arg operand, given int) value {
	parts, wrap := arg.parts, func(call core.Term) core.Term { return call }
	if parts == nil && arg.open == nil && types.IsTuple(arg.Type().Labels()) && len(arg.Type().Under("")) == 0 {
		tuple := core.NewVar("args", arg.Type())
		for _, label := range arg.Type().Labels() {
			parts = append(parts, arg.as(value{Term: core.Select(tuple, label)}))
		}
		wrap = func(call core.Term) core.Term { return core.NewLet(tuple, arg.Term, call) }
	}
	if len(parts) == 0 {
		return c.refuseArgument(function, arg, given)
	}
	if _, fits := placeFor(function, parts[0].value); !fits {
		return c.refuseArgument(function, arg, given)
	}
	warned := false
	for i, part := range parts {
		if !warned && skipsAhead(function, part.value) {
			c.Warnings.Add(part.syntax.Pos(), "warning: this argument goes to a later parameter, which is the first of its type; in Go the arguments would be in the wrong order")
			warned = true
		}
		if function = c.give(function, part, given+i); function.bad() {
			return function
		}
	}
	return value{Term: wrap(function.Term), written: function.written}
}

// skipsAhead reports whether arg fits function, but not its next parameter in written order.
func skipsAhead(function, arg value) bool {
	to, fits := placeFor(function, arg)
	order, isOrdered := inWrittenOrder(function.written, function.Type().CommonParams())
	if fits && to.position != "" {
		to.wanted = types.Labelled(to.position, to.wanted)
	}
	return fits && isOrdered && !slices.Contains(to.wanted, order[0])
}

func (c *Checker) refuseArgument(function value, o operand, given int) value {
	t, at := function.Type(), o.syntax.Pos()
	params := t.CommonParams()
	var only types.Type
	if len(params) == 1 {
		only = params // a constant then says for itself why it does not fit
	}
	arg := settle(o.value, only)
	switch {
	case arg.bad():
	case t.Scalars() == len(t) && given > 0:
		c.Faults.Add(at, "one argument too many: the call is complete before it, with type %s", function.describe())
	case t.Scalars() == len(t):
		c.Faults.Add(at, "this argument is given to a value of type %s, which is not a function%s", function.describe(), notAFunction(function, o.syntax))
	case len(params) == 0:
		c.Faults.Add(at, "an argument goes to every component of %s, but not all of them take %s", function.describe(), arg.describe())
	default:
		c.Faults.Add(at, "an argument of type %s does not fit the function, of type %s%s", arg.describe(), function.describe(), whyNotFit(arg, params))
	}
	return value{}
}

// checkCallStyle looks for f(x).l and f(x)[i], in which the label or the index belongs to (x). It reports whether checking can go on.
func (c *Checker) checkCallStyle(t *syntax.Apply, i int, arg syntax.Term) bool {
	tuple := syntax.LeadingTuple(arg)
	if tuple == nil || !tuple.Touches || arg == syntax.Term(tuple) {
		return true
	}
	function, inside := "f", "x"
	switch t.Func.(type) {
	case *syntax.Name, *syntax.Select:
		if i == 0 {
			function = source.Clip(layout.Line(t.Func), 40)
		}
	}
	switch only := tuple.Parts[0].(type) {
	case *syntax.Name, *syntax.Number, *syntax.Literal:
		if len(tuple.Parts) == 1 {
			inside = source.Clip(layout.Line(only), 40)
		}
	}
	label := labelAfter(arg)
	if label == nil {
		c.Faults.Add(arg.Pos(), "these brackets belong to the argument, and not to the call; for the call, write (%s %s)[…]", function, inside)
		return false
	}
	c.misplaced[label] = fmt.Sprintf(".%s belongs to the argument, and not to the call; for the call, write (%s %s).%[1]s", label.Text, function, inside)
	return true
}

// labelAfter returns the label that follows the parentheses at the start of term, or nil if none does.
func labelAfter(term syntax.Term) *syntax.Name {
	switch t := term.(type) {
	case *syntax.Select:
		if _, isTuple := t.Of.(*syntax.Tuple); isTuple {
			return t.Label
		}
		return labelAfter(t.Of)
	case *syntax.Index:
		return labelAfter(t.Of)
	case *syntax.Cut:
		return labelAfter(t.Of)
	case *syntax.Call:
		return labelAfter(t.Of)
	}
	return nil
}
