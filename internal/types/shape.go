package types

import (
	"slices"
	"strings"
)

// Shape is a type as someone wrote it. It decides Go signatures, and the words
// of error messages.
type Shape struct {
	Kind ShapeKind
	Type Type
	// Name is that of an atom or an alias.
	Name string
	// Parts holds an alias's meaning, an arrow's two sides, or the parts of an &,
	// a tuple or a record. For a Go type it holds the key, if any, and the element.
	Parts []*Shape
	// Labels has one label for each part of a tuple or a record.
	Labels []Label
	// Unordered marks an arrow that nobody wrote, so that the order of its parameters means nothing.
	Unordered bool
	// ReturnsFunc marks the last arrow of a Go func whose result is another func, and not further parameters.
	ReturnsFunc bool
}

// ShapeKind is the form of a Shape.
type ShapeKind uint8

const (
	AtomShape ShapeKind = iota
	AliasShape
	ArrowShape
	AndShape
	TupleShape
	RecordShape
)

// AtomOf returns the shape of an atom.
func AtomOf(atom Atom) *Shape {
	switch {
	case atom.IsComposite() && atom.Is(Map):
		return GoShape(atom, AtomOf(atom.Go.Key), AtomOf(atom.Go.Elem))
	case atom.IsComposite():
		return GoShape(atom, AtomOf(atom.Go.Elem))
	}
	return &Shape{Kind: AtomShape, Type: Of(atom), Name: atom.Name}
}

// GoShape returns the shape of a Go type, given how its key, if it has one, and its element were written.
func GoShape(atom Atom, parts ...*Shape) *Shape {
	prefix := strings.TrimSuffix(atom.Name, atom.Go.Elem.Name)
	if atom.Is(Map) {
		prefix = "map[" + parts[0].String() + "]"
	}
	return &Shape{Kind: AtomShape, Type: Of(atom), Name: prefix + parts[len(parts)-1].String(), Parts: parts}
}

// AliasOf returns meaning under a name.
func AliasOf(name string, meaning *Shape) *Shape {
	return &Shape{Kind: AliasShape, Type: meaning.Type, Name: name, Parts: []*Shape{meaning}}
}

// ArrowOf returns param -> result.
func ArrowOf(param, result *Shape) *Shape {
	return &Shape{Kind: ArrowShape, Type: Arrow(param.Type, result.Type), Parts: []*Shape{param, result}}
}

// AndOf returns the conjunction of parts, or the only part.
func AndOf(parts ...*Shape) *Shape {
	if len(parts) == 1 {
		return parts[0]
	}
	s := &Shape{Kind: AndShape, Parts: parts}
	s.Type = And(s.PartTypes()...)
	return s
}

// TupleOf returns (parts...).
func TupleOf(parts ...*Shape) *Shape {
	s := RecordOf(Positions(len(parts)), parts)
	s.Kind = TupleShape
	return s
}

// RecordOf returns {labels[0]: parts[0], ...}.
func RecordOf(labels []Label, parts []*Shape) *Shape {
	s := &Shape{Kind: RecordShape, Parts: parts, Labels: labels}
	s.Type = And(s.PartTypes()...)
	return s
}

// Positions returns the labels 1 to n.
func Positions(n int) []Label {
	labels := make([]Label, n)
	for i := range labels {
		labels[i] = Position(i + 1)
	}
	return labels
}

// IsTuple reports whether labels are those of a tuple, in order.
func IsTuple(labels []Label) bool {
	return len(labels) > 1 && slices.Equal(labels, Positions(len(labels)))
}

// PartTypes returns the type of each part, under its label if it has one.
func (s *Shape) PartTypes() []Type {
	parts := make([]Type, len(s.Parts))
	for i, part := range s.Parts {
		parts[i] = part.Type
		if s.Labels != nil {
			parts[i] = Labelled(s.Labels[i], part.Type)
		}
	}
	return parts
}

// Meaning returns s with the aliases at its top looked through.
func (s *Shape) Meaning() *Shape {
	for s.Kind == AliasShape {
		s = s.Parts[0]
	}
	return s
}

// Readable spells t the way a person would: shared parameters in front, and
// labels gathered into tuples and records.
func Readable(t Type) *Shape {
	common := t.CommonParams()
	if len(common) == 0 {
		return AndOf(conjuncts(t)...)
	}
	rest, _ := t.Apply(common)
	s := Readable(rest)
	for _, param := range slices.Backward(conjuncts(common)) {
		s = ArrowOf(param, s)
		s.Unordered = true
	}
	return s
}

// conjuncts returns a shape for each unlabelled component, and one for all the others.
func conjuncts(t Type) []*Shape {
	var parts []*Shape
	for _, i := range t.Under("") {
		if t[i].IsFunction() {
			parts = append(parts, Readable(t[i:i+1]))
		} else {
			parts = append(parts, AtomOf(t[i].Atom))
		}
	}
	labels := t.Labels()
	if len(labels) == 0 {
		return parts
	}
	if labelled := t.Pick(t.Others(t.Under(""))); len(labelled.CommonParams()) > 0 {
		return append(parts, Readable(labelled))
	}
	fields := make([]*Shape, len(labels))
	for i, label := range labels {
		fields[i] = Readable(t.Pick(t.Under(label)).Unlabelled())
	}
	if IsTuple(labels) {
		return append(parts, TupleOf(fields...))
	}
	return append(parts, RecordOf(labels, fields))
}

// Canonical spells t component by component. Two types have the same spelling
// exactly when they are isomorphic.
func Canonical(t Type) *Shape {
	parts := make([]*Shape, len(t))
	for i, c := range t {
		s := AtomOf(c.Atom)
		for _, label := range slices.Backward(c.Path()) {
			s = RecordOf([]Label{label}, []*Shape{s})
		}
		if c.IsFunction() {
			s = ArrowOf(Canonical(c.Params), s)
		}
		parts[i] = s
	}
	return AndOf(parts...)
}
