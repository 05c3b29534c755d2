package layout

import (
	"strconv"

	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
)

func (p *printer) decl(decl *syntax.Decl) *doc {
	if decl.IsImport {
		return p.importDecl(decl)
	}
	var head []*doc
	if decl.Export {
		head = append(head, p.token("export"), space)
	} else if decl.Extern {
		head = append(head, p.token("extern"), space)
	}
	if decl.IsType {
		head = append(head, p.token("type"), space, p.token(decl.Name.Text))
	} else {
		head = append(head, p.token("def"), space, p.token(decl.Name.Text), p.typeParams(decl.TypeParams), p.signature(decl.Params, decl.Type))
	}
	switch {
	case decl.Binding != nil:
		return concat(concat(head...), space, p.token("="), space, p.token(strconv.Quote(decl.Binding.Text)))
	case decl.Extern:
		return concat(head...)
	case decl.IsType:
		return concat(concat(head...), space, p.token("="), space, p.typ(decl.Type))
	}
	return concat(concat(head...), space, p.definition(decl.Body))
}

func (p *printer) typeParams(params []syntax.TypeParam) *doc {
	if len(params) == 0 {
		return concat()
	}
	return p.list("[", "]", len(params), func(i int) *doc {
		if params[i].Constraint == nil {
			return p.token(params[i].Name.Text)
		}
		return concat(p.token(params[i].Name.Text), p.token(":"), space, p.typ(params[i].Constraint))
	})
}

func (p *printer) importDecl(decl *syntax.Decl) *doc {
	head := concat(p.token("import"), space)
	if decl.Name != nil {
		head = concat(head, p.token(decl.Name.Text), space)
	}
	return concat(head, p.token(strconv.Quote(decl.Binding.Text)))
}

// definition prints "= value". A record or a slice keeps its bracket on the same line.
func (p *printer) definition(value syntax.Term) *doc { return p.hanging(p.token("="), value) }

func (p *printer) hanging(head *doc, body syntax.Term) *doc {
	switch body.(type) {
	case *syntax.Record, *syntax.Update, *syntax.List:
		return concat(head, space, p.term(body))
	}
	return group(head, indent(line, p.term(body)))
}

func (p *printer) signature(params []*syntax.Param, result syntax.Type) *doc {
	var parts []*doc
	for _, param := range params {
		parts = append(parts, line, p.param(param))
	}
	if result != nil {
		parts = append(parts, line, p.token(":"), space, p.typ(result))
	}
	return group(indent(indent(parts...)))
}

func (p *printer) param(param *syntax.Param) *doc {
	field := func(i int) *doc {
		var parts []*doc
		for j, name := range param.Fields[i].Names {
			if j > 0 {
				parts = append(parts, space)
			}
			parts = append(parts, p.token(name.Text))
		}
		return concat(concat(parts...), p.token(":"), space, p.typ(param.Fields[i].Type))
	}
	switch param.Kind {
	case syntax.BareParam:
		return field(0)
	case syntax.RecordParam:
		return p.list("{", "}", len(param.Fields), field)
	}
	return p.list("(", ")", len(param.Fields), field)
}

func (p *printer) typ(t syntax.Type) *doc {
	switch t := t.(type) {
	case *syntax.ArrowType:
		parts := []syntax.Type{t.Param, t.Result}
		for arrow, ok := t.Result.(*syntax.ArrowType); ok; arrow, ok = arrow.Result.(*syntax.ArrowType) {
			parts = append(parts[:len(parts)-1], arrow.Param, arrow.Result)
		}
		return p.joinedTypes(parts, "->")
	case *syntax.AndType:
		return p.joinedTypes(t.Parts, "&")
	case *syntax.TupleType:
		if t.Cross {
			return p.joinedTypes(t.Parts, "×")
		}
		return p.list("(", ")", len(t.Parts), func(i int) *doc { return p.typ(t.Parts[i]) })
	case *syntax.RecordType:
		return p.list("{", "}", len(t.Parts), func(i int) *doc {
			return concat(p.token(t.Labels[i].Text), p.token(":"), space, p.typ(t.Parts[i]))
		})
	case *syntax.GoType:
		return concat(p.typePrefix(t), p.typ(t.Elem))
	case *syntax.NamedType:
		return p.namedType(t)
	}
	return p.token(t.(*syntax.Name).Text)
}

func (p *printer) namedType(t *syntax.NamedType) *doc {
	var name *doc
	if t.Package != nil {
		name = concat(p.token(t.Package.Text), p.token("."))
	}
	if name = concat(name, p.token(t.Name.Text)); len(t.Args) == 0 {
		return name
	}
	return concat(name, p.list("[", "]", len(t.Args), func(i int) *doc { return p.typ(t.Args[i]) }))
}

func (p *printer) typePrefix(t *syntax.GoType) *doc {
	switch {
	case t.IsPointer:
		return p.token("*")
	case t.Key != nil:
		return concat(p.token("map"), p.token("["), p.typ(t.Key), p.token("]"))
	case t.Length != nil:
		return concat(p.token("["), p.term(t.Length), p.token("]"))
	}
	return concat(p.token("["), p.token("]"))
}

func (p *printer) joinedTypes(parts []syntax.Type, operator string) *doc {
	first := p.typ(parts[0])
	var rest []*doc
	for _, part := range parts[1:] {
		rest = append(rest, line, p.token(operator), space, p.typ(part))
	}
	return group(first, indent(rest...))
}

func (p *printer) pattern(pattern syntax.Pattern) *doc {
	switch t := pattern.(type) {
	case *syntax.TuplePattern:
		return p.list("(", ")", len(t.Parts), func(i int) *doc { return p.pattern(t.Parts[i]) })
	case *syntax.RecordPattern:
		return p.list("{", "}", len(t.Parts), func(i int) *doc {
			if t.Parts[i] == nil {
				return p.token(t.Labels[i].Text)
			}
			return concat(p.token(t.Labels[i].Text), space, p.token("="), space, p.pattern(t.Parts[i]))
		})
	}
	return p.token(pattern.(*syntax.Name).Text)
}
