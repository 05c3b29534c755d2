package boundary

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"regexp"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Binding is the string of an extern, parsed as Go. The text itself never reaches the output.
type Binding struct {
	Text string
	At   source.Pos
	Code jen.Code
	// Locals has the names in it that have no import path, and Qualified has the others.
	Locals    []string
	Qualified []types.GoName
	// Small reports a type that surely takes no more than a few words.
	Small bool

	qualified map[string][2]string // by placeholder: the import path and the name
}

var (
	qualifiedName = regexp.MustCompile(`([\pL\pN_][\pL\pN_./~+-]*)\.([\pL_][\pL\pN_]*)`)

	errNotType = errors.New(`that is not a Go type such as "[]uint64", "*Node" or "time.Duration"`)
	errNotFunc = errors.New(`that is not the name of a Go function, such as "parse" or "strings.ToUpper"`)
)

// ParseType parses the binding of an extern type.
func ParseType(text string) (*Binding, error) {
	b, expr, err := parse(text, errNotType)
	if err != nil {
		return nil, err
	}
	if b.Code = b.typ(expr); b.Code == nil {
		return nil, errNotType
	}
	switch e := expr.(type) {
	case *ast.StarExpr, *ast.MapType, *ast.FuncType:
		b.Small = true
	case *ast.ArrayType:
		b.Small = e.Len == nil
	}
	return b, nil
}

// ParseFunc parses the binding of an extern definition: a name, with type arguments if it needs them.
func ParseFunc(text string) (*Binding, error) {
	b, expr, err := parse(text, errNotFunc)
	if err != nil {
		return nil, err
	}
	if b.Code = b.name(expr); b.Code == nil {
		return nil, errNotFunc
	}
	return b, nil
}

// parse hides each import path behind a placeholder, since a path is not Go syntax.
func parse(text string, refusal error) (*Binding, ast.Expr, error) {
	if len(text) > 2000 || strings.ContainsAny(text, "\n\r`\"'") || strings.Contains(text, "//") || strings.Contains(text, "/*") {
		return nil, nil, refusal
	}
	b := &Binding{Text: text, qualified: map[string][2]string{}}
	var fault error
	plain := qualifiedName.ReplaceAllStringFunc(strings.ReplaceAll(text, "...", " ... "), func(match string) string {
		parts := qualifiedName.FindStringSubmatch(match)
		path, name := parts[1], parts[2]
		if !generated.IsImportPath(path) {
			fault = fmt.Errorf("%q is not an import path", path)
		} else if !token.IsExported(name) {
			fault = fmt.Errorf("%s is not exported from %q", name, path)
		}
		placeholder := fmt.Sprintf("q%0*d", len(text), len(b.qualified)) // longer than any name in the text
		b.qualified[placeholder], b.Qualified = [2]string{path, name}, append(b.Qualified, types.GoName{Path: path, Name: name})
		return placeholder
	})
	if fault != nil {
		return nil, nil, fault
	}
	expr, err := parser.ParseExpr(plain)
	if err != nil {
		return nil, nil, refusal
	}
	return b, expr, nil
}

// name, typ and fields rebuild the forms that are allowed, and return nil for any other.

func (b *Binding) name(expr ast.Expr) jen.Code {
	switch e := expr.(type) {
	case *ast.Ident:
		if q, ok := b.qualified[e.Name]; ok {
			return jen.Qual(q[0], q[1])
		} else if e.Name != "_" {
			b.Locals = append(b.Locals, e.Name)
			return jen.Id(e.Name)
		}
	case *ast.IndexExpr:
		return b.name(&ast.IndexListExpr{X: e.X, Indices: []ast.Expr{e.Index}})
	case *ast.IndexListExpr:
		if generic, args := b.name(e.X), b.types(e.Indices...); generic != nil && args != nil {
			return jen.Add(generic).Types(args...)
		}
	}
	return nil
}

func (b *Binding) types(exprs ...ast.Expr) []jen.Code {
	codes := make([]jen.Code, len(exprs))
	for i, expr := range exprs {
		if codes[i] = b.typ(expr); codes[i] == nil {
			return nil
		}
	}
	return codes
}

func (b *Binding) typ(expr ast.Expr) jen.Code {
	switch e := expr.(type) {
	case *ast.StarExpr:
		if elem := b.typ(e.X); elem != nil {
			return jen.Op("*").Add(elem)
		}
	case *ast.Ellipsis:
		if elem := b.typ(e.Elt); elem != nil {
			return jen.Op("...").Add(elem)
		}
	case *ast.ArrayType:
		if elem, length := b.typ(e.Elt), b.length(e.Len); elem != nil && length != nil {
			return jen.Index(length).Add(elem)
		}
	case *ast.MapType:
		if parts := b.types(e.Key, e.Value); parts != nil {
			return jen.Map(parts[0]).Add(parts[1])
		}
	case *ast.StructType:
		if fields := b.fields(e.Fields); fields != nil {
			return jen.Struct(fields...)
		}
	case *ast.FuncType:
		if params, results := b.fields(e.Params), b.fields(e.Results); params != nil && results != nil {
			return jen.Func().Params(params...).Params(results...)
		}
	case *ast.InterfaceType:
		if e.Methods.NumFields() == 0 {
			return jen.Interface()
		}
	}
	return b.name(expr)
}

func (b *Binding) length(expr ast.Expr) jen.Code {
	if expr == nil {
		return jen.Null()
	}
	if literal, ok := expr.(*ast.BasicLit); ok && literal.Kind == token.INT {
		return jen.Id(literal.Value)
	}
	return b.name(expr)
}

func (b *Binding) fields(list *ast.FieldList) []jen.Code {
	fields := []jen.Code{}
	if list == nil {
		return fields
	}
	for _, field := range list.List {
		t := b.typ(field.Type)
		if t == nil {
			return nil
		}
		var ids []jen.Code
		for _, id := range field.Names {
			if _, ok := b.qualified[id.Name]; ok {
				return nil
			}
			ids = append(ids, jen.Id(id.Name))
		}
		fields = append(fields, jen.List(ids...).Add(t))
	}
	return fields
}
