package lsp

import (
	gotypes "go/types"
	"maps"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
)

// index finds the parts of a program by the places of their names.
type index struct {
	binders map[source.Pos]source.Pos
	decls   map[source.Pos]*syntax.Decl
	// values has the term that a definition, a let or a field names.
	values  map[source.Pos]syntax.Term
	selects map[source.Pos]*syntax.Select
}

func newIndex(decls []*syntax.Decl) *index {
	x := &index{syntax.Binders(decls), map[source.Pos]*syntax.Decl{}, map[source.Pos]syntax.Term{}, map[source.Pos]*syntax.Select{}}
	for _, decl := range decls {
		if !decl.IsImport {
			x.decls[decl.Name.At], x.values[decl.Name.At] = decl, decl.Body
		}
		syntax.Walk(decl.Body, func(term syntax.Term) {
			switch t := term.(type) {
			case *syntax.Select:
				x.selects[t.Label.At] = t
			case *syntax.Let:
				x.values[t.Pattern.Pos()] = t.Value
			case *syntax.Record:
				for i, value := range t.Values() {
					x.values[t.Labels[i].At] = value
				}
			}
		})
	}
	return x
}

// fieldOf follows a term back to the record or the loop that gives it a label, and returns the label there, or nil.
func (x *index) fieldOf(term syntax.Term, label string, seen map[syntax.Term]bool) *syntax.Name {
	if term == nil || seen[term] {
		return nil
	}
	seen[term] = true
	var from []syntax.Term
	switch t := term.(type) {
	case *syntax.Record:
		return named(t.Labels, label)
	case *syntax.Loop:
		var labels []*syntax.Name
		for _, item := range t.Items {
			labels = append(labels, item.Name)
		}
		return named(labels, label)
	case *syntax.Name:
		from = append(from, x.values[x.binders[t.At]])
	case *syntax.Select:
		if outer := x.fieldOf(t.Of, t.Label.Text, maps.Clone(seen)); outer != nil {
			from = append(from, x.values[outer.At])
		}
	case *syntax.Apply:
		from = append(from, t.Func)
	case *syntax.Let:
		from = append(from, t.Body)
	case *syntax.If, *syntax.Form, *syntax.Chain, *syntax.Tuple, *syntax.Annotated, *syntax.Lambda, *syntax.Mu, *syntax.Index, *syntax.Instance, *syntax.Update:
		from = syntax.Scopes(t)[0].Terms
	}
	for _, inner := range from {
		if found := x.fieldOf(inner, label, seen); found != nil {
			return found
		}
	}
	return nil
}

func named(names []*syntax.Name, text string) *syntax.Name {
	if i := slices.IndexFunc(names, func(name *syntax.Name) bool { return name != nil && name.Text == text }); i >= 0 {
		return names[i]
	}
	return nil
}

// target is what a name stands for: a name in the source, or else something of Go's.
type target struct {
	at     source.Pos
	object gotypes.Object
}

// targetOf returns the word itself if it is a definition, or if it has none.
func (p *program) targetOf(word syntax.Token) target {
	x, meaning := p.index(), p.Meanings[word.At]
	switch binder, isBound := x.binders[word.At]; {
	case meaning != nil && meaning.IsType:
		return target{at: p.typeNamed(word)}
	case isBound:
		return target{at: binder}
	case meaning != nil && meaning.Go != nil:
		return target{object: meaning.Go}
	case x.selects[word.At] != nil:
		if field := x.fieldOf(x.selects[word.At].Of, word.Text, map[syntax.Term]bool{}); field != nil {
			return target{at: field.At}
		}
	}
	for _, imported := range p.Program.Imports {
		if text := p.text(word.At.File); imported.Name == word.Text && imported.At.File == word.At.File && text[text.Index(word.At.Offset)+1].Is(".") {
			return target{at: imported.At}
		}
	}
	return target{at: word.At}
}

func (p *program) typeNamed(word syntax.Token) source.Pos {
	var names []*syntax.Name
	if decl := p.declarationAt(word.At); decl != nil {
		for _, param := range decl.TypeParams {
			names = append(names, param.Name)
		}
	}
	for _, decl := range p.Decls {
		if decl.IsType {
			names = append(names, decl.Name)
		}
	}
	if name := named(names, word.Text); name != nil {
		return name.At
	}
	return word.At
}
