package gopkg

import (
	"cmp"
	"go/ast"
	"go/build"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
)

// File is a Go file that some build would compile.
type File struct {
	// Name is its base name.
	Name    string
	Text    []byte
	Package string
	// IsBuilt says that this build would, given its tags and its machine.
	IsBuilt, IsTest bool
	// Generated is nil unless lplus wrote it.
	Generated *generated.File
	// Syntax is as much as parses.
	Syntax *ast.File
}

// readFiles leaves out what every build ignores.
func (f *Folder) readFiles(fset *token.FileSet, context func() *build.Context) {
	dir := f.Dir
	entries, _ := os.ReadDir(dir) // a folder that is not there has no Go files
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasSuffix(name, ".go") || strings.HasPrefix(name, ".") || strings.HasPrefix(name, "_") {
			continue
		}
		path := filepath.Join(dir, name)
		if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
			continue
		}
		text, _ := os.ReadFile(path)
		file := ParseFile(fset, name, text)
		file.IsBuilt, _ = context().MatchFile(dir, name)
		file.IsBuilt = file.IsBuilt && (context().CgoEnabled || !slices.Contains(file.Imports(), "C"))
		if IsPackageName(file.Package) && (file.IsBuilt || !file.isIgnored()) {
			f.Files = append(f.Files, file)
		} else if file.Generated != nil || len(text) == 0 && strings.HasSuffix(name, "_lp.go") {
			f.Damaged = append(f.Damaged, name)
		}
	}
}

// ParseFile takes text that need not be correct.
func ParseFile(fset *token.FileSet, name string, text []byte) *File {
	syntax, _ := parser.ParseFile(fset, name, string(text), parser.ParseComments|parser.SkipObjectResolution|parser.AllErrors)
	return &File{
		Name: name, Text: text, Package: syntax.Name.Name, Syntax: syntax,
		IsBuilt: true, IsTest: strings.HasSuffix(name, "_test.go"), Generated: generated.Recognise(text),
	}
}

// isIgnored recognises the usual way to keep a program beside a package.
func (f *File) isIgnored() bool {
	for line := range strings.Lines(string(f.Text[:f.Syntax.Package-f.Syntax.FileStart])) {
		if line = strings.TrimSpace(line); (constraint.IsGoBuild(line) || constraint.IsPlusBuild(line)) && strings.Contains(line, "ignore") {
			return true
		}
	}
	return false
}

// Imports returns the paths that it imports.
func (f *File) Imports() (paths []string) {
	for _, spec := range f.Syntax.Imports {
		paths = append(paths, ImportPath(spec))
	}
	return paths
}

// ImportPath returns the path of an import.
func ImportPath(spec *ast.ImportSpec) string {
	path, _ := strconv.Unquote(spec.Path.Value)
	return path
}

// Declared returns the names that it adds to its package.
func (f *File) Declared() (names []*ast.Ident) {
	for _, decl := range f.Syntax.Decls {
		names = append(names, DeclaredBy(decl)...)
	}
	return names
}

// DeclaredBy returns the names that decl adds to its package.
func DeclaredBy(decl ast.Decl) (names []*ast.Ident) {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		if decl.Recv == nil && decl.Name.Name != "init" {
			names = append(names, decl.Name)
		}
	case *ast.GenDecl:
		for _, spec := range decl.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				names = append(names, spec.Name)
			case *ast.ValueSpec:
				names = append(names, spec.Names...)
			}
		}
	}
	return slices.DeleteFunc(names, func(name *ast.Ident) bool { return name.Name == "_" })
}

// Declares reports whether it adds name to its package.
func (f *File) Declares(name string) bool {
	return slices.ContainsFunc(f.Declared(), func(id *ast.Ident) bool { return id.Name == name })
}

// Mentions reports whether one of names stands in it, other than after a dot.
func (f *File) Mentions(names ...string) (found bool) {
	selected := map[*ast.Ident]bool{}
	ast.Inspect(f.Syntax, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.SelectorExpr:
			selected[node.Sel] = true
		case *ast.Ident:
			found = found || !selected[node] && slices.Contains(names, node.Name)
		}
		return !found
	})
	return found
}

// IsFrom reports whether lplus made it from one of sources, or from more.
func (f *File) IsFrom(sources []string) bool {
	return f.Generated != nil && slices.ContainsFunc(sources, func(source string) bool { return slices.Contains(f.Generated.Sources, generated.SourceName(source)) })
}

// PredeclaredIn returns the uses of Go's predeclared names in a file, as if nothing else in its package hid them.
func (l *Loader) PredeclaredIn(file *File) (uses []*ast.Ident) {
	info := &types.Info{Uses: map[*ast.Ident]types.Object{}}
	config := types.Config{Error: func(error) {}} // its imports and its neighbours are missing
	config.Check(file.Package, l.fset, []*ast.File{file.Syntax}, info)
	for use, object := range info.Uses {
		if object.Parent() == types.Universe {
			uses = append(uses, use)
		}
	}
	slices.SortFunc(uses, func(a, b *ast.Ident) int { return cmp.Compare(a.Pos(), b.Pos()) })
	return uses
}
