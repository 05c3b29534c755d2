package core

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	"github.com/lambdaplus-lang/lambdaplus/internal/types/bridge"
)

// Program is a checked program. Passes make new programs and leave old ones alone.
type Program struct {
	Types []*TypeDecl
	Defs  []*Def
	// Imports has those of all its files, and Go the packages behind them.
	Imports []*Import
	Go      *bridge.Bridge
}

// WithDefs returns a program that has the types and imports of p, and other definitions.
func (p *Program) WithDefs(defs []*Def) *Program {
	other := *p
	other.Defs = defs
	return &other
}

// Decl is what all top-level declarations have.
type Decl struct {
	Name string
	Doc  []string
	At   source.Pos // zero if the compiler made it
	// Extern is nil for an ordinary declaration.
	Extern *Extern
}

// Extern is the Go side of an extern declaration.
type Extern struct {
	Bound   bool
	Binding string
	At      source.Pos
	// Member is nil unless the checker made the declaration, for a use of Go code. It then has no Binding.
	Member *Member
}

// TypeDecl is an alias or an extern type.
type TypeDecl struct {
	Decl
	Shape *types.Shape
}

// Def is a top-level definition.
type Def struct {
	Decl
	Export bool
	// TypeParams has those of a generic definition.
	TypeParams []types.Atom
	// Shape is the whole type as written, parameters included.
	Shape *types.Shape
	// Params holds the parameters written before the "=", for their names and shapes.
	Params []*Var
	// Body is a closed term of the whole type, or nil for an extern.
	Body Term
	// Constant is the body as written, if it is a constant. Each use then gives it a type anew, and Body
	// has the type that it takes by default. If no such type holds it, Body is false, and nothing refers to it.
	Constant syntax.Term
}

// Result returns the shape that follows d's written parameters.
func (d *Def) Result() *types.Shape {
	shape := d.Shape
	for range d.Params {
		shape = shape.Parts[1]
	}
	return shape
}

// Exports returns the exported definitions.
func (p *Program) Exports() []*Def {
	var exports []*Def
	for _, def := range p.Defs {
		if def.Export {
			exports = append(exports, def)
		}
	}
	return exports
}

// Bindings returns the externs of the source that are bound to Go.
func (p *Program) Bindings() (bound []*Extern) {
	add := func(decl Decl) {
		if decl.Extern != nil && decl.Extern.Bound && decl.Extern.Member == nil {
			bound = append(bound, decl.Extern)
		}
	}
	for _, t := range p.Types {
		add(t.Decl)
	}
	for _, def := range p.Defs {
		add(def.Decl)
	}
	return bound
}

// Uses returns the definitions that d refers to, with repeats.
func (d *Def) Uses() []*Def {
	var uses []*Def
	if d.Body != nil {
		Walk(d.Body, func(t Term) {
			if global, ok := t.(*Global); ok {
				uses = append(uses, global.Def)
			}
		})
	}
	return uses
}

// UsesGoData reports whether t has a value of one of Go's types in it, or a loop.
func UsesGoData(t Term) bool {
	_, isLoop := t.(*Loop)
	return isLoop || t.Type().HasGoData() || slices.ContainsFunc(Children(t), UsesGoData)
}

// Groups returns the recursive groups that roots reach, each after those that it uses.
func Groups(roots []*Def) []graph.Group[*Def] { return graph.Groups(roots, (*Def).Uses) }

// Copy returns a program with new definitions, which the caller may change.
func (p *Program) Copy() *Program {
	copied := p.WithDefs(nil)
	twins := make(map[*Def]*Def, len(p.Defs))
	for _, def := range p.Defs {
		twin := *def
		twins[def] = &twin
		copied.Defs = append(copied.Defs, &twin)
	}
	for _, def := range copied.Defs {
		if def.Body != nil {
			def.Body = Copy(def.Body, func(leaf Term) Term {
				if global, ok := leaf.(*Global); ok {
					return &Global{twins[global.Def]}
				}
				return nil
			})
		}
	}
	return copied
}

// Names returns a scope in which the names that mean something in p are taken.
func (p *Program) Names() *names.Scope {
	scope := names.NewScope(nil)
	scope.Reserve(syntax.Keywords...)
	for _, op := range prim.Functions {
		scope.Reserve(op.Name)
	}
	for _, def := range p.Defs {
		scope.Reserve(def.Name)
	}
	for _, imported := range p.Imports {
		scope.Reserve(imported.Names()...)
	}
	return scope
}
