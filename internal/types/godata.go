package types

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/intern"
)

// GoType is the structure of an atom that is one of Go's own types. Equal types are the same pointer.
type GoType struct {
	Form Form
	// Bits is the size of a number. It is 0 for int and uint, whose size depends on the machine.
	Bits      int
	Elem, Key Atom
	Len       int
	// Depth counts the types around the innermost, and Cells the values in the nested arrays of one value.
	Depth, Cells int
	// Imported is nil unless the type comes from Go source, and is more than a slice, an array, a map or a pointer.
	Imported  *Imported
	isGeneric bool // there is a type parameter in it
	// spelling is the name, with a mark on each extern type in it, which may be named like a predeclared one.
	spelling string
}

// Form is the kind of a GoType.
type Form uint8

const (
	Signed Form = iota + 1
	Unsigned
	Float
	String
	Interface
	Slice
	Array
	Map
	Pointer
	Boolean // a named one, since bool itself is Bool
	Struct
	Func
	Channel
	Opaque    // a complex number or an unsafe pointer, which can only be passed on
	Parameter // a type parameter
)

var goTypes intern.Table[string, GoType] // by spelling

func goAtom(name string, t GoType) Atom {
	t.Cells = max(t.Cells, 1)
	return Atom{Kind: GoAtom, Name: name, Go: goTypes.Get(t.spelling, func() *GoType { made := t; return &made })}
}

func basic(name string, form Form, bits int) Atom {
	return goAtom(name, GoType{Form: form, Bits: bits, spelling: name})
}

// The atoms that the compiler itself names.
var (
	NatType, BoolType = Nat[0].Atom, Bool[0].Atom

	IntType     = basic("int", Signed, 0)
	RuneType    = basic("int32", Signed, 32)
	ByteType    = basic("uint8", Unsigned, 8)
	Float64Type = basic("float64", Float, 64)
	StringType  = basic("string", String, 0)
	AnyType     = basic("any", Interface, 0)
)

// Predeclared has the atom for each name of a type that needs no declaration.
var Predeclared = func() map[string]Atom {
	all := map[string]Atom{"bool": BoolType, "byte": ByteType, "rune": RuneType}
	atoms := []Atom{NatType, BoolType, IntType, basic("uint", Unsigned, 0), basic("float32", Float, 32), Float64Type, StringType}
	atoms = append(atoms, AnyType, basic("error", Interface, 0), basic("uintptr", Unsigned, 0), basic("complex64", Opaque, 0), basic("complex128", Opaque, 0))
	for _, bits := range []int{8, 16, 32, 64} {
		atoms = append(atoms, basic("int"+strconv.Itoa(bits), Signed, bits), basic("uint"+strconv.Itoa(bits), Unsigned, bits))
	}
	for _, atom := range atoms {
		all[atom.Name] = atom
	}
	return all
}()

func (a Atom) spelling() string {
	switch a.Kind {
	case GoAtom:
		return a.Go.spelling
	case ExternAtom:
		return "<" + a.Name + ">"
	}
	return a.Name
}

func around(prefix string, elem Atom, t GoType) Atom {
	t.Elem, t.Depth, t.spelling = elem, 1, cmp.Or(t.spelling, prefix)+elem.spelling()
	t.isGeneric = elem.IsGeneric() || t.Key.IsGeneric()
	if elem.Kind == GoAtom {
		t.Depth = max(t.Depth, elem.Go.Depth+1)
	}
	if t.Key.Kind == GoAtom {
		t.Depth += t.Key.Go.Depth
	}
	return goAtom(prefix+elem.Name, t)
}

// SliceOf returns []elem.
func SliceOf(elem Atom) Atom { return around("[]", elem, GoType{Form: Slice}) }

// ArrayOf returns [length]elem.
func ArrayOf(length int, elem Atom) Atom {
	cells := int64(length)
	if elem.Is(Array) {
		cells *= int64(elem.Go.Cells)
	}
	return around("["+strconv.Itoa(length)+"]", elem, GoType{Form: Array, Len: length, Cells: int(min(cells, MaxArray+1))})
}

// PointerTo returns *elem.
func PointerTo(elem Atom) Atom { return around("*", elem, GoType{Form: Pointer}) }

// MapOf returns map[key]elem.
func MapOf(key, elem Atom) Atom {
	return around("map["+key.Name+"]", elem, GoType{Form: Map, Key: key, spelling: "map[" + key.spelling() + "]"})
}

// Is reports whether a is a Go type of one of the given forms.
func (a Atom) Is(forms ...Form) bool { return a.Kind == GoAtom && slices.Contains(forms, a.Go.Form) }

// IsInteger reports whether a is one of Go's integer types. Nat is none.
func (a Atom) IsInteger() bool { return a.Is(Signed, Unsigned) }

// IsWhole reports whether a is an integer type or Nat.
func (a Atom) IsWhole() bool { return a.IsInteger() || a == NatType }

// IsNumber reports whether a is a number type of Go's, or Nat.
func (a Atom) IsNumber() bool { return a.IsWhole() || a.Is(Float) }

// HasNil reports whether nil is a value of a.
func (a Atom) HasNil() bool { return a.Is(Slice, Map, Pointer, Interface, Func, Channel) }

// IsComparable reports whether Go's == is known to be right for a. It is wrong for a large Nat.
func (a Atom) IsComparable() bool {
	switch {
	case a.Is(Array):
		return a.Go.Elem.IsComparable()
	case a.Is(Struct):
		return a.Go.Imported.Comparable
	case a.Is(Parameter):
		return a.Variable().Comparable
	}
	return a == BoolType || a.Kind == GoAtom && !a.Is(Slice, Map, Func)
}

// IsMixed reports whether a value of a may hold floats or interfaces. Then it need not equal itself, and == may panic.
func (a Atom) IsMixed() bool {
	return a.Is(Interface, Array, Struct, Opaque) || a.Is(Parameter) && a.Variable().Allows == nil
}

// IsComposite reports whether a is a slice, an array, a map or a pointer that has no name of its own.
func (a Atom) IsComposite() bool { return a.Is(Slice, Array, Map, Pointer) && a.Go.Imported == nil }

// IsIterator reports whether a is a func that a loop can go over.
func (a Atom) IsIterator() bool { return a.Is(Func) && len(a.Go.Imported.Yields) > 0 }

// Basic returns the predeclared type under a number, a string or a truth value, and else a itself.
func (a Atom) Basic() Atom {
	if a.Is(Signed, Unsigned, Float, String, Boolean) && a.Go.Imported != nil {
		return Predeclared[a.Go.Imported.Source.Underlying().String()]
	}
	return a
}

// Ranged returns the types that a loop over a gives its two names. It returns as many as there may be, or none.
func (a Atom) Ranged() []Atom {
	switch {
	case a.IsWhole():
		return []Atom{a}
	case a.Is(String):
		return []Atom{IntType, RuneType}
	case a.Is(Slice, Array):
		return []Atom{IntType, a.Go.Elem}
	case a.IsIterator():
		return a.Go.Imported.Yields
	}
	return nil
}

// Atom returns the atom that t is, if it is one atom with no label and no parameter.
func (t Type) Atom() (Atom, bool) {
	if len(t) != 1 || t[0].Label != "" || t[0].IsFunction() {
		return Atom{}, false
	}
	return t[0].Atom, true
}

// HasGoData reports whether one of Go's types is anywhere in t.
func (t Type) HasGoData() bool {
	return slices.ContainsFunc(t, func(c *Component) bool { return c.goData || c.Atom.Kind == GoAtom })
}

// WithAtom returns c with another atom under the same parameters and labels.
func (c *Component) WithAtom(atom Atom) *Component {
	if c.Inner != nil {
		return c.Inner.WithAtom(atom).withLabel(c.Label)
	}
	return internComponent(componentKey{params: c.paramList, atom: atom})
}
