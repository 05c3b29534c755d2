// Package bridge takes the types of go/types to atoms and shapes, and back.
//
// A slice, an array, a map or a pointer becomes the atom that λ+ writes for it. Any other type
// gets an atom of its own, which holds on to the original for its fields and methods. A func
// with no name is a λ+ function where it is a parameter or a result, and an atom inside another type.
package bridge

import (
	"errors"
	"fmt"
	"go/token"
	gotypes "go/types"
	"slices"
	"sync"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Bridge has the atoms for the packages of one program. It is safe for concurrent use.
type Bridge struct {
	mutex sync.Mutex
	// packages has those that the source imports, and own those among them whose unexported names it sees.
	packages, own []*gotypes.Package
	atoms         typeutil.Map
	// standIns has a Go type for each atom that is none: Nat, and the extern types.
	standIns map[types.Atom]gotypes.Type
}

// New returns a bridge for no packages.
func New() *Bridge { return &Bridge{standIns: map[types.Atom]gotypes.Type{}} }

// Add makes a package known. All must be added before a type is asked for.
func (b *Bridge) Add(pkg *gotypes.Package, isOwn bool) {
	if b.packages = append(b.packages, pkg); isOwn {
		b.own = append(b.own, pkg)
	}
	// Where Go has a Nat too, iter.Seq[Nat] must be one type on both sides.
	for _, reached := range graph.Reachable([]*gotypes.Package{pkg}, (*gotypes.Package).Imports) {
		for _, name := range []string{"Nat", generated.StandaloneName("Nat")} {
			if object := reached.Scope().Lookup(name); object != nil && b.standIns[types.NatType] == nil && isNat(object.Type()) {
				b.standIns[types.NatType] = object.Type()
			}
		}
	}
}

// ErrBroken reports a type that Go itself could not work out.
var ErrBroken = errors.New(`its declaration in Go has an error, which "go build" will show`)

// Hidden reports a type that generated code could not name.
type Hidden struct{ Name string }

func (h *Hidden) Error() string {
	return fmt.Sprintf("it has the type %s, which no other package can name; call it from a Go function of your own", h.Name)
}

// Atom returns the atom for t.
func (b *Bridge) Atom(t gotypes.Type) (types.Atom, error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if err := b.whyUnusable(t); err != nil {
		return types.Atom{}, err
	}
	return b.atom(t), nil
}

// NameOf returns the name of a declaration of a package.
func NameOf(object gotypes.Object) types.GoName {
	return types.GoName{Path: object.Pkg().Path(), Package: object.Pkg().Name(), Name: object.Name()}
}

// Describe spells t for a message.
func (b *Bridge) Describe(t gotypes.Type) string {
	return gotypes.TypeString(t, func(pkg *gotypes.Package) string {
		if slices.Contains(b.own, pkg) {
			return ""
		}
		return pkg.Name()
	})
}

func (b *Bridge) atom(t gotypes.Type) types.Atom {
	t = gotypes.Unalias(t)
	if known, ok := b.atoms.At(t).(types.Atom); ok {
		return known
	}
	switch t := t.(type) {
	case *gotypes.Basic:
		if atom, ok := types.Predeclared[t.Name()]; ok {
			return atom
		}
	case *gotypes.Slice:
		return types.SliceOf(b.atom(t.Elem()))
	case *gotypes.Array:
		return types.ArrayOf(int(t.Len()), b.atom(t.Elem()))
	case *gotypes.Pointer:
		return types.PointerTo(b.atom(t.Elem()))
	case *gotypes.Map:
		return types.MapOf(b.atom(t.Key()), b.atom(t.Elem()))
	case *gotypes.TypeParam:
		return b.importedVariable(t)
	case *gotypes.Interface:
		if t.Empty() {
			return types.AnyType
		}
	case *gotypes.Named:
		if isNat(t) {

			return types.NatType
		} else if t.Obj().Pkg() == nil {
			return types.Predeclared[t.Obj().Name()]
		}
	}
	return b.imported(t)
}

// isNat recognises the runtime's Nat, and its copy in a standalone package.
func isNat(t gotypes.Type) bool {
	named, ok := gotypes.Unalias(t).(*gotypes.Named)
	if !ok {
		return false
	}
	pkg, name := named.Obj().Pkg(), named.Obj().Name()
	return pkg != nil && (name == "Nat" && pkg.Path() == generated.RuntimePath ||
		name == generated.StandaloneName("Nat") && pkg.Scope().Lookup(generated.StandaloneName("ErrDepth")) != nil)
}

func (b *Bridge) imported(t gotypes.Type) types.Atom {
	imported := &types.Imported{Source: t, Words: b.words(t), Comparable: isComparable(t), Prints: prints(t), Mentions: b.mentions(t)}
	atom := types.NewImported(b.Describe(t), gotypes.TypeString(t, nil), formOf(t), imported)
	b.atoms.Set(t, atom)
	if named, ok := t.(*gotypes.Named); ok && b.canName(named.Obj()) {
		for arg := range named.TypeArgs().Types() {
			imported.Args = append(imported.Args, b.atom(arg))
		}
	}
	switch under := t.Underlying().(type) {
	case *gotypes.Basic:
		if basic := types.Predeclared[under.Name()]; basic.Kind == types.GoAtom {
			atom.Go.Bits = basic.Go.Bits
		}
	case *gotypes.Map:
		atom.Go.Key, atom.Go.Elem = b.atom(under.Key()), b.atom(under.Elem())
	case *gotypes.Array:
		atom.Go.Elem, atom.Go.Len = b.atom(under.Elem()), int(under.Len())
	case interface{ Elem() gotypes.Type }:
		atom.Go.Elem = b.atom(under.Elem())
	case *gotypes.Signature:
		for _, yielded := range yields(under) {
			imported.Yields = append(imported.Yields, b.atom(yielded))
		}
	}
	return atom
}

func formOf(t gotypes.Type) types.Form {
	switch under := t.Underlying().(type) {
	case *gotypes.Basic:
		if basic := types.Predeclared[under.Name()]; basic.Kind == types.GoAtom {
			return basic.Go.Form
		} else if basic == types.BoolType {
			return types.Boolean
		}
	case *gotypes.Slice:
		return types.Slice
	case *gotypes.Array:
		return types.Array
	case *gotypes.Map:
		return types.Map
	case *gotypes.Pointer:
		return types.Pointer
	case *gotypes.Interface:
		return types.Interface
	case *gotypes.Struct:
		return types.Struct
	case *gotypes.Signature:
		return types.Func
	case *gotypes.Chan:
		return types.Channel
	}
	return types.Opaque
}

// yields returns what an iterator gives on each turn, or nil for any other func.
func yields(sig *gotypes.Signature) (yielded []gotypes.Type) {
	if sig.Params().Len() != 1 || sig.Results().Len() != 0 {
		return nil
	}
	yield, ok := sig.Params().At(0).Type().Underlying().(*gotypes.Signature)
	if !ok || yield.Params().Len() > 2 || yield.Results().Len() != 1 || !gotypes.Identical(yield.Results().At(0).Type(), gotypes.Typ[gotypes.Bool]) {
		return nil
	}
	for param := range yield.Params().Variables() {
		yielded = append(yielded, param.Type())
	}
	return yielded
}

// isComparable is Go's rule, but for what holds a Nat, which == would get wrong.
func isComparable(t gotypes.Type) bool {
	if isNat(t) || !gotypes.Comparable(t) {
		return false
	}
	switch under := t.Underlying().(type) {
	case *gotypes.Array:
		return isComparable(under.Elem())
	case *gotypes.Struct:
		return !slices.ContainsFunc(slices.Collect(under.Fields()), func(field *gotypes.Var) bool { return !isComparable(field.Type()) })
	}
	return true
}

func prints(t gotypes.Type) bool {
	return slices.ContainsFunc([]string{"String", "Error", "Format"}, func(name string) bool {
		method, _, _ := gotypes.LookupFieldOrMethod(t, false, nil, name)
		_, isMethod := method.(*gotypes.Func)
		return isMethod
	})
}

// Go returns the type of go/types for an atom.
func (b *Bridge) Go(atom types.Atom) gotypes.Type {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.goType(atom)
}

func (b *Bridge) goType(atom types.Atom) gotypes.Type {
	switch t := atom.Go; {
	case atom == types.BoolType:
		return gotypes.Typ[gotypes.Bool]
	case t == nil:
		return b.standIn(atom)
	case t.Imported != nil:
		return t.Imported.Source
	case t.Form == types.Slice:
		return gotypes.NewSlice(b.goType(t.Elem))
	case t.Form == types.Array:
		return gotypes.NewArray(b.goType(t.Elem), int64(t.Len))
	case t.Form == types.Map:
		return gotypes.NewMap(b.goType(t.Key), b.goType(t.Elem))
	case t.Form == types.Pointer:
		return gotypes.NewPointer(b.goType(t.Elem))
	}
	return gotypes.Universe.Lookup(atom.Name).Type()
}

// standIn returns a type that has no members, equals no other, and is not comparable.
func (b *Bridge) standIn(atom types.Atom) gotypes.Type {
	if b.standIns[atom] == nil {
		name := gotypes.NewTypeName(token.NoPos, nil, atom.Name, nil)
		field := gotypes.NewField(token.NoPos, gotypes.NewPackage(atom.Name, "_"), "_", gotypes.NewSlice(gotypes.Typ[gotypes.Bool]), false)
		b.standIns[atom] = gotypes.NewNamed(name, gotypes.NewStruct([]*gotypes.Var{field}, nil), nil)
		b.atoms.Set(b.standIns[atom], atom)
	}
	return b.standIns[atom]
}
