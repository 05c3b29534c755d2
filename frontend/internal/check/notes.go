package check

import (
	"cmp"
	"go/token"
	gotypes "go/types"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/notes"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// This file has what the checker writes down for explain and the editor.

// placed gives v the place of its term, now or when it is settled.
func (c *Checker) placed(term syntax.Term, v value) value {
	finish := func(v value) value {
		if v.bad() {
			return v
		}
		if _, isName := term.(*syntax.Name); !isName { // whose term its other uses share
			core.Placed(v.Term, term.Pos())
		}
		if c.Notes != nil && c.Notes.WantsTags {
			v.Term = c.tagged(term, v.Term)
		}
		return v
	}
	if v.open == nil {
		return finish(v)
	}
	if c.Notes != nil {
		inner, outer := v.open, *v.open
		outer.build = func(wanted types.Type) value { return finish(inner.build(wanted)) }
		v.open = &outer
	}
	return v
}

// tagged returns t with a tag on each component. It leaves a function alone, and a term whose parts tell whether it is needed.
func (c *Checker) tagged(term syntax.Term, t core.Term) core.Term {
	switch term.(type) {
	case *syntax.Tuple, *syntax.Annotated, *syntax.Record, *syntax.Let, *syntax.If, *syntax.Loop, *syntax.Mu:
		return t
	}
	if _, isSum := t.(*core.Sum); isSum || t.Type().Scalars() < len(t.Type()) {
		return t
	}
	number := len(c.Notes.Tagged)
	c.Notes.Tagged = append(c.Notes.Tagged, term)
	if atom, ok := t.Type().Atom(); ok {
		return core.NewPrim(prim.Tag(number, atom), t)
	}
	whole := core.NewVar("parts", t.Type())
	parts := make([]core.Term, len(t.Type()))
	for i, component := range t.Type() {
		parts[i] = core.NewPrim(prim.Tag(number, component.Atom), core.Component(whole, i))
		for _, label := range slices.Backward(component.Path()) {
			parts[i] = core.NewLabel(label, parts[i])
		}
	}
	return core.NewLet(whole, t, core.NewSum(parts...))
}

// untagged is for where the checker goes by the form of a term.
func untagged(t core.Term) core.Term {
	if tag, ok := t.(*core.Prim); ok && tag.Op.Form == prim.Tagging {
		return untagged(tag.Args[0])
	}
	return t
}

// noteType notes that name stands for v, and returns v.
func (c *Checker) noteType(name *syntax.Name, v value) value {
	if c.Notes != nil && !v.bad() {
		c.Notes.Meaning(name).Type = func() string { return c.spellType(v) }
	}
	return v
}

func (c *Checker) spellType(v value) string {
	switch {
	case v.scheme != nil:
		found := c.solve(v.scheme)
		with, unknown := found.known()
		return types.Quantified(unknown, cmp.Or(found.written, types.Readable(found.rest)).Map(with.Atom))
	case v.open == nil:
		return v.shape().String()
	}
	if t := v.open.resolve(nil); len(t) > 0 {
		return types.Readable(t).String()
	}
	return ""
}

func (c *Checker) noteTypeName(name *syntax.Name, shape *types.Shape) {
	if c.Notes != nil && shape != nil {
		meaning := c.Notes.Meaning(name)
		meaning.IsType, meaning.Type = true, func() string { return shape.Meaning().String() }
	}
}

// noteScope notes the types that could stand in place of an unknown name, and the values too if asked.
func (c *Checker) noteScope(name *syntax.Name, withValues bool) {
	if c.Notes == nil {
		return
	}
	var members []notes.Member
	own := c.importNamed("", name.At)
	for _, text := range c.valueNames(name.At) {
		member := notes.Member{Name: text}
		if locals := c.locals[text]; len(locals) > 0 && !locals[len(locals)-1].value.bad() {
			member.Type = c.spellType(locals[len(locals)-1].value)
		} else if c.isFree(text) && own != nil && own.Package != nil {
			member.Go = own.Package.Scope().Lookup(text)
		}
		if _, isType := member.Go.(*gotypes.TypeName); withValues || isType || c.importNamed(text, name.At) != nil {
			members = append(members, member)
		}
	}
	for text := range c.types {
		members = append(members, notes.Member{Name: text, IsType: true})
	}
	c.Notes.Meaning(name).Others = func() []notes.Member { return members }
}

func (c *Checker) noteGo(name *syntax.Name, object gotypes.Object) {
	if c.Notes != nil && object != nil {
		c.Notes.Meaning(name).Go = object
	}
}

// noteFields notes the labels that v has, where label is one.
func (c *Checker) noteFields(label *syntax.Name, v value) {
	if c.Notes == nil || v.bad() {
		return
	}
	c.Notes.Meaning(label).Others = func() (members []notes.Member) {
		whole, holes := outline(v)
		for _, h := range holes {
			whole = types.And(whole, types.Type{h.frame})
		}
		for _, label := range whole.Labels() {
			field := c.quietly(func() value { return c.labelled(v, &syntax.Name{Text: string(label)}) })
			members = append(members, notes.Member{Name: string(label), Type: c.spellType(field)})
		}
		return members
	}
}

// noteMembers notes the fields and methods of a Go type, where label is one.
func (c *Checker) noteMembers(label *syntax.Name, t gotypes.Type) {
	if c.Notes == nil {
		return
	}
	c.Notes.Meaning(label).Others = func() (members []notes.Member) {
		for _, name := range c.memberNames(t, label.At) {
			if object, _, _ := gotypes.LookupFieldOrMethod(t, true, c.ownPackage(label.At), name); object != nil {
				members = append(members, notes.Member{Name: name, Type: c.bridge.Describe(object.Type()), Go: object})
			}
		}
		return members
	}
}

// notePackage notes the names of a package, where name is one.
func (c *Checker) notePackage(name *syntax.Name, imported *core.Import) {
	if c.Notes == nil {
		return
	}
	c.Notes.Meaning(name).Others = func() (members []notes.Member) {
		for _, name := range imported.Package.Scope().Names() {
			if object := imported.Package.Scope().Lookup(name); token.IsExported(name) || imported.Path == core.OwnPackage {
				members = append(members, notes.Member{Name: name, Type: c.bridge.Describe(object.Type()), Go: object})
			}
		}
		return members
	}
}
