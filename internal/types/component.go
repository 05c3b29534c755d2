// Package types holds λ+ types in two forms: canonical (Type), in which
// isomorphic types are equal, and as written (Shape).
//
// A canonical type is a sorted list of interned components. Components that tie
// keep their written order. The sort order survives adding the same parameters
// or the same label to every component, so abstraction, application and
// labelling all leave each component at its index. The whole compiler leans on
// that: a projection is a list of indices that passes through them unchanged.
package types

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strconv"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/intern"
)

// Atom is a type with no parts.
type Atom struct {
	Kind AtomKind
	Name string
	// Go is nil unless Kind is GoAtom.
	Go *GoType
}

// AtomKind tells a predeclared atom from an extern of the same name.
type AtomKind uint8

const (
	NatAtom AtomKind = iota
	BoolAtom
	ExternAtom
	GoAtom
)

// The predeclared types.
var (
	Nat  = Of(Atom{Kind: NatAtom, Name: "Nat"})
	Bool = Of(Atom{Kind: BoolAtom, Name: "Bool"})
)

// Label is a field name, or a position in decimal with no leading zero.
type Label string

// Position returns the label of the nth part of a tuple, counting from 1.
func Position(n int) Label { return Label(strconv.Itoa(n)) }

// IsPosition reports whether l is a number.
func (l Label) IsPosition() bool { return l != "" && l[0] >= '0' && l[0] <= '9' }

// Compare puts positions first, by number, and then names.
func (l Label) Compare(m Label) int {
	if l.IsPosition() && m.IsPosition() && len(l) != len(m) {
		return cmp.Compare(len(l), len(m))
	}
	return cmp.Compare(l, m)
}

// Component is a function from a multiset of components to an atom under a path
// of labels. Equal components are the same pointer.
type Component struct {
	*paramList
	Atom Atom
	// Label is the first label of the path, or "" if there is none.
	Label Label
	// Inner is the component without that label.
	Inner *Component

	id, pathLength int
}

type paramList struct {
	Params  Type
	weight  int  // atoms in Params when written out, capped
	goData  bool // one of them is a type of Go's
	generic bool // one of them has a type parameter
}

type componentKey struct {
	params *paramList
	atom   Atom
	label  Label
	inner  *Component
}

var (
	noParams   = &paramList{}
	paramLists intern.Table[string, paramList]
	components intern.Table[componentKey, Component]
	lastID     int // guarded by components
)

func internParams(params Type) *paramList {
	if len(params) == 0 {
		return noParams
	}
	key := make([]byte, 0, 64)
	for _, param := range params {
		key = binary.AppendUvarint(key, uint64(param.id))
	}
	return paramLists.Get(string(key), func() *paramList {
		return &paramList{Params: slices.Clip(params), weight: params.weight(), goData: params.HasGoData(), generic: params.IsGeneric()}
	})
}

func internComponent(key componentKey) *Component {
	return components.Get(key, func() *Component {
		lastID++
		c := &Component{paramList: key.params, Atom: key.atom, Label: key.label, Inner: key.inner, id: lastID}
		if key.inner != nil {
			c.pathLength = key.inner.pathLength + 1
		}
		return c
	})
}

func (c *Component) withParams(params *paramList) *Component {
	if c.Inner != nil {
		return c.Inner.withParams(params).withLabel(c.Label)
	}
	return internComponent(componentKey{params: params, atom: c.Atom})
}

func (c *Component) withLabel(label Label) *Component {
	return internComponent(componentKey{c.paramList, c.Atom, label, c})
}

// Bare returns c without its labels. Its parameters keep theirs.
func (c *Component) Bare() *Component {
	for c.Inner != nil {
		c = c.Inner
	}
	return c
}

// Path returns the labels of c, outermost first.
func (c *Component) Path() []Label {
	var path []Label
	for ; c.Inner != nil; c = c.Inner {
		path = append(path, c.Label)
	}
	return path
}

// IsFunction reports whether c has parameters.
func (c *Component) IsFunction() bool { return c.paramList != noParams }

// Result returns the atom that c yields.
func (c *Component) Result() *Component { return c.Bare().withParams(noParams) }

// Compare orders components by parameters, then path, then atom.
func Compare(a, b *Component) int {
	if a == b {
		return 0
	}
	if a.paramList != b.paramList {
		if len(a.Params) != len(b.Params) {
			return cmp.Compare(len(a.Params), len(b.Params))
		}
		return slices.CompareFunc(a.Params, b.Params, Compare)
	}
	for a.Inner != nil && a.Label == b.Label {
		a, b = a.Inner, b.Inner
	}
	return cmp.Or(a.Label.Compare(b.Label), cmp.Compare(a.Atom.Kind, b.Atom.Kind), a.Atom.compare(b.Atom))
}

// compare orders two atoms of one kind.
func (a Atom) compare(b Atom) int {
	if a.Go != nil && b.Go != nil {
		return cmp.Compare(a.Go.spelling, b.Go.spelling)
	}
	return cmp.Compare(a.Name, b.Name)
}
