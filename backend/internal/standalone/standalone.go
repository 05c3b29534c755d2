// Package standalone copies the runtime into a user's package. Its names get a
// prefix there, so that they meet none of the user's own.
package standalone

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"path"
	"slices"
	"strconv"

	"golang.org/x/tools/go/ast/astutil"

	"github.com/lambdaplus-lang/lambdaplus"
	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
)

// Append returns the Go file text with the runtime added to it.
func Append(text []byte) ([]byte, error) {
	fset := token.NewFileSet()
	host, err := parser.ParseFile(fset, "", text, parser.PackageClauseOnly)
	if err != nil {
		return nil, err
	}
	files, err := parseRuntime(fset)
	if err != nil {
		return nil, err
	}
	renamed, imports := newNames(files)
	renamed["any"] = "interface{}" // which a package is apt to declare for itself
	var out bytes.Buffer
	afterClause := fset.Position(host.Name.End()).Offset
	fmt.Fprintf(&out, "%s\n\nimport (\n", text[:afterClause])
	for _, importPath := range imports {
		fmt.Fprintf(&out, "%s %q\n", renamed[path.Base(importPath)], importPath)
	}
	fmt.Fprintf(&out, ")%s", text[afterClause:])
	for _, file := range files {
		for _, decl := range file.Decls {
			if general, ok := decl.(*ast.GenDecl); ok && general.Tok == token.IMPORT {
				continue
			}
			rename(decl, renamed)
			decl = withoutNew(decl)
			out.WriteString("\n\n")
			if err := format.Node(&out, fset, decl); err != nil {
				return nil, err
			}
		}
	}
	return format.Source(out.Bytes())
}

// withoutNew leaves the name new to the package. The runtime calls it on struct types only.
func withoutNew(decl ast.Decl) ast.Decl {
	return astutil.Apply(decl, func(cursor *astutil.Cursor) bool {
		if call, ok := cursor.Node().(*ast.CallExpr); ok && types.ExprString(call.Fun) == "new" {
			cursor.Replace(&ast.UnaryExpr{OpPos: call.Pos(), Op: token.AND, X: &ast.CompositeLit{Type: call.Args[0]}})
		}
		return true
	}, nil).(ast.Decl)
}

// Exported returns the exported names of the copy.
func Exported() []string {
	files, err := parseRuntime(token.NewFileSet())
	if err != nil {
		panic(err)
	}
	renamed, _ := newNames(files)
	return slices.DeleteFunc(slices.Sorted(maps.Values(renamed)), func(name string) bool { return !token.IsExported(name) })
}

func parseRuntime(fset *token.FileSet) ([]*ast.File, error) {
	var files []*ast.File
	sources := lambdaplus.RuntimeSource()
	for _, name := range slices.Sorted(maps.Keys(sources)) {
		file, err := parser.ParseFile(fset, name, sources[name], parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return files, nil
}

// newNames returns the prefixed name for each top-level name and import, and the import paths.
func newNames(files []*ast.File) (renamed map[string]string, imports []string) {
	renamed = map[string]string{}
	add := func(name string) { renamed[name] = generated.StandaloneName(name) }
	for _, file := range files {
		ast.Inspect(file, func(node ast.Node) bool {
			switch n := node.(type) {
			case *ast.File, *ast.GenDecl:
				return true
			case *ast.ImportSpec:
				importPath, _ := strconv.Unquote(n.Path.Value)
				imports = append(imports, importPath)
				add(path.Base(importPath))
			case *ast.TypeSpec:
				add(n.Name.Name)
			case *ast.ValueSpec:
				for _, name := range n.Names {
					add(name.Name)
				}
			case *ast.FuncDecl:
				if n.Recv == nil {
					add(n.Name.Name)
				}
			}
			return false
		})
	}
	slices.Sort(imports)
	return renamed, slices.Compact(imports)
}

// rename changes every identifier but those of fields and methods.
func rename(decl ast.Decl, renamed map[string]string) {
	members := map[*ast.Ident]bool{}
	ast.Inspect(decl, func(node ast.Node) bool {
		switch n := node.(type) {
		case *ast.FuncDecl:
			members[n.Name] = n.Recv != nil
		case *ast.SelectorExpr:
			members[n.Sel] = true
		case *ast.KeyValueExpr:
			if key, ok := n.Key.(*ast.Ident); ok {
				members[key] = true
			}
		case *ast.StructType:
			for _, field := range n.Fields.List {
				for _, name := range field.Names {
					members[name] = true
				}
			}
		case *ast.Ident:
			if name := renamed[n.Name]; name != "" && !members[n] {
				n.Name = name
			}
		}
		return true
	})
}
