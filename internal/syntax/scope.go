package syntax

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/source"
)

// Scope is some of the terms directly inside another, and the names that the other binds for them. A term may be nil.
type Scope struct {
	Names []*Name
	Terms []Term
}

// Scopes returns all the terms directly inside term, which may be nil.
func Scopes(term Term) []Scope {
	plain := func(terms ...Term) []Scope { return []Scope{{Terms: terms}} }
	switch t := term.(type) {
	case *Lambda:
		return []Scope{{ParamNames(t.Params), []Term{t.Body}}}
	case *Mu:
		return []Scope{{[]*Name{t.Name}, []Term{t.Body}}}
	case *Let:
		inner := ParamNames(t.Params)
		if t.Rec {
			inner = append(PatternNames(t.Pattern), inner...)
		}
		return []Scope{{inner, []Term{t.Value}}, {PatternNames(t.Pattern), []Term{t.Body}}}
	case *Loop:
		outside, turn := []Term{t.Range}, []Term{t.While}
		for _, item := range t.Items {
			outside, turn = append(outside, item.Start), append(turn, item.Value, item.Filter)
		}
		return []Scope{{Terms: outside}, {t.Bound(false), turn}}
	case *If:
		return plain(t.Test, t.Then, t.Else)
	case *Form:
		return plain(t.Operands...)
	case *Apply:
		return plain(append([]Term{t.Func}, t.Args...)...)
	case *Select:
		return plain(t.Of)
	case *Instance:
		return plain(t.Of)
	case *Call:
		return plain(t.Of)
	case *Chain:
		return plain(t.Operands...)
	case *Tuple:
		return plain(t.Parts...)
	case *Annotated:
		return plain(t.Term)
	case *Record:
		return plain(t.Values()...)
	case *Unary:
		return plain(t.Operand)
	case *List:
		return plain(t.Parts...)
	case *Index:
		return plain(t.Of, t.By)
	case *Cut:
		return plain(t.Of, t.Low, t.High)
	case *Update:
		return plain(append([]Term{t.Of}, t.Parts...)...)
	case nil, *Name, *Number, *Bool, *Literal:
		return nil
	}
	panic(fmt.Sprintf("unknown syntax %T", term))
}

// Values returns the term of each field. One that has none is its label.
func (t *Record) Values() []Term {
	values := make([]Term, len(t.Parts))
	for i, part := range t.Parts {
		values[i] = cmp.Or(part, Term(t.Labels[i]))
	}
	return values
}

// Bound returns the names that a turn sees, and those of the slices too if asked.
func (t *Loop) Bound(withSlices bool) []*Name {
	names := slices.Clone(t.Names)
	for _, item := range t.Items {
		switch {
		case item.Name == nil:
			names = append(names, PatternNames(item.Pattern)...)
		case item.Start != nil:
			names = append(names, item.Name, item.Name.Primed())
		case withSlices:
			names = append(names, item.Name)
		}
	}
	return names
}

// Primed returns the name of a loop's variable after its step. It has the variable's place.
func (n *Name) Primed() *Name { return &Name{Node: n.Node, Text: n.Text + "'"} }

// ParamNames returns the names that params bind.
func ParamNames(params []*Param) (names []*Name) {
	for _, param := range params {
		for _, field := range param.Fields {
			names = append(names, field.Names...)
		}
	}
	return names
}

// PatternNames returns the names that pattern binds.
func PatternNames(pattern Pattern) (names []*Name) {
	switch p := pattern.(type) {
	case *Name:
		return []*Name{p}
	case *TuplePattern:
		for _, part := range p.Parts {
			names = append(names, PatternNames(part)...)
		}
	case *RecordPattern:
		for i, part := range p.Parts {
			names = append(names, PatternNames(cmp.Or(part, Pattern(p.Labels[i])))...)
		}
	}
	return names
}

// Uses calls visit on each name that scope uses as a term, with the name that binds it there. That is nil for a free one.
func (scope Scope) Uses(visit func(use, binder *Name)) {
	binders := map[string][]*Name{}
	var enter func(Scope)
	enter = func(scope Scope) {
		for _, name := range scope.Names {
			binders[name.Text] = append(binders[name.Text], name)
		}
		for _, term := range scope.Terms {
			if name, ok := term.(*Name); ok && len(binders[name.Text]) == 0 {
				visit(name, nil)
			} else if ok {
				visit(name, binders[name.Text][len(binders[name.Text])-1])
			}
			for _, inner := range Scopes(term) {
				enter(inner)
			}
		}
		for _, name := range scope.Names {
			binders[name.Text] = binders[name.Text][:len(binders[name.Text])-1]
		}
	}
	enter(scope)
}

// Scope returns the body of a declaration, under its parameters.
func (d *Decl) Scope() Scope { return Scope{ParamNames(d.Params), []Term{d.Body}} }

// Walk calls visit on term, unless that is nil, and on every term in it.
func Walk(term Term, visit func(Term)) {
	if term != nil {
		visit(term)
	}
	for _, scope := range Scopes(term) {
		for _, inner := range scope.Terms {
			Walk(inner, visit)
		}
	}
}

// Binders returns the place of the name that binds each use of one in decls, by the place of the use.
func Binders(decls []*Decl) map[source.Pos]source.Pos {
	binders, all := map[source.Pos]source.Pos{}, map[string]*Name{}
	for _, decl := range slices.Backward(decls) {
		if !decl.IsType && !decl.IsImport {
			all[decl.Name.Text] = decl.Name
		}
	}
	for _, decl := range decls {
		decl.Scope().Uses(func(use, binder *Name) {
			if binder = cmp.Or(binder, all[use.Text]); binder != nil {
				binders[use.At] = binder.At
			}
		})
	}
	return binders
}
