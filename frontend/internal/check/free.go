package check

import "github.com/lambdaplus-lang/lambdaplus/internal/syntax"

// freeNames returns the names that scope uses and does not bind.
func freeNames(scope syntax.Scope) (free []string) {
	scope.Uses(func(use, binder *syntax.Name) {
		if binder == nil {
			free = append(free, use.Text)
		}
	})
	return free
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
