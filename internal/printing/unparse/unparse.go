// Package unparse turns core terms back into syntax that checks and means the same.
package unparse

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Printer unparses terms in the scope of one program.
type Printer struct {
	globals *names.Scope
	// shadowed holds the predeclared operations that the program redefines.
	shadowed map[string]bool
	// typeNames renames a declared type that hides a predeclared or an imported one, since inferred types need those.
	typeNames map[string]string
	// typesOf has the names of each atom, for conversions.
	typesOf map[types.Atom][]string
	// constants has the definitions that can be printed as they were written.
	constants map[*core.Def]bool
	goData    bool // some number may be of another type than Nat

	imports []*core.Import
	packages
	declaredTypes *names.Scope
	// inInstance says that the term is under an Inst, which gives the type arguments of its names.
	inInstance bool
	isProgram  bool
	// aliases has the declarations that the text needs for its conversions, and that the program lacks.
	aliases []*syntax.Decl

	scope *names.Scope
	vars  map[*core.Var]string
	// fields holds the part names of each variable that is bound by a pattern.
	fields map[*core.Var]map[types.Label]string
	whole  map[*core.Var]bool // used other than through a named part

	target core.Term
	marked syntax.Term
}

// NewPrinter returns a printer for terms that may refer to the declarations of program.
func NewPrinter(program *core.Program) *Printer {
	p := &Printer{globals: program.Names(), shadowed: map[string]bool{}, typeNames: map[string]string{}}
	declared := names.NewScope(nil)
	for _, def := range program.Defs {
		p.shadowed[def.Name] = p.shadowed[def.Name] || def.Member() == nil
		p.goData = p.goData || def.Shape.Type.HasGoData() || def.Body != nil && core.UsesGoData(def.Body)
		declared.Reserve(def.Name)
	}
	p.imports, p.declaredTypes = program.Imports, declared
	p.keepImports(program.Imports)
	fromGo := map[string]bool{}
	for _, imported := range program.Imports {
		for _, name := range imported.Names() {
			fromGo[name] = true
			declared.Reserve(name)
		}
	}
	for _, op := range prim.Functions {
		p.shadowed[op.Name] = p.shadowed[op.Name] || fromGo[op.Name]
	}
	p.typesOf, p.constants = map[types.Atom][]string{}, printableConstants(program, fromGo)
	for _, name := range slices.Sorted(maps.Keys(types.Predeclared)) {
		atom := types.Predeclared[name]
		p.typesOf[atom] = append(p.typesOf[atom], name)
		declared.Reserve(name)
	}
	for _, decl := range program.Types {
		declared.Reserve(decl.Name)
	}
	for _, decl := range program.Types {
		if _, hides := types.Predeclared[decl.Name]; hides || fromGo[decl.Name] {
			p.typeNames[decl.Name] = declared.Claim(decl.Name)
		}
		if atom, ok := decl.Shape.Type.Atom(); ok {
			p.typesOf[atom] = append(p.typesOf[atom], cmp.Or(p.typeNames[decl.Name], decl.Name))
		}
	}
	return p
}

// printableConstants returns the constant definitions of program that name no constant which it has lost.
func printableConstants(program *core.Program, fromGo map[string]bool) map[*core.Def]bool {
	byName, printable := map[string]*core.Def{}, map[*core.Def]bool{}
	for _, def := range program.Defs {
		if def.Member() == nil {
			byName[def.Name] = def
		}
	}
	var isWhole func(*core.Def) bool
	var hasNames func(syntax.Term) bool
	lacksNames := func(t syntax.Term) bool { return !hasNames(t) }
	hasNames = func(term syntax.Term) bool {
		switch t := term.(type) {
		case *syntax.Name:
			return (t.Text == "nil" || fromGo[t.Text]) && byName[t.Text] == nil || isWhole(byName[t.Text])
		case *syntax.Unary:
			return hasNames(t.Operand)
		case *syntax.Chain:
			return !slices.ContainsFunc(t.Operands, lacksNames)
		case *syntax.Tuple:
			return !slices.ContainsFunc(t.Parts, lacksNames)
		case *syntax.List:
			return !slices.ContainsFunc(t.Parts, lacksNames)
		}
		return true
	}
	isWhole = func(def *core.Def) bool {
		if _, seen := printable[def]; !seen {
			printable[def] = def != nil && def.Constant != nil && !def.Export && hasNames(def.Constant)
		}
		return printable[def]
	}
	for _, def := range program.Defs {
		isWhole(def)
	}
	return printable
}

// Program returns the declarations of program.
func Program(program *core.Program) []*syntax.Decl {
	p := NewPrinter(program)
	p.isProgram = true
	var decls []*syntax.Decl
	for _, t := range program.Types {
		decl := declOf(t.Decl)
		decl.IsType, decl.Name = true, p.shape(t.Shape).(*syntax.Name)
		if t.Extern == nil {
			decl.Type = p.shape(t.Shape.Parts[0])
		}
		decls = append(decls, decl)
	}
	for _, def := range program.Defs {
		if def.Member() == nil {
			decls = append(decls, p.def(def))
		}
	}
	return append(p.header(), decls...)
}

// Term returns t as syntax, and the part of that which stands for target. Target may be nil.
func (p *Printer) Term(t, target core.Term) (whole, marked syntax.Term) {
	p.start(t)
	p.target = target
	for _, v := range core.FreeVars(t) {
		p.bindName(v)
	}
	return p.term(t, loosest), p.marked
}

func (p *Printer) start(t core.Term) {
	p.scope, p.target, p.marked = names.NewScope(p.globals), nil, nil
	p.vars, p.fields, p.whole = map[*core.Var]string{}, map[*core.Var]map[types.Label]string{}, map[*core.Var]bool{}
	if t != nil {
		p.findWholeUses(t)
		p.goData = p.goData || core.UsesGoData(t)
		p.scope.Reserve(p.predeclaredIn(t)...)
	}
}

func name(text string) *syntax.Name { return &syntax.Name{Text: text} }

func declOf(d core.Decl) *syntax.Decl {
	decl := &syntax.Decl{Name: name(d.Name), Doc: d.Doc, Extern: d.Extern != nil}
	if decl.Extern && d.Extern.Bound {
		decl.Binding = &syntax.Binding{Text: d.Extern.Binding}
	}
	return decl
}

// def prints the written parameters before the "=". Their names matter, since
// they are those of the Go signature, so they hide a global only if it is unused.
func (p *Printer) def(def *core.Def) *syntax.Decl {
	decl := declOf(def.Decl)
	if decl.Export = def.Export; p.constants[def] {
		decl.Body = p.asWritten(def.Constant)
		return decl
	}
	p.start(def.Body)
	for _, param := range def.TypeParams {
		decl.TypeParams = append(decl.TypeParams, syntax.TypeParam{Name: p.variable(param), Constraint: p.constraint(param)})
	}
	outer := p.scope
	p.scope = names.NewScope(nil)
	for _, op := range prim.Functions {
		p.scope.Reserve(op.Name)
	}
	p.scope.Reserve(syntax.Keywords...)
	for _, used := range def.Uses() {
		p.scope.Reserve(used.Name)
	}
	body, result := def.Body, def.Shape
	if body != nil {
		p.scope.Reserve(p.predeclaredIn(body)...)
	}
	for _, param := range def.Params {
		if body != nil {
			lam, ok := body.(*core.Lam)
			if !ok || !lam.Param.Type().Equal(param.Type()) {
				break
			}
			param, body = lam.Param, lam.Body
		}
		decl.Params = joinParams(decl.Params, p.param(param))
		result = result.Parts[1]
	}
	for _, param := range decl.Params {
		for _, field := range param.Fields {
			for _, bound := range field.Names {
				outer.Reserve(bound.Text)
			}
		}
	}
	p.scope = outer
	decl.Type = p.shape(result)
	if body != nil {
		decl.Body = p.expected(body, loosest)
	}
	return decl
}

// joinParams writes (a: Nat) (b: Nat) as (a b: Nat).
func joinParams(params []*syntax.Param, next *syntax.Param) []*syntax.Param {
	if len(params) > 0 && next.Kind == syntax.NamesParam && params[len(params)-1].Kind == syntax.NamesParam {
		last := &params[len(params)-1].Fields[0]
		a, _ := last.Type.(*syntax.Name)
		if b, _ := next.Fields[0].Type.(*syntax.Name); a != nil && b != nil && a.Text == b.Text {
			last.Names = append(last.Names, next.Fields[0].Names...)
			return params
		}
	}
	return append(params, next)
}

func (p *Printer) shape(s *types.Shape) syntax.Type {
	if s.Kind == types.AtomShape && len(s.Parts) > 0 {
		return p.goType(s)
	}
	if atom := s.Type[0].Atom; s.Kind == types.AtomShape && atom.Variable() != nil {
		return p.variable(atom)
	} else if s.Kind == types.AtomShape && atom.Kind == types.GoAtom && atom.Go.Imported != nil {
		return p.importedType(atom)
	}
	if s.Kind == types.AtomShape || s.Kind == types.AliasShape {
		if renamed := p.typeNames[s.Name]; renamed != "" && (s.Kind == types.AliasShape || s.Type[0].Atom.Kind == types.ExternAtom) {
			return name(renamed)
		}
		return name(s.Name)
	}
	parts := make([]syntax.Type, len(s.Parts))
	for i, part := range s.Parts {
		if parts[i] = p.shape(part); s.NeedsParens(i) {
			parts[i] = &syntax.TupleType{Parts: slices.Clone(parts[i : i+1])}
		}
	}
	switch s.Kind {
	case types.ArrowShape:
		return &syntax.ArrowType{Param: parts[0], Result: parts[1]}
	case types.AndShape:
		return &syntax.AndType{Parts: parts}
	case types.TupleShape:
		return &syntax.TupleType{Parts: parts}
	case types.RecordShape:
		return &syntax.RecordType{Labels: labelNames(s.Labels), Parts: parts}
	}
	panic(fmt.Sprintf("unknown shape %d", s.Kind))
}

func (p *Printer) goType(s *types.Shape) syntax.Type {
	atom := s.Type[0].Atom
	t := &syntax.GoType{IsPointer: atom.Is(types.Pointer), Elem: p.shape(s.Parts[len(s.Parts)-1])}
	if atom.Is(types.Map) {
		t.Key = p.shape(s.Parts[0])
	} else if atom.Is(types.Array) {
		t.Length = &syntax.Number{Value: big.NewInt(int64(atom.Go.Len))}
	}
	return t
}

func labelNames(labels []types.Label) []*syntax.Name {
	texts := make([]*syntax.Name, len(labels))
	for i, label := range labels {
		texts[i] = name(string(label))
	}
	return texts
}
