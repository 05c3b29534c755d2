package explain

import (
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
)

// goFile is an output, cut into its declarations.
type goFile struct {
	text   string
	byName map[string]*goDecl
}

type goDecl struct {
	order    int
	text     string
	mentions []string
}

func parseGo(text []byte) (*goFile, error) {
	file, err := parser.ParseFile(token.NewFileSet(), "", text, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	f := &goFile{text: string(text), byName: map[string]*goDecl{}}
	for i, syntax := range file.Decls {
		decl, start := &goDecl{order: i}, syntax.Pos()
		switch syntax := syntax.(type) {
		case *ast.FuncDecl:
			if f.byName[syntax.Name.Name] = decl; syntax.Doc != nil {
				start = syntax.Doc.Pos()
			}
		case *ast.GenDecl:
			switch spec := syntax.Specs[0].(type) {
			case *ast.ValueSpec:
				f.byName[spec.Names[0].Name] = decl
			case *ast.TypeSpec:
				f.byName[spec.Name.Name] = decl
			}
		}
		decl.text = string(text[start-file.FileStart : syntax.End()-file.FileStart])
		for node := range ast.Preorder(syntax) {
			if name, ok := node.(*ast.Ident); ok && name.Name != "_" {
				decl.mentions = append(decl.mentions, name.Name)
			}
		}
	}
	return f, nil
}

// of returns a function, and then the declarations that it needs.
func (f *goFile) of(name string) string {
	decls := graph.Reachable([]*goDecl{f.byName[name]}, func(decl *goDecl) (needed []*goDecl) {
		for _, name := range decl.mentions {
			if other := f.byName[name]; other != nil {
				needed = append(needed, other)
			}
		}
		return needed
	})
	others := slices.DeleteFunc(decls, func(decl *goDecl) bool { return decl == f.byName[name] })
	slices.SortFunc(others, func(a, b *goDecl) int { return a.order - b.order })
	texts := []string{f.byName[name].text}
	for _, decl := range others {
		texts = append(texts, decl.text)
	}
	return strings.Join(texts, "\n\n") + "\n"
}
