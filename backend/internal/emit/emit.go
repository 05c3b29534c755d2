// Package emit writes strict functions as Go, through jennifer.
//
// Nothing that the user wrote reaches the output as text, except through
// generated.Identifier, a parsed binding, a name that Go declares, or comment.go.
package emit

import (
	"bytes"
	"fmt"
	"go/token"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/boundary"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Options says what kind of file to write.
type Options struct {
	Package string
	Sources []string
	// Standalone holds the exported names of the package's own copy of the runtime, if it has one.
	Standalone []string
	// Path is the import path of the package, and Taken has the names that its other files declare.
	Path  string
	Taken []string
	// GoVersion is the language that its module asks for, as "go1.21", or "" if that is recent enough.
	GoVersion string
}

// file is one Go file in the making.
type file struct {
	*jen.File
	Options
	boundary *boundary.Boundary
	externs  map[*core.Def]*boundary.Extern

	scope      *names.Scope // what no local variable may be called
	funcNames  map[*strict.Func]string
	typeParams map[*strict.Func][]types.Atom
	funcTypes  map[*strict.Type]string
	literals   map[string]string
	spellings  map[types.Atom]string
	owner      string // the export that the current helpers are named after
	trailer    []jen.Code
	// concurrent is set if a thunk can outlive a call, and so meet other goroutines.
	concurrent bool
	// needsRuntime is set once some name of the runtime has been written.
	needsRuntime bool

	taken     map[string]bool
	mentioned map[types.GoName]bool
	standIns  map[standIn]string
	leastGo   string
}

// File returns the Go for the exports of b, given the function for each.
func File(b *boundary.Boundary, roots []*strict.Func, options Options) ([]byte, error) {
	return written(b, options, func(f *file) { f.functions(roots) }).render()
}

// written returns the file that write makes. What it mentions of Go packages must have
// its name before any variable does, so if there is such a thing, write has a second go.
func written(b *boundary.Boundary, options Options, write func(*file)) *file {
	f := newFile(b, options, map[types.GoName]bool{})
	if write(f); len(f.mentioned) > 0 {
		f = newFile(b, options, f.mentioned)
		write(f)
	}
	return f
}

func (f *file) functions(roots []*strict.Func) {
	b := f.boundary
	f.HeaderComment(generated.Header(f.Sources))
	f.reservePredeclared(roots)
	f.findTypeParams(roots)
	versionCheck := f.Null()
	for i, root := range roots {
		f.funcNames[root] = b.Exports[i].GoName

	}
	helpers := make([][]*strict.Func, len(roots))
	for i, root := range roots {
		f.owner = b.Exports[i].GoName
		helpers[i] = f.nameHelpers(root)
	}
	for i, root := range roots {
		f.owner = b.Exports[i].GoName
		f.spellAs(b.Exports[i].Def.Shape)
		f.Line()
		f.docComment(b.Exports[i])
		f.Add(f.export(root, b.Exports[i].Signature))
		f.flush()
		for _, helper := range helpers[i] {
			f.Line()
			f.helper(helper)
			f.flush()
		}
	}
	if f.needsRuntime {
		versionCheck.Comment("If this does not compile, the lambdaplus runtime is older than this file.").Line()
		versionCheck.Const().Id("_").Op("=").Add(f.lp("NeedsRuntime2_RunGoGetToUpdateLambdaplus"))
	}
	if f.needsRuntime {
		f.needsGo(generated.RuntimeGo)
	}

}

func newFile(b *boundary.Boundary, options Options, mentioned map[types.GoName]bool) *file {
	f := &file{
		File:      jen.NewFilePathName(options.Path, options.Package),
		taken:     map[string]bool{},
		mentioned: map[types.GoName]bool{},
		standIns:  map[standIn]string{},
		Options:   options,
		boundary:  b,
		externs:   map[*core.Def]*boundary.Extern{},
		scope:     names.NewScope(nil),
		funcNames: map[*strict.Func]string{},
		funcTypes: map[*strict.Type]string{},
		literals:  map[string]string{},
	}
	for _, extern := range b.Externs {
		f.externs[extern.Def] = extern
	}
	for word := token.BREAK; word <= token.VAR; word++ {
		f.scope.Reserve(word.String())
	}
	f.scope.Reserve("_", "depth", "bool", "uint64", "true", "false", "nil", "new", "panic", "init", "main")
	f.scope.Reserve(options.Standalone...)
	for _, name := range options.Taken {
		f.taken[name] = true
	}
	for _, export := range b.Exports {
		f.scope.Reserve(export.GoName)
		for _, param := range export.Def.TypeParams {
			f.scope.Reserve(param.Go.Imported.Words[0].Name)
		}
	}
	f.nameImports(mentioned)
	return f
}

func (f *file) render() ([]byte, error) {
	var out bytes.Buffer
	if err := f.Render(&out); err != nil {
		return nil, fmt.Errorf("the generated Go does not parse: %w", err)
	}
	return generated.WithConstraint(groupImports(out.Bytes()), f.leastGo, f.GoVersion), nil
}

// lp refers to a name of the runtime.
func (f *file) lp(name string) *jen.Statement {
	if f.needsRuntime = true; f.Standalone != nil {
		return jen.Id(generated.StandaloneName(name))
	}
	return jen.Qual(generated.RuntimePath, name)
}

// topLevelName returns a name that no other generated file of the package can
// have, since it starts with an export's name, and two exports cannot share one.
func (f *file) topLevelName(name string) string {
	return f.claimTopLevel(names.Uncapital(f.owner) + "_" + strings.ReplaceAll(generated.Identifier(name), "_", "x"))
}

var roleSuffix = map[strict.Role]string{strict.WordRole: "Word", strict.MixedRole: "Small", strict.ExactRole: "Exact"}

// nameHelpers returns the functions that root is the first to need.
func (f *file) nameHelpers(root *strict.Func) []*strict.Func {
	functions := []*strict.Func{root}
	for i := 0; i < len(functions); i++ {
		f.concurrent = f.concurrent || leaksThunk(functions[i].Body)
		for _, callee := range functions[i].Callees() {
			if f.funcNames[callee] == "" {
				f.funcNames[callee] = f.topLevelName(callee.Name + roleSuffix[callee.Role])
				functions = append(functions, callee)
			}
		}
	}
	return functions[1:]
}

// leaksThunk reports whether a constant or a Go func in e can hold on to a thunk.
func leaksThunk(e *strict.Expr) bool {
	return e.Contains(func(e *strict.Expr) bool {
		return e.Op == strict.Memo && (e.Type().IsLazy() || slices.ContainsFunc(e.Type().Parts, (*strict.Type).IsLazy)) ||
			e.Op == strict.GoLambda && e.Contains(func(e *strict.Expr) bool { return e.Op == strict.Ref && e.Type().IsLazy() })
	})
}

// declare adds a declaration after the current function.
func (f *file) declare(code jen.Code) { f.trailer = append(f.trailer, code) }

func (f *file) flush() {
	for _, code := range f.trailer {
		f.Line()
		f.Add(code)
	}
	f.trailer = nil
}
