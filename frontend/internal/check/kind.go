package check

import (
	"cmp"

	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// kind is what is known of an atom that a constant has yet to take from its use.
type kind struct {
	traits
	// atom is the type, if the trait known says that a value which is no constant has settled it.
	atom types.Atom
	// elem is the kind of the elements of a list, or nil if it has none. Length is -1 for lists of several lengths.
	elem   *kind
	length int
}

type traits uint16

const (
	numeric traits = 1 << iota
	signed         // it has a minus sign or a bit operator, so it is no Nat
	whole          // it is no float
	character
	fractional
	text
	list
	nillable
	inLoop // it was written inside a loop or inside [ ]
	fromGo // it has an integer that a Go package declares
	known
	anything // it is what a generic function gives, at a type that nothing has told
)

func (k kind) has(some traits) bool { return k.traits&some != 0 }

func (k kind) with(more traits) kind {
	k.traits |= more
	return k
}

// join returns the kind of values that must share a type, and whether any type can hold them both.
func (k kind) join(other kind) (kind, bool) {
	switch {
	case k.has(known):
		return k, other.accepts(k.atom) || other.has(numeric) && k.atom.Always(types.Atom.IsNumber)
	case other.has(known):
		return other.join(k)
	case k.has(anything):
		return other, true
	case other.has(anything):
		return k, true
	}
	joined, agree := kind{traits: k.traits | other.traits, elem: cmp.Or(k.elem, other.elem), length: max(k.length, other.length)}, true
	if k.has(list) && other.has(list) && k.length != other.length {
		joined.length = -1
	}
	if k.elem != nil && other.elem != nil {
		elem, elemsAgree := k.elem.join(*other.elem)
		joined.elem, agree = &elem, elemsAgree
	}
	family := func(k kind) [2]bool { return [2]bool{k.has(numeric), k.has(text)} }
	return joined, agree && family(k) == family(other)
}

// accepts reports whether t is a type of this kind. The size of a number does not count.
func (k kind) accepts(t types.Atom) bool {
	switch {
	case k.has(known):
		return t == k.atom
	case k.has(anything):
		return true
	case t.Variable() != nil:
		return t.Always(k.accepts)
	case k.has(nillable) && !t.HasNil():
		return false
	case k.has(list):
		return (t.Is(types.Slice) || t.Is(types.Array) && t.Go.Len == k.length) && (k.elem == nil || k.elem.accepts(t.Go.Elem))
	case k.has(nillable):
		return true
	case k.has(text):
		return t.Is(types.String)
	case k.has(fractional):
		return t.Is(types.Float)
	}
	return t.IsInteger() || t.Is(types.Float) && !k.has(whole) || t == types.NatType && !k.has(signed)
}

// choose returns the type to take where wanted is expected, which may be nil. A number takes any
// number type, and a list any slice or array, so that the fault, if there is one, is found in them.
func (k kind) choose(wanted types.Type) (types.Atom, bool) {
	if t, ok := wanted.Atom(); ok && (k.accepts(t) || k.has(numeric) && t.Always(types.Atom.IsNumber) || k.has(list) && t.Is(types.Slice, types.Array)) {
		return t, true
	}
	return k.fallback()
}

// fallback returns the type to take with nothing to go by, if there is one.
func (k kind) fallback() (types.Atom, bool) {
	switch {
	case k.has(known):
		return k.atom, true
	case k.has(list) && k.elem != nil:
		elem, ok := k.elem.with(inLoop).fallback()
		return types.SliceOf(elem), ok
	case k.has(list | nillable | anything):
		return types.BoolType, false
	case k.has(text):
		return types.StringType, true
	case k.has(fractional):
		return types.Float64Type, true
	case k.has(character):
		return types.RuneType, true
	case k.has(signed | inLoop | fromGo):
		return types.IntType, true
	}
	return types.NatType, true
}

func (k kind) depth() int {
	switch {
	case k.elem != nil:
		return 1 + k.elem.depth()
	case k.has(known) && k.atom.Kind == types.GoAtom:
		return k.atom.Go.Depth
	}
	return 0
}

// describe names the kind in a message.
func (k kind) describe() string {
	switch t, ok := k.fallback(); {
	case k.has(numeric) && !k.has(known):
		return "a number"
	case ok:
		return "of type " + t.Name
	case k.has(list):
		return "a slice"
	case k.has(anything):
		return "of a type that nothing tells"
	}
	return "nil"
}
