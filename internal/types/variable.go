package types

import (
	"cmp"
	"slices"
	"strings"
)

// Variable is what is known of a type parameter. It stands for one atom, which its constraint allows.
type Variable struct {
	// Constraint is the name of a predeclared constraint, or "" for an interface, which is then Interface.
	Constraint string
	Interface  Atom
	// IsGo says that a Go function declares it. Constraint then spells its constraint, whatever that is.
	IsGo bool
	// Allows has the predeclared types that it may have underneath. It is nil if it may have any other.
	Allows     []Atom
	Comparable bool
	// Core is the slice or the map that it must have underneath, as in ~[]E, or else the zero Atom.
	Core Atom
}

// The predeclared constraints.
const (
	AnyConstraint        = "any"
	ComparableConstraint = "comparable"
	OrderedConstraint    = "Ordered"
	NumberConstraint     = "Number"
	IntegerConstraint    = "Integer"
	FloatConstraint      = "Float"
)

// Constraints has the forms that each of those allows. It is nil for one that allows others too.
var Constraints = map[string][]Form{
	AnyConstraint: nil, ComparableConstraint: nil,
	OrderedConstraint: {Signed, Unsigned, Float, String},
	NumberConstraint:  {Signed, Unsigned, Float},
	IntegerConstraint: {Signed, Unsigned},
	FloatConstraint:   {Float},
}

// Variable returns what is known of a, or nil unless it is a type parameter.
func (a Atom) Variable() *Variable {
	if !a.Is(Parameter) {
		return nil
	}
	return a.Go.Imported.Variable
}

// ConstraintName spells the constraint of the type parameter a.
func (a Atom) ConstraintName() string {
	return cmp.Or(a.Variable().Constraint, a.Variable().Interface.Name)
}

// Always reports whether a passes test, or for a type parameter, whether every type that it allows does.
func (a Atom) Always(test func(Atom) bool) bool {
	if v := a.Variable(); v != nil {
		return v.Allows != nil && !slices.ContainsFunc(v.Allows, func(allowed Atom) bool { return !test(allowed) })
	}
	return test(a)
}

// IsAlways reports whether a is sure to have one of the given forms.
func (a Atom) IsAlways(forms ...Form) bool {
	return a.Always(func(t Atom) bool { return t.Is(forms...) })
}

// Wraps reports whether a is sure to be one of Go's integers, whose sums and products may be grouped in any way.
func (a Atom) Wraps() bool { return a.IsAlways(Signed, Unsigned) }

// Variables is a set of type parameters, in the order in which they were declared.
type Variables []Atom

// Add adds the type parameters in a, and those that their constraints mention.
func (vs *Variables) Add(a Atom) {
	switch {
	case a.Kind != GoAtom || !a.Go.isGeneric:
	case a.Is(Parameter):
		if at, isKnown := slices.BinarySearchFunc(*vs, a, Atom.compare); !isKnown {
			*vs = slices.Insert(*vs, at, a)
			vs.Add(a.Variable().Interface)
		}
	case a.Go.Imported != nil:
		for _, v := range a.Go.Imported.Mentions {
			vs.Add(v)
		}
	default:
		vs.Add(a.Go.Key)
		vs.Add(a.Go.Elem)
	}
}

// AddType adds those in t.
func (vs *Variables) AddType(t Type) {
	for i, c := range t {
		if vs.Add(c.Atom); c.generic && (i == 0 || c.paramList != t[i-1].paramList) {
			vs.AddType(c.Params)
		}
	}
}

// IsGeneric reports whether there is a type parameter in a.
func (a Atom) IsGeneric() bool { return a.Kind == GoAtom && a.Go.isGeneric }

// IsGeneric reports whether there is a type parameter in t.
func (t Type) IsGeneric() bool {
	return slices.ContainsFunc(t, func(c *Component) bool { return c.generic || c.Atom.IsGeneric() })
}

// Variables returns the type parameters in t.
func (t Type) Variables() (vs Variables) {
	vs.AddType(t)
	return vs
}

// Map returns c with change applied to each atom in it.
func (c *Component) Map(change func(Atom) Atom) *Component {
	if !c.generic {
		return c.WithAtom(change(c.Atom))
	}
	return c.withParams(internParams(c.Params.Map(change))).WithAtom(change(c.Atom))
}

// Map returns t with change applied to each atom that has a type parameter in it. The components may then come in another order.
func (t Type) Map(change func(Atom) Atom) Type {
	if !t.IsGeneric() {
		return t
	}
	mapped := make(Type, len(t))
	for i, c := range t {
		mapped[i] = c.Map(change)
	}
	return And(mapped)
}

// Map is the same for a type as it was written.
func (s *Shape) Map(change func(Atom) Atom) *Shape {
	if s == nil || !s.Type.IsGeneric() {
		return s
	}
	if s.Kind == AtomShape {
		return AtomOf(change(s.Type[0].Atom))
	}
	mapped := *s
	mapped.Type, mapped.Parts = s.Type.Map(change), make([]*Shape, len(s.Parts))
	for i, part := range s.Parts {
		mapped.Parts[i] = part.Map(change)
	}
	return &mapped
}

// Quantified spells a type after its type parameters, as in [T: Number] []T -> T.
func Quantified(params []Atom, s *Shape) string {
	if len(params) == 0 {
		return s.String()
	}
	words := make([]string, len(params))
	for i, param := range params {
		if words[i] = param.Name; param.ConstraintName() != AnyConstraint {
			words[i] += ": " + param.ConstraintName()
		}
	}
	return "[" + strings.Join(words, ", ") + "] " + s.String()
}
