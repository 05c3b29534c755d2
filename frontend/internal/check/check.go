// Package check resolves names, checks types, and elaborates syntax into core terms.
//
// Elaboration settles what the calculus leaves open: which components a
// projection takes, and which position an unlabelled argument is meant for.
// A part with a fault yields the zero value, which is accepted everywhere, so
// that one fault is reported once and the others are still found.
//
// Types flow up from the leaves, but a constant takes its type from its use. So a term with
// a constant in it stays open (open.go) until the term around it says what it expects.
package check

import (
	"cmp"
	gotypes "go/types"
	"maps"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/notes"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	"github.com/lambdaplus-lang/lambdaplus/internal/types/bridge"
)

// Checker holds the scope of a program, and the faults found in it.
type Checker struct {
	Faults, Warnings source.Diagnostics
	// Instances has the definitions that the checker made: for each further type of a constant, and for Go's functions.
	Instances []*core.Def
	// Notes may be nil.
	Notes *notes.Notes

	types  map[string]*types.Shape // nil for a type with a fault
	defs   map[string]*core.Def    // Shape is nil while unknown, and after a fault
	locals map[string][]binding    // innermost last

	isDeclaredType map[string]bool
	imports        []*core.Import
	bridge         *bridge.Bridge
	members        map[memberKey]*core.Def
	expressionFile *source.File

	constants    map[*core.Def]*constantTerm
	inConstraint bool
	loopDepth    int // how many loops and lists are around the term
	// unseen says why a name of a loop is out of reach here, or returns "".
	unseen func(name string) string
	// misplaced has advice for each label that follows a call in Go's style.
	misplaced map[*syntax.Name]string
}

// New returns a checker with the declarations of program in scope.
func New(program *core.Program) *Checker {
	c := &Checker{
		types:     map[string]*types.Shape{},
		defs:      map[string]*core.Def{},
		locals:    map[string][]binding{},
		constants: map[*core.Def]*constantTerm{},
		unseen:    func(string) string { return "" },
		misplaced: map[*syntax.Name]string{},

		isDeclaredType: map[string]bool{},
		imports:        program.Imports,
		bridge:         cmp.Or(program.Go, bridge.New()),
		members:        map[memberKey]*core.Def{},
	}
	for name, atom := range types.Predeclared {
		c.types[name] = types.AtomOf(atom)
		c.types[name].Name = name
	}
	for _, decl := range program.Types {
		c.types[decl.Name], c.isDeclaredType[decl.Name] = decl.Shape, true
	}
	for _, def := range program.Defs {
		if def.Member() == nil {
			c.defs[def.Name] = def
		}
	}
	return c
}

var (
	natShape  = types.AtomOf(types.Nat[0].Atom)
	boolShape = types.AtomOf(types.Bool[0].Atom)
)

// Expression checks a term on its own, as the body of a definition. That is valid only if there are no faults.
func (c *Checker) Expression(term syntax.Term, into *core.Def) {
	c.expressionFile = term.Pos().File
	if v, params := c.generalised(c.draft(term)); !v.bad() {
		into.Body, into.Shape, into.TypeParams = v.Term, v.shape(), params
	}
}

// Program checks decls as one program. The result is valid only if there are no faults. Importer may be nil.
func (c *Checker) Program(decls []*syntax.Decl, importer gotypes.Importer) *core.Program {
	decls = c.importAll(decls, importer)
	for _, decl := range decls {
		if decl.StrayByte.File != nil {
			c.Warnings.Add(decl.StrayByte, "warning: this doc comment is not UTF-8, so it is read as Windows-1252, which garbles other alphabets; save the file as UTF-8")
		}
	}
	program := &core.Program{Imports: c.imports, Go: c.bridge}
	typeDecls, typesByName := c.distinct(decls, true)
	c.declareTypes(typeDecls, typesByName)
	for _, decl := range typeDecls {
		program.Types = append(program.Types, &core.TypeDecl{Decl: declOf(decl), Shape: c.types[decl.Name.Text]})
	}
	defDecls, defsByName := c.distinct(decls, false)
	for _, decl := range defDecls {
		def := &core.Def{Decl: declOf(decl), Export: decl.Export}
		c.defs[def.Name] = def
		program.Defs = append(program.Defs, def)
	}
	uses := func(decl *syntax.Decl) []*syntax.Decl {
		return lookUp(defsByName, freeNames(decl.Scope()))
	}
	for _, group := range graph.Groups(defDecls, uses) {
		c.group(group)
	}
	program.Defs = append(program.Defs, c.Instances...)
	c.CheckInstances(program)
	return program
}

func declOf(decl *syntax.Decl) core.Decl {
	d := core.Decl{Name: decl.Name.Text, Doc: decl.Doc, At: decl.Name.At}
	if decl.Binding != nil {
		d.Extern = &core.Extern{Bound: true, Binding: decl.Binding.Text, At: decl.Binding.At}
	} else if decl.Extern {
		d.Extern = &core.Extern{At: decl.Name.At}
	}
	return d
}

// distinct returns the declarations of types, or of values, and reports repeated names.
func (c *Checker) distinct(decls []*syntax.Decl, isType bool) ([]*syntax.Decl, map[string]*syntax.Decl) {
	var kept []*syntax.Decl
	byName := map[string]*syntax.Decl{}
	for _, decl := range decls {
		switch first := byName[decl.Name.Text]; {
		case decl.IsType != isType:
		case decl.Name.Text == syntax.Blank:
			c.Faults.Add(decl.Name.At, "_ binds nothing, so it cannot name a declaration")
		case first != nil:
			c.Faults.Add(decl.Name.At, "%q is already declared, at %s", decl.Name.Text, first.Name.At)
		default:
			byName[decl.Name.Text], kept = decl, append(kept, decl)
		}
	}
	return kept, byName
}

func lookUp[T any](byName map[string]*T, names []string) []*T {
	var found []*T
	for _, name := range names {
		if decl := byName[name]; decl != nil {
			found = append(found, decl)
		}
	}
	return found
}

// group checks definitions that refer to each other: all signatures, then all bodies.
func (c *Checker) group(group graph.Group[*syntax.Decl]) {
	decls := slices.DeleteFunc(group.Nodes, func(decl *syntax.Decl) bool { return decl.Broken })
	heads := make([]head, len(decls))
	for i, decl := range decls {
		def := c.defs[decl.Name.Text]
		def.TypeParams = c.typeParams(decl)
		c.withTypeParams(def.TypeParams, func() { heads[i] = c.head(decl.Params, decl.Type) })
		def.Params, def.Shape = heads[i].params, c.signature(decl.Name.At, heads[i], heads[i].result)
		if group.Cyclic && decl.Type == nil {
			c.Faults.Add(decl.Name.At, "%q is recursive, so it must declare its result type", def.Name)
		}
	}
	for i, decl := range decls {
		if def := c.defs[decl.Name.Text]; !decl.Extern {
			c.withTypeParams(def.TypeParams, func() { c.body(decl, def, heads[i]) })
			if def.Body != nil && decl.Export && decl.Type == nil && !group.Cyclic {
				c.Faults.Add(decl.Name.At, "%q is exported, so it must declare its result type: add \": %s\" before the \"=\"", def.Name, def.Result().Brief())
			}
		}
	}
}

func (c *Checker) body(decl *syntax.Decl, def *core.Def, h head) {
	function := c.function(decl.Name.At, h, decl.Body)
	switch {
	case len(def.TypeParams) > 0:
	case constantOf(function) != nil && !decl.Export:
		c.declareConstant(def, function)
		def.Constant = decl.Body
		if function = c.quietly(func() value { return settle(function, nil) }); function.bad() {
			function = value{Term: &core.Bool{}}
		}
	default:
		function, def.TypeParams = c.generalised(function)
	}
	if function = settle(function, nil); !function.bad() {
		def.Body, def.Shape = core.Placed(function.Term, def.At), function.shape()
	}
}

func (c *Checker) valueNames(at source.Pos) []string {
	names := slices.AppendSeq(append(c.unqualifiedNames(at), "succ", "pred", "not", "nil"), maps.Keys(c.defs))
	for _, imported := range c.imports {
		if c.importNamed(imported.Name, at) != nil && imported.Name != "" {
			names = append(names, imported.Name)
		}
	}
	names = slices.AppendSeq(names, maps.Keys(builtins))
	for name, bindings := range c.locals {
		if len(bindings) > 0 {
			names = append(names, name)
		}
	}
	return names
}
