// Package unparse turns core terms back into syntax that checks and means the same.
package unparse

import (
	"fmt"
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
	// typeNames renames a declared Nat or Bool, since inferred types need the predeclared ones.
	typeNames map[string]string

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
	for _, def := range program.Defs {
		p.shadowed[def.Name] = true
	}
	declared := names.NewScope(nil)
	for _, decl := range program.Types {
		declared.Reserve(decl.Name)
	}
	for _, name := range []string{"Nat", "Bool"} {
		if declared.Has(name) {
			p.typeNames[name] = declared.Claim(name)
		}
	}
	return p
}

// Program returns the declarations of program.
func Program(program *core.Program) []*syntax.Decl {
	p := NewPrinter(program)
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
		decls = append(decls, p.def(def))
	}
	return decls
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
	decl.Export = def.Export
	p.start(def.Body)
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
		decl.Body = p.term(body, loosest)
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

func labelNames(labels []types.Label) []*syntax.Name {
	texts := make([]*syntax.Name, len(labels))
	for i, label := range labels {
		texts[i] = name(string(label))
	}
	return texts
}
