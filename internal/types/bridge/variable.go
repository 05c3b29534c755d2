package bridge

import (
	"fmt"
	"go/token"
	gotypes "go/types"
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// basics are the predeclared types that a constraint may allow and that have operators.
var basics = strings.Fields("int int8 int16 int32 int64 uint uint8 uint16 uint32 uint64 uintptr float32 float64 string")

// NewVariable returns the type parameter at an index of a definition. It allows any type until it is given a constraint.
func (b *Bridge) NewVariable(name, goName string, index int) types.Atom {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	param := gotypes.NewTypeParam(gotypes.NewTypeName(token.NoPos, nil, goName, nil), gotypes.Universe.Lookup(types.AnyConstraint).Type())
	return b.variable(name, param, index)
}

func (b *Bridge) variable(name string, param *gotypes.TypeParam, index int) types.Atom {
	imported := &types.Imported{Source: param, Words: []types.GoName{{Name: param.Obj().Name()}}, Variable: &types.Variable{Constraint: types.AnyConstraint}}
	// It sorts after all other types, and by its place, so that no canonical form depends on its name.
	atom := types.NewImported(name, fmt.Sprintf("~%06d", index), types.Parameter, imported)
	b.atoms.Set(param, atom)
	return atom
}

// ConstrainByName gives a variable one of the predeclared constraints.
func (b *Bridge) ConstrainByName(v types.Atom, name string) {
	var terms []*gotypes.Term
	for _, basic := range basics {
		if types.Predeclared[basic].Is(types.Constraints[name]...) {
			terms = append(terms, gotypes.NewTerm(true, gotypes.Universe.Lookup(basic).Type()))
		}
	}
	if terms == nil {
		b.constrain(v, gotypes.Universe.Lookup(name).Type())
	} else {
		b.constrain(v, gotypes.NewInterfaceType(nil, []gotypes.Type{gotypes.NewUnion(terms)}).Complete())
	}
	v.Variable().Constraint = name
}

// Constrain gives a variable an interface as its constraint.
func (b *Bridge) Constrain(v, constraint types.Atom) {
	b.constrain(v, b.Go(constraint))
	v.Variable().Constraint, v.Variable().Interface = "", constraint
}

func (b *Bridge) constrain(v types.Atom, constraint gotypes.Type) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	v.Go.Imported.Source.(*gotypes.TypeParam).SetConstraint(constraint)
	b.describe(v.Variable(), constraint)
}

// describe notes what a constraint allows.
func (b *Bridge) describe(v *types.Variable, constraint gotypes.Type) {
	v.Comparable = constraint.Underlying().(*gotypes.Interface).IsComparable()
	allowed, isRestricted := underlyingTypes(constraint)
	if len(allowed) == 1 {
		v.Core = b.atom(allowed[0])
	}
	for _, t := range allowed {
		basic, isBasic := t.(*gotypes.Basic)
		if isRestricted = isRestricted && isBasic && basic.Info()&gotypes.IsOrdered != 0; isRestricted {
			v.Allows = append(v.Allows, b.atom(t))
		}
	}
	if !isRestricted {
		v.Allows = nil
	}
}

// underlyingTypes returns what the types that a constraint allows have underneath, and whether it restricts that at all.
func underlyingTypes(constraint gotypes.Type) (allowed []gotypes.Type, isRestricted bool) {
	switch t := constraint.Underlying().(type) {
	case *gotypes.Interface:
		for embedded := range t.EmbeddedTypes() {
			own, restricts := underlyingTypes(embedded)
			if restricts && !isRestricted {
				allowed, isRestricted = own, true
			} else if restricts {
				allowed = slices.DeleteFunc(allowed, func(t gotypes.Type) bool {
					return !slices.ContainsFunc(own, func(other gotypes.Type) bool { return gotypes.Identical(t, other) })
				})
			}
		}
		return allowed, isRestricted
	case *gotypes.Union:
		for term := range t.Terms() {
			own, restricts := underlyingTypes(term.Type())
			if !restricts {
				return nil, false
			}
			allowed = append(allowed, own...)
		}
		return allowed, true
	default:
		return []gotypes.Type{t}, true
	}
}

// VariablesOf returns the type parameters of a Go function.
func (b *Bridge) VariablesOf(sig *gotypes.Signature) (variables []types.Atom) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	for param := range sig.TypeParams().TypeParams() {
		variables = append(variables, b.atom(param))
	}
	return variables
}

// importedVariable returns the atom for a type parameter that Go declares.
func (b *Bridge) importedVariable(param *gotypes.TypeParam) types.Atom {
	atom := b.variable(param.Obj().Name(), param, param.Index())
	v := atom.Variable()
	v.Constraint, v.IsGo = b.Describe(param.Constraint()), true
	b.describe(v, param.Constraint())
	return atom
}

// Meets reports whether t may stand for the variable v, where s has the types for the other variables that its constraint mentions.
func (s Substitution) Meets(v, t types.Atom) bool {
	own, constraint := v.Variable(), v.Go.Imported.Source.(*gotypes.TypeParam).Constraint()
	switch {
	case constraint.Underlying().(*gotypes.Interface).Empty():
		return true
	case t == types.NatType:
		return !own.IsGo && (own.Constraint == types.ComparableConstraint || own.Constraint == types.OrderedConstraint)
	case own.Comparable && !t.IsComparable():
		return false
	}
	s.Bridge.mutex.Lock()
	defer s.Bridge.mutex.Unlock()
	return gotypes.Satisfies(s.Bridge.goType(t), s.goType(constraint).Underlying().(*gotypes.Interface))
}

// Constraint spells the constraint of v with the substitution made.
func (s Substitution) Constraint(v types.Atom) string {
	if !s.Bridge.IsRelative(v) {
		return v.ConstraintName()
	}
	s.Bridge.mutex.Lock()
	defer s.Bridge.mutex.Unlock()
	text := s.Bridge.Describe(s.goType(v.Go.Imported.Source.(*gotypes.TypeParam).Constraint()))
	if inner, isBraced := strings.CutPrefix(text, "interface{"); isBraced && strings.HasPrefix(inner, "~") {
		return strings.TrimSuffix(inner, "}")
	}
	return text
}

// IsRelative reports whether the constraint of v mentions a type parameter.
func (b *Bridge) IsRelative(v types.Atom) bool {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return len(b.mentions(v.Go.Imported.Source.(*gotypes.TypeParam).Constraint())) > 0
}

// IsConstraintOnly reports whether t is an interface that no value can have.
func IsConstraintOnly(t gotypes.Type) bool {
	set, isInterface := t.Underlying().(*gotypes.Interface)
	return isInterface && !set.IsMethodSet()
}
