package types

import (
	"fmt"
	gotypes "go/types"
	"sync/atomic"
)

// GoName is a name that a Go package declares.
type GoName struct {
	// Path is the import path of the package, and Package is the name in its package clause.
	Path, Package string
	Name          string
}

// Imported is what is known of a type that comes from Go source.
type Imported struct {
	// Source is the type as go/types has it.
	Source gotypes.Type
	// Words spells it in Go, without its type arguments. A word with no Path is plain text.
	Words []GoName
	Args  []Atom
	// Yields has the types that an iterator gives on each turn.
	Yields []Atom
	// Comparable says that Go's == is right for a struct. Prints says that the type has its own way with fmt.
	Comparable, Prints bool
	// Variable is nil unless it is a type parameter. Mentions has those that are written out in any other type.
	Variable *Variable
	Mentions []Atom
}

// Declared returns the name that a package gives to a, if it has one.
func (a Atom) Declared() (GoName, bool) {
	if a.Kind != GoAtom || a.Go.Imported == nil || len(a.Go.Imported.Words) != 1 {
		return GoName{}, false
	}
	return a.Go.Imported.Words[0], a.Go.Imported.Words[0].Path != ""
}

// Prints reports whether a has a method that fmt calls.
func (a Atom) Prints() bool { return a.Kind == GoAtom && a.Go.Imported != nil && a.Go.Imported.Prints }

var importedCount atomic.Int64

// NewImported returns an atom that equals no other, since two loads of one package may differ. It sorts by
// fullName. The caller then fills in its parts, which may lead back to it.
func NewImported(name, fullName string, form Form, imported *Imported) Atom {
	spelling := fmt.Sprintf("%s#%d", fullName, importedCount.Add(1))
	return Atom{Kind: GoAtom, Name: name, Go: &GoType{Form: form, Cells: 1, Imported: imported, spelling: spelling, isGeneric: form == Parameter || len(imported.Mentions) > 0}}
}
