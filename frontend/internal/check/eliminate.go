package check

import (
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// This file has selection and projection. With application, they are the forms that use the isomorphisms.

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

// field checks a label that is written after v.
func (c *Checker) field(v value, name *syntax.Name) value {
	c.noteFields(name, v)
	return c.noteType(name, c.labelled(v, name))
}

func (c *Checker) labelled(v value, name *syntax.Name) value {
	if v.scheme != nil {
		return c.pending(v.scheme.with(step{label: name}))
	}
	if v = settle(v, nil); v.bad() {
		return v
	}
	label := types.Label(name.Text)
	if len(v.Type().Under(label)) > 0 {
		c.warnOfMisplaced(name)
		return value{Term: core.Select(v.Term, label), written: writtenField(v.written, label)}
	}
	if t, _ := v.Type().Atom(); t.Kind == types.GoAtom && !label.IsPosition() {
		if member, hasMembers := c.goMember(v, t, name); hasMembers {
			return member
		}
	}
	what, hint := `field "`+name.Text+`"`, suggestLabel(label, v.Type())
	if label.IsPosition() {
		what = "position " + name.Text
	} else if names := labelNames(v.Type()); hint == "" && len(names) > 0 {
		hint = "; it has " + source.Clip(strings.Join(names, ", "), 200)
	}
	if advice := c.misplaced[name]; advice != "" {
		hint = "; " + advice
	} else if t, _ := v.Type().Atom(); t.Variable() != nil {
		hint = constraintHint(t)
	} else if t, _ := v.Type().Atom(); t.Is(types.String, types.Slice, types.Array) && hint == "" {
		hint = "; its length is len xs, and its first element is xs[0]"
	} else if hint == "" && v.Type()[0].Atom.Kind == types.GoAtom && !label.IsPosition() {
		hint = missingArguments(v)
	}
	c.Faults.Add(name.At, "there is no %s in %s%s", what, v.describe(), hint)
	return value{}
}

func (c *Checker) warnOfMisplaced(label *syntax.Name) {
	if advice := c.misplaced[label]; advice != "" {
		c.Warnings.Add(label.At, "warning: %s", advice)
	}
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
	return value{Term: core.NewProj(v.Term, picks), written: wanted}
}
