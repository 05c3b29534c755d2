package gopkg

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/tools/go/packages"

	"github.com/lambdaplus-lang/lambdaplus"
	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/files"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
)

// Options says what a Loader is for.
type Options struct {
	// Dir is the folder whose module gives import paths their meaning.
	Dir     string
	Machine Machine
	// Sources are the .lp files, and Output is what is about to be made from them, or "". The loader sees no such output.
	Sources []string
	Output  string
}

// Loader is the types.ImporterFrom for one program. It starts no process until it has to.
type Loader struct {
	Options
	// Env returns the go command's settings.
	Env func() *Env

	ctx      context.Context
	fset     *token.FileSet
	folders  []*Folder
	expected []string
	listed   map[string]*packages.Package
	failures map[string]error
	// checked has nil for a package whose check is under way.
	checked map[string]*types.Package
}

// NewLoader returns a loader that has read nothing yet.
func NewLoader(ctx context.Context, options Options) *Loader {
	l := &Loader{
		Options: options, ctx: ctx, fset: token.NewFileSet(),
		listed: map[string]*packages.Package{}, failures: map[string]error{}, checked: map[string]*types.Package{},
	}
	l.Env = sync.OnceValue(func() *Env { return ReadEnv(ctx, locate(options.Dir).Dir, options.Machine) })
	return l
}

// Folder returns the files in dir.
func (l *Loader) Folder(dir string) *Folder {
	for _, folder := range l.folders {
		if files.Same(folder.Dir, dir) || folder.Dir == locate(dir).Dir {
			return folder
		}
	}
	folder := locate(dir)
	folder.readFiles(l.fset, sync.OnceValue(func() *build.Context { return l.Env().context() }))
	l.folders = append(l.folders, folder)
	return folder
}

// Parse is ParseFile for a file that this loader is to check.
func (l *Loader) Parse(name string, text []byte) *File { return ParseFile(l.fset, name, text) }

// Position returns the place of a node in one of the loader's files.
func (l *Loader) Position(pos token.Pos) token.Position { return l.fset.PositionFor(pos, false) }

// Import is ImportFrom for the loader's own folder.
func (l *Loader) Import(path string) (*types.Package, error) { return l.ImportFrom(path, l.Dir, 0) }

// ImportFrom returns the package at path, or for "." the one in dir.
func (l *Loader) ImportFrom(path, dir string, _ types.ImportMode) (*types.Package, error) {
	if path == core.OwnPackage {
		return l.ownPackage(l.Folder(dir))
	}
	// The packages that outputs join are read here, and not by the go command, so that those outputs can be left out.
	l.Folder(dir)
	l.Folder(l.Dir)
	pkg, err := l.load(path)
	if err == nil && pkg.Name() == "main" && path != l.Folder(l.Dir).Path {
		err = errors.New("it is a program, and not a package to import")
	}
	return pkg, cmp.Or(l.ctx.Err(), err)
}

func (l *Loader) load(path string) (*types.Package, error) {
	if i := slices.IndexFunc(l.folders, func(folder *Folder) bool { return folder.Path == path }); i >= 0 && path != generated.RuntimePath && !l.Env().IsStandard(path) {
		return l.ownPackage(l.folders[i])
	}
	switch path {
	case "unsafe":
		return types.Unsafe, nil
	case generated.RuntimePath: // which the user's module need not have yet
		return l.once(path, func() *types.Package { return l.check(path, l.runtime(), nil, nil) })
	}
	listed, err := l.find(path)
	if err != nil {
		return nil, err
	}
	return l.once(path, func() *types.Package { return l.check(path, l.parseAll(listed.GoFiles), listed.Imports, nil) })
}

func (l *Loader) once(key string, check func() *types.Package) (*types.Package, error) {
	if pkg, isStarted := l.checked[key]; !isStarted {
		l.checked[key] = nil
		l.checked[key] = check()
	} else if pkg == nil {
		return nil, fmt.Errorf("%s is in a cycle of imports", key)
	}
	return l.checked[key], nil
}

func (l *Loader) runtime() (syntax []*ast.File) {
	sources := lambdaplus.RuntimeSource()
	for _, name := range slices.Sorted(maps.Keys(sources)) {
		syntax = append(syntax, l.declarations(name, sources[name]))
	}
	return syntax
}

func (l *Loader) parseAll(paths []string) []*ast.File {
	syntax := make([]*ast.File, len(paths))
	var group sync.WaitGroup
	for i, path := range paths {
		group.Go(func() {
			text, _ := os.ReadFile(path) // what it declares will be missed
			syntax[i] = l.declarations(path, text)
		})
	}
	group.Wait()
	return syntax
}

// declarations parses as much of a file as it can, and drops the bodies of its functions.
func (l *Loader) declarations(name string, text []byte) *ast.File {
	syntax, _ := parser.ParseFile(l.fset, name, string(text), parser.SkipObjectResolution|parser.AllErrors)
	ast.Inspect(syntax, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.FuncDecl:
			node.Body = nil
		case *ast.FuncLit:
			node.Body.List = nil
		}
		return true
	})
	return syntax
}

// ownPackage returns the package in a folder, without what is about to be generated.
func (l *Loader) ownPackage(folder *Folder) (*types.Package, error) {
	return l.once(folder.Dir, func() *types.Package {
		withTests := strings.HasSuffix(l.Output, "_test.go") && files.Same(filepath.Dir(l.Output), folder.Dir)
		pkg, _ := l.Check(l.Package(folder, folder.PackageName(), withTests), nil)
		return pkg
	})
}

// Package is some files of a folder that are compiled together.
type Package struct {
	*Folder
	Name  string
	Files []*File
	// IsStandalone gives it this compiler's copy of the runtime.
	IsStandalone bool
}

// Package returns the files of folder that are built as the package name, but for the outputs of the loader's sources and the runtime's copy.
func (l *Loader) Package(folder *Folder, name string, withTests bool) Package {
	p := Package{Folder: folder, Name: name, IsStandalone: folder.IsStandalone()}
	for _, file := range folder.Files {
		isOutput := file.IsFrom(l.Sources) || file.Generated != nil && (file.Name == generated.RuntimeFile || files.Same(filepath.Join(folder.Dir, file.Name), l.Output))
		if file.IsBuilt && file.Package == name && (withTests || !file.IsTest) && !isOutput {
			p.Files = append(p.Files, file)
		}
	}
	return p
}

// ImportPath returns that of its folder, or what the go command calls the external tests there.
func (p Package) ImportPath() string {
	if p.Name == p.PackageName()+"_test" {
		return p.Path + "_test"
	}
	return p.Path
}

// Check checks the declarations of p together with more files, which it checks whole. It returns the errors in those.
func (l *Loader) Check(p Package, more []*File) (pkg *types.Package, faults []types.Error) {
	var syntax []*ast.File
	for _, file := range p.Files {
		syntax = append(syntax, l.declarations(file.Name, file.Text))
	}
	hasRuntime := func(file *File) bool { return file.Declares(generated.StandaloneName("Nat")) }
	if p.IsStandalone && !slices.ContainsFunc(slices.Concat(p.Files, more), hasRuntime) {
		text, _ := backend.RuntimeFile(p.Name) // the name is a valid one
		syntax = append(syntax, l.declarations(generated.RuntimeFile, text))
	}
	for _, file := range more {
		syntax = append(syntax, file.Syntax)
	}
	pkg = l.check(p.ImportPath(), syntax, nil, func(fault types.Error) {
		if slices.ContainsFunc(more, func(file *File) bool { return file.Syntax.FileStart <= fault.Pos && fault.Pos <= file.Syntax.FileEnd }) {
			faults = append(faults, fault)
		}
	})
	if pkg.Name() == "" {
		pkg.SetName(p.Name)
	}
	return pkg, faults
}

// check goes on past errors. Imports, which may be nil, says what the paths in the files stand for.
func (l *Loader) check(path string, syntax []*ast.File, imports map[string]*packages.Package, report func(types.Error)) *types.Package {
	resolve := func(path string) string {
		if listed := imports[path]; listed != nil {
			return cmp.Or(listed.PkgPath, path)
		}
		return path
	}
	for _, file := range syntax {
		for _, spec := range file.Imports {
			if imports == nil && ImportPath(spec) != generated.RuntimePath {
				l.Expect(ImportPath(spec))
			}
		}
	}
	needed := l.neededImports(syntax, resolve)
	config := types.Config{
		FakeImportC: true,
		Sizes:       types.SizesFor("gc", l.Env().GOARCH),
		Importer: importerFunc(func(path string) (*types.Package, error) {
			if !needed[path] {
				return nil, errUnneeded
			}
			return l.load(resolve(path))
		}),
		Error: func(err error) {
			if fault := (types.Error{}); report != nil && errors.As(err, &fault) {
				report(fault)
			}
		},
	}
	pkg, _ := config.Check(path, l.fset, syntax, nil)
	return pkg
}

var errUnneeded = errors.New("no declaration uses it")

// neededImports returns the paths that what is left of the files may use. Most imports are for bodies alone, and need not be read.
func (l *Loader) neededImports(syntax []*ast.File, resolve func(string) string) map[string]bool {
	needed := map[string]bool{}
	for _, file := range syntax {
		qualifiers := map[string]bool{".": true}
		ast.Inspect(file, func(node ast.Node) bool {
			if selector, ok := node.(*ast.SelectorExpr); ok {
				if name, ok := selector.X.(*ast.Ident); ok {
					qualifiers[name.Name] = true
				}
			}
			return true
		})
		for _, spec := range file.Imports {
			path, name := ImportPath(spec), ""
			if spec.Name != nil {
				name = spec.Name.Name
			} else if listed, err := l.find(resolve(path)); err == nil {
				name = listed.Name
			}
			needed[path] = needed[path] || name == "" || qualifiers[name]
		}
	}
	return needed
}

type importerFunc func(path string) (*types.Package, error)

func (f importerFunc) Import(path string) (*types.Package, error) { return f(path) }
