package core

import (
	gotypes "go/types"

	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// OwnPackage is the import path for the Go package in the folder of the source.
const OwnPackage = "."

// Import is one import of one file.
type Import struct {
	// Name qualifies its members. It is "" if nothing does.
	Name string
	// Path is as it was written.
	Path    string
	At      source.Pos
	Package *gotypes.Package
}

// Names returns the names that the import brings into scope.
func (i *Import) Names() []string {
	if i.Name == "" {
		return i.Package.Scope().Names()
	}
	return []string{i.Name}
}

// Member is Go code that a program calls with no extern line. Its definition has a parameter for each operand.
type Member struct {
	Kind MemberKind
	// Name is that of a function, or holds just the name of a method.
	Name types.GoName
	// Fields has those that a GoLiteral fills.
	Fields []string
	// Niladic says that Go takes no arguments. A function then has a Bool parameter that it ignores, so that each use is a call.
	Niladic  bool
	Variadic bool
	// NeedsAddress says that a method is for a pointer to its receiver.
	NeedsAddress bool
	// Delayed has the parameters that Go takes as a func of nothing.
	Delayed []int
	// TypeParams has those of a generic function, and TypeArgs their types here.
	TypeParams, TypeArgs []types.Atom
}

// MemberKind is the form of a Member.
type MemberKind uint8

const (
	GoFunction   MemberKind = iota // math.Sqrt x
	GoMethod                       // t.Before u, and likewise a field that is a func
	GoValue                        // f x, where f has a named func type
	GoConversion                   // Filter (\x: int. x > 0)
	GoLiteral                      // Config {Less = \(a b: int). a < b}
)

// Member returns the Go code that d stands for, or nil.
func (d *Def) Member() *Member {
	if d.Extern == nil {
		return nil
	}
	return d.Extern.Member
}
