// Package notes is what the stages write down of their work, for explain and the editor. Notes go along with a program.
package notes

import (
	gotypes "go/types"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
)

// Notes are for one program. The front end writes its part even if that has faults.
type Notes struct {
	// WantsTags asks the checker to wrap each value of the source in a tag: an operation that no pass
	// can see through. One that is still there after the passes belongs to a term that is needed.
	WantsTags bool
	// Tagged has the term for each tag, by its number.
	Tagged []syntax.Term

	Files    []*source.File
	Decls    []*syntax.Decl
	Program  *core.Program
	Warnings source.Diagnostics
	// Meanings has one for each name and label that was checked, by its place.
	Meanings map[source.Pos]*Meaning

	exports map[string]*Export
}

// Meaning is what a name or a label stands for. Any field may be nil.
type Meaning struct {
	Type func() string
	Go   gotypes.Object
	// IsType says that it stands for a type.
	IsType bool
	// Others returns all that could stand after the same dot, or in place of a name that is unknown.
	Others func() []Member
}

// Member is a field, a method, or a name of a package.
type Member struct {
	Name, Type string
	Go         gotypes.Object // or nil
	IsType     bool
}

// Meaning returns that of a name, for the checker to fill in.
func (n *Notes) Meaning(name *syntax.Name) *Meaning {
	if n.Meanings == nil {
		n.Meanings = map[source.Pos]*Meaning{}
	}
	if n.Meanings[name.At] == nil {
		n.Meanings[name.At] = &Meaning{}
	}
	return n.Meanings[name.At]
}

// Export is what was done to one export, and to all that it uses.
type Export struct {
	GoName        string
	Rules, Passes Names
	Costs         []Cost
	// TriesWords says that its exact numbers are machine words until one overflows.
	TriesWords bool
}

// Export returns the notes on an export.
func (n *Notes) Export(name string) *Export {
	if n.exports == nil {
		n.exports = map[string]*Export{}
	}
	if n.exports[name] == nil {
		n.exports[name] = &Export{}
	}
	return n.exports[name]
}

// Names has each name once, in the order in which they came.
type Names []string

// Add adds those that are new.
func (ns *Names) Add(names ...string) {
	for _, name := range names {
		if !slices.Contains(*ns, name) {
			*ns = append(*ns, name)
		}
	}
}

// Cost is work that is left in the generated code.
type Cost struct {
	Kind  CostKind
	At    source.Pos
	Cause string
}

// CostKind is the form of a Cost.
type CostKind string

const (
	Allocation CostKind = "allocation"
	Thunk      CostKind = "thunk"
	Recursion  CostKind = "recursion"
	SecondPass CostKind = "second pass"
)
