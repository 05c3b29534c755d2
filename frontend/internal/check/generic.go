package check

import (
	"cmp"
	"fmt"
	"go/token"
	gotypes "go/types"
	"maps"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/core/instance"
	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// This file has the type parameters of a definition, and their constraints.

// maxTypeParams bounds the search for type arguments.
const maxTypeParams = 64

// typeParams returns the variables that decl declares.
func (c *Checker) typeParams(decl *syntax.Decl) (params []types.Atom) {
	var written []*syntax.Name
	for i, param := range decl.TypeParams {
		if written = append(written, param.Name); param.Name.Text == syntax.Blank {
			c.Faults.Add(param.Name.At, "_ binds nothing, so it cannot name a type parameter")
		} else if _, isPredeclared := types.Predeclared[param.Name.Text]; isPredeclared {
			c.Faults.Add(param.Name.At, "%s is a type, so it cannot name a type parameter; those have names such as T", param.Name.Text)
		} else if i == maxTypeParams {
			c.Faults.Add(param.Name.At, "this is past the limit of %d type parameters", maxTypeParams)
			break
		}
		params = append(params, c.bridge.NewVariable(param.Name.Text, c.goNameFor(param.Name, params), i))
	}
	c.refuseRepeats(written)
	c.withTypeParams(params, func() {
		for i, v := range params {
			c.constrain(v, decl.TypeParams[i].Constraint)
		}
	})
	return params
}

// goNameFor returns a name for a type parameter that hides nothing which its Go function may need.
func (c *Checker) goNameFor(name *syntax.Name, others []types.Atom) string {
	isTaken := func(name string) bool {
		return token.IsKeyword(name) || gotypes.Universe.Lookup(name) != nil || name == "depth" ||
			slices.ContainsFunc(others, func(other types.Atom) bool { return other.Go.Imported.Words[0].Name == name }) ||
			slices.ContainsFunc(c.imports, func(i *core.Import) bool {
				return i.Path == core.OwnPackage && i.Package != nil && i.Package.Scope().Lookup(name) != nil
			})
	}
	goName := generated.Identifier(name.Text)
	for isTaken(goName) {
		goName += "_"
	}
	return goName
}

// withTypeParams runs check with params in scope.
func (c *Checker) withTypeParams(params []types.Atom, check func()) {
	if len(params) == 0 {
		check()
		return
	}
	for _, v := range params {
		shape, isType := c.types[v.Name]
		defer func(wasDeclared bool) {
			if c.types[v.Name], c.isDeclaredType[v.Name] = shape, wasDeclared; !isType {
				delete(c.types, v.Name)
			}
		}(c.isDeclaredType[v.Name])
		c.types[v.Name], c.isDeclaredType[v.Name] = types.AtomOf(v), true
	}
	check()
}

func (c *Checker) constrain(v types.Atom, written syntax.Type) {
	if written == nil {
		return
	}
	if name, ok := written.(*syntax.Name); ok && !c.isDeclaredType[name.Text] && c.unqualified(name) == nil {
		if _, isPredeclared := types.Constraints[name.Text]; isPredeclared {
			c.bridge.ConstrainByName(v, name.Text)
			return
		} else if _, isType := c.types[name.Text]; !isType {
			c.Faults.Add(name.At, "unknown constraint %q%s", name.Text, cmp.Or(source.Suggest(name.Text, maps.Keys(types.Constraints)), "; "+whatConstrains))
			c.bridge.ConstrainByName(v, types.IntegerConstraint) // it allows the most, so this fault brings no others
			return
		}
	}
	c.inConstraint = true
	shape := c.shape(written)
	if c.inConstraint = false; shape == nil {
		return
	}
	if atom, _ := shape.Type.Atom(); atom == types.AnyType {
		return
	} else if atom.Is(types.Interface) {
		c.bridge.Constrain(v, atom)
		return
	}
	c.Faults.Add(written.Pos(), "%s is no constraint; %s", shape.Brief(), whatConstrains)
}

const (
	whatConstrains     = "one is any, comparable, Ordered, Number, Integer, Float, or a Go interface"
	whatParamsStandFor = "a type parameter stands for one atom, such as int or []string, and not for a tuple, a record or a function"
)

// constraintHint says why a type parameter lacks something. It is "" for any other type.
func constraintHint(t types.Atom) string {
	if t.Variable() == nil {
		return ""
	}
	return fmt.Sprintf("; the constraint of %s is %s, and not every type that it allows has this", t.Name, t.ConstraintName())
}

// typeArguments returns the types in the brackets after a generic function.
func (c *Checker) typeArguments(written []syntax.Type) (args []types.Atom, ok bool) {
	for _, t := range written {
		shape := c.part(t, "a type argument")
		if shape == nil {
			return nil, false
		}
		args = append(args, shape.Type[0].Atom)
	}
	return args, true
}

// namesType reports whether an index is a type, and no value.
func (c *Checker) namesType(term syntax.Term) bool {
	switch t := term.(type) {
	case *syntax.Index:
		return c.namesType(t.Of)
	case *syntax.Instance:
		return true
	}
	return !c.quietly(func() value {
		if name, _ := c.typeNamed(term); name != nil {
			return value{Term: &core.Bool{}}
		}
		return value{}
	}).bad()
}

// asType returns the type that an index spells, or nil.
func asType(term syntax.Term) syntax.Type {
	var of syntax.Term
	var args []syntax.Type
	switch t := term.(type) {
	case *syntax.Name:
		return t
	case *syntax.Select:
		if name, ok := t.Of.(*syntax.Name); ok {
			return &syntax.NamedType{Node: t.Node, Package: name, Name: t.Label}
		}
	case *syntax.Index:
		of, args = t.Of, []syntax.Type{asType(t.By)}
	case *syntax.Instance:
		of, args = t.Of, t.Args
	}
	if of == nil || slices.Contains(args, nil) {
		return nil
	}
	switch generic := asType(of).(type) {
	case *syntax.Name:
		return &syntax.NamedType{Node: generic.Node, Name: generic, Args: args}
	case *syntax.NamedType:
		if generic.Args == nil {
			return &syntax.NamedType{Node: generic.Node, Package: generic.Package, Name: generic.Name, Args: args}
		}
	}
	return nil
}

// CheckInstances reports a use whose instance cannot be made, though each definition is right by itself.
func (c *Checker) CheckInstances(program *core.Program) {
	if len(c.Faults) > 0 {
		return
	}
	if fault := instance.Check(program); fault != nil {
		c.Faults.Add(fault.At, "%s", fault.Message)
	}
}
