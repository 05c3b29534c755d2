package check

import (
	"cmp"
	"fmt"

	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
)

// freeNames returns the names that terms use, apart from those in bound. A term may be nil.
func freeNames(bound []*syntax.Name, terms ...syntax.Term) []string {
	w := nameWalker{bound: map[string]int{}}
	w.under(bound, terms...)
	return w.free
}

type nameWalker struct {
	bound map[string]int
	free  []string
}

func (w *nameWalker) under(names []*syntax.Name, terms ...syntax.Term) {
	for _, name := range names {
		w.bound[name.Text]++
	}
	w.terms(terms...)
	for _, name := range names {
		w.bound[name.Text]--
	}
}

func (w *nameWalker) terms(terms ...syntax.Term) {
	for _, term := range terms {
		switch t := term.(type) {
		case *syntax.Name:
			if w.bound[t.Text] == 0 {
				w.free = append(w.free, t.Text)
			}
		case *syntax.Lambda:
			w.under(paramNames(t.Params), t.Body)
		case *syntax.Mu:
			w.under([]*syntax.Name{t.Name}, t.Body)
		case *syntax.Let:
			inner := paramNames(t.Params)
			if t.Rec {
				inner = append(inner, patternNames(t.Pattern)...)
			}
			w.under(inner, t.Value)
			w.under(patternNames(t.Pattern), t.Body)
		case *syntax.If:
			w.terms(t.Test, t.Then, t.Else)
		case *syntax.Form:
			w.terms(t.Operands...)
		case *syntax.Apply:
			w.terms(t.Func)
			w.terms(t.Args...)
		case *syntax.Select:
			w.terms(t.Of)
		case *syntax.Instance:
			w.terms(t.Of)
		case *syntax.Call:
			w.terms(t.Of)
		case *syntax.Chain:
			w.terms(t.Operands...)
		case *syntax.Tuple:
			w.terms(t.Parts...)
		case *syntax.Annotated:
			w.terms(t.Term)
		case *syntax.Record:
			for i, part := range t.Parts {
				w.terms(cmp.Or(part, syntax.Term(t.Labels[i])))
			}
		case *syntax.Unary:
			w.terms(t.Operand)
		case *syntax.List:
			w.terms(t.Parts...)
		case *syntax.Index:
			w.terms(t.Of, t.By)
		case *syntax.Cut:
			w.terms(t.Of, t.Low, t.High)
		case *syntax.Update:
			w.terms(t.Of)
			w.terms(t.Parts...)
		case *syntax.Loop:
			w.loop(t)
		case nil, *syntax.Number, *syntax.Bool, *syntax.Literal:
		default:
			panic(fmt.Sprintf("unknown syntax %T", term))
		}
	}
}

func (w *nameWalker) loop(t *syntax.Loop) {
	w.terms(t.Range)
	turn := []syntax.Term{t.While}
	for _, item := range t.Items {
		w.terms(item.Start)
		turn = append(turn, item.Value, item.Filter)
	}
	w.under(loopNames(t, false), turn...)
}

func paramNames(params []*syntax.Param) []*syntax.Name {
	var names []*syntax.Name
	for _, param := range params {
		for _, field := range param.Fields {
			names = append(names, field.Names...)
		}
	}
	return names
}

func patternNames(pattern syntax.Pattern) []*syntax.Name {
	if name, ok := pattern.(*syntax.Name); ok {
		return []*syntax.Name{name}
	}
	var names []*syntax.Name
	_, parts := patternParts(pattern)
	for _, part := range parts {
		names = append(names, patternNames(part)...)
	}
	return names
}

func typeNames(t syntax.Type) []string {
	var parts []syntax.Type
	switch t := t.(type) {
	case *syntax.Name:
		return []string{t.Text}
	case *syntax.ArrowType:
		return append(typeNames(t.Result), typeNames(t.Param)...)
	case *syntax.GoType:
		parts = []syntax.Type{t.Key, t.Elem}
	case *syntax.NamedType:
		parts = t.Args
	case *syntax.AndType:
		parts = t.Parts
	case *syntax.TupleType:
		parts = t.Parts
	case *syntax.RecordType:
		parts = t.Parts
	}
	var names []string
	for _, part := range parts {
		names = append(names, typeNames(part)...)
	}
	return names
}
