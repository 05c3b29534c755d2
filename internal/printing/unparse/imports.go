package unparse

import (
	"maps"
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	"github.com/lambdaplus-lang/lambdaplus/internal/types/bridge"
)

// packages names the Go packages in one printed text. That has the imports of all the program's files, so that
// an expression means beside it what it meant beside them, and further ones for the types that the source never wrote.
type packages struct {
	decls []*syntax.Decl
	// qualifiers has the name for each import path, which is "" for the unqualified package.
	qualifiers map[string]string
	// unspelled has the types that only Go can write.
	unspelled map[string]bool
}

func (p *Printer) keepImports(imports []*core.Import) {
	p.qualifiers, p.unspelled = map[string]string{}, map[string]bool{}
	named := map[string]bool{}
	for _, imported := range imports {
		if named[imported.Name] {
			continue
		}
		named[imported.Name] = true
		p.addImport(imported.Name, imported.Path, imported.Package.Name())
		if _, known := p.qualifiers[imported.Package.Path()]; !known && !p.shadowed[imported.Name] {
			p.qualifiers[imported.Package.Path()] = imported.Name
		}
	}
}

func (p *Printer) addImport(qualifier, path, packageName string) {
	decl := &syntax.Decl{IsImport: true, Binding: &syntax.Binding{Text: path}}
	if qualifier != "" && (qualifier != packageName || path == core.OwnPackage) {
		decl.Name = name(qualifier)
	}
	p.decls = append(p.decls, decl)
}

// qualifier returns the name for the package of member, or nil if it needs none.
func (p *Printer) qualifier(member types.GoName) *syntax.Name {
	if _, known := p.qualifiers[member.Path]; !known {
		p.qualifiers[member.Path] = p.globals.Claim(member.Package)
		p.addImport(p.qualifiers[member.Path], member.Path, member.Package)
	}
	if p.qualifiers[member.Path] == "" {
		return nil
	}
	return name(p.qualifiers[member.Path])
}

// goName returns a name of a package, which may go on to fields.
func (p *Printer) goName(member types.GoName) (term syntax.Term) {
	if qualifier := p.qualifier(member); qualifier != nil {
		term = qualifier
	}
	for word := range strings.SplitSeq(member.Name, ".") {
		if term == nil {
			term = name(word)
		} else {
			term = &syntax.Select{Of: term, Label: name(word)}
		}
	}
	return term
}

// firstName returns the name that a run of labels starts with.
func firstName(term syntax.Term) string {
	if t, ok := term.(*syntax.Select); ok {
		return firstName(t.Of)
	} else if t, ok := term.(*syntax.Instance); ok {
		return firstName(t.Of)
	}
	return term.(*syntax.Name).Text
}

func (p *Printer) importedType(atom types.Atom) syntax.Type {
	declared, ok := atom.Declared()
	if !ok {
		p.unspelled[atom.Name] = true
		return name(atom.Name)
	}
	t := &syntax.NamedType{Package: p.qualifier(declared), Name: name(declared.Name)}
	for _, arg := range atom.Go.Imported.Args {
		t.Args = append(t.Args, p.shape(types.AtomOf(arg)))
	}
	if t.Package == nil && t.Args == nil {
		return t.Name
	}
	return t
}

// hasBareDot reports whether t has a qualified name outside all brackets, whose dot would end the type of a λ or a μ.
func hasBareDot(t syntax.Type) bool {
	switch t := t.(type) {
	case *syntax.NamedType:
		return t.Package != nil
	case *syntax.GoType:
		return hasBareDot(t.Elem)
	case *syntax.ArrowType:
		return hasBareDot(t.Param) || hasBareDot(t.Result)
	case *syntax.AndType:
		return slices.ContainsFunc(t.Parts, hasBareDot)
	}
	return false
}

// header returns what must stand before the other declarations, now that those are printed.
func (p *Printer) header() []*syntax.Decl {
	for _, t := range slices.Sorted(maps.Keys(p.unspelled)) {
		p.decls[0].Doc = append(p.decls[0].Doc, " This text does not check, as only Go can write the type "+t+".")
	}
	return slices.Concat(p.decls, p.aliases)
}

// asWritten returns the body of a constant with the printed text's names for the packages of its file.
func (p *Printer) asWritten(term syntax.Term) syntax.Term {
	all := func(terms []syntax.Term) []syntax.Term {
		terms = slices.Clone(terms)
		for i := range terms {
			terms[i] = p.asWritten(terms[i])
		}
		return terms
	}
	switch t := term.(type) {
	case *syntax.Select:
		of := t.Of.(*syntax.Name)
		i := slices.IndexFunc(p.imports, func(i *core.Import) bool { return i.Name == of.Text && i.At.File.Name == of.At.File.Name })
		return p.goName(bridge.NameOf(p.imports[i].Package.Scope().Lookup(t.Label.Text)))
	case *syntax.Unary:
		return &syntax.Unary{Operator: t.Operator, Operand: p.asWritten(t.Operand)}
	case *syntax.Chain:
		return &syntax.Chain{Operands: all(t.Operands), Operators: t.Operators}
	case *syntax.Tuple:
		return &syntax.Tuple{Parts: all(t.Parts)}
	case *syntax.List:
		return &syntax.List{Parts: all(t.Parts)}
	}
	return term
}
