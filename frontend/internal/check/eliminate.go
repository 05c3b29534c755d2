package check

import (
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// This file has the forms that use the isomorphisms: application, selection and projection.

func (c *Checker) apply(t *syntax.Apply) value {
	function := c.term(t.Func)
	for i, written := range t.Args {
		arg := c.term(written)
		if anyBad(function, arg) {
			function = value{}
			continue
		}
		if name, ok := t.Func.(*syntax.Name); ok && i == 0 {
			if op, ok := c.predeclared(name.Text); ok && arg.Type().Equal(op.Params[0]) {
				function = value{Term: core.NewPrim(op, arg.Term)}
				continue
			}
		}
		fitted := fit(function.Type().CommonParams(), arg.Term)
		if fitted == nil {
			c.refuseArgument(written.Pos(), function, arg, i)
			function = value{}
			continue
		}
		function = value{core.NewApp(function.Term, fitted), writtenAfter(function.written, fitted.Type())}
	}
	return function
}

// fit returns arg if params has room for it, or else arg under the lowest position that fits, or nil.
func fit(params types.Type, arg core.Term) core.Term {
	if _, ok := params.Find(arg.Type()); ok {
		return arg
	}
	for _, label := range params.Labels() {
		if !label.IsPosition() {
			break
		}
		if _, ok := params.Find(types.Labelled(label, arg.Type())); ok {
			return core.NewLabel(label, arg)
		}
	}
	return nil
}

func (c *Checker) refuseArgument(at source.Pos, function, arg value, given int) {
	t := function.Type()
	params := t.CommonParams()
	switch {
	case t.Scalars() == len(t) && given > 0:
		c.Faults.Add(at, "one argument too many: the call is complete before it, with type %s", function.describe())
	case t.Scalars() == len(t):
		c.Faults.Add(at, "this argument is given to a value of type %s, which is not a function", function.describe())
	case len(params) == 0:
		c.Faults.Add(at, "an argument goes to every component of %s, but not all of them take %s", function.describe(), arg.describe())
	default:
		hint := ""
		for _, label := range arg.Type().Labels() {
			if hint == "" && len(params.Under(label)) == 0 {
				hint = suggestLabel(label, params)
			}
		}
		c.Faults.Add(at, "an argument of type %s does not fit the function, of type %s%s", arg.describe(), function.describe(), hint)
	}
}

func suggestLabel(label types.Label, among types.Type) string {
	if label.IsPosition() {
		return ""
	}
	return source.Suggest(string(label), slices.Values(labelNames(among)))
}

func labelNames(t types.Type) []string {
	var names []string
	for _, label := range t.Labels() {
		names = append(names, string(label))
	}
	return names
}

func (c *Checker) field(v value, name *syntax.Name) value {
	if v.bad() {
		return v
	}
	label := types.Label(name.Text)
	if len(v.Type().Under(label)) > 0 {
		return value{core.Select(v.Term, label), writtenField(v.written, label)}
	}
	what, hint := `field "`+name.Text+`"`, suggestLabel(label, v.Type())
	if label.IsPosition() {
		what = "position " + name.Text
	} else if names := labelNames(v.Type()); hint == "" && len(names) > 0 {
		hint = "; it has " + source.Clip(strings.Join(names, ", "), 200)
	}
	c.Faults.Add(name.At, "there is no %s in %s%s", what, v.describe(), hint)
	return value{}
}

func (c *Checker) project(at source.Pos, wanted *types.Shape, v value) value {
	if wanted == nil || v.bad() {
		return value{}
	}
	t := v.Type()
	picks, ok := t.Find(wanted.Type)
	if !ok {
		c.Faults.Add(at, "cannot project %s out of %s, which does not have all its components", wanted.Brief(), v.describe())
		return value{}
	}
	if tied := wanted.Type.Common(t.Pick(t.Others(picks))); len(tied) > 0 {
		c.Warnings.Add(at, "warning: this proj has a choice among components of type %s, and takes the first", types.Readable(tied[:1]).Brief())
	}
	return value{core.NewProj(v.Term, picks), wanted}
}
