// Package emit writes strict functions as Go, through jennifer.
//
// Nothing that the user wrote reaches the output as text, except through
// boundary.Identifier, a parsed binding, or comment.go.
package emit

import (
	"bytes"
	"fmt"
	"go/token"
	gotypes "go/types"
	"path"
	"regexp"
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
}

// file is one Go file in the making.
type file struct {
	*jen.File
	Options
	boundary *boundary.Boundary
	externs  map[*core.Def]*boundary.Extern

	scope     *names.Scope // what no local variable may be called
	funcNames map[*strict.Func]string
	funcTypes map[*strict.Type]string
	literals  map[string]string
	spellings map[types.Atom]string
	owner     string // the export that the current helpers are named after
	trailer   []jen.Code
	// concurrent is set if a thunk can outlive a call, and so meet other goroutines.
	concurrent bool
	// needsRuntime is set once some name of the runtime has been written.
	needsRuntime bool
}

// File returns the Go for the exports of b, given the function for each.
func File(b *boundary.Boundary, roots []*strict.Func, options Options) ([]byte, error) {
	f := newFile(b, options)
	f.HeaderComment(generated.Header(options.Sources))
	f.reservePredeclared(roots)
	versionCheck := f.Null()
	for i, root := range roots {
		f.funcNames[root] = b.Exports[i].GoName
		f.scope.Reserve(b.Exports[i].GoName)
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
	return f.render()
}

func newFile(b *boundary.Boundary, options Options) *file {
	f := &file{
		File:      jen.NewFile(options.Package),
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
	f.scope.Reserve("_", "lp", "depth", "bool", "uint64", "true", "false", "nil", "new", "panic", "init", "main")
	f.scope.Reserve(options.Standalone...)
	f.ImportAlias(generated.RuntimePath, "lp")
	for _, binding := range b.Bindings() {
		f.scope.Reserve(binding.Locals...)
	}
	imported := map[string]bool{generated.RuntimePath: true}
	for _, binding := range b.Bindings() {
		for _, importPath := range binding.Imports {
			if !imported[importPath] {
				imported[importPath] = true
				f.nameImport(importPath)
			}
		}
	}
	return f
}

var (
	versionSuffix = regexp.MustCompile(`[./]v\d+$`)
	notInAlias    = regexp.MustCompile(`^[^a-z]+|[^a-z0-9]`)
)

// nameImport gives every import outside the standard library an alias, since its true name is unknown.
func (f *file) nameImport(importPath string) {
	alias := notInAlias.ReplaceAllString(strings.ToLower(path.Base(versionSuffix.ReplaceAllString(importPath, ""))), "")
	if alias == "" || gotypes.Universe.Lookup(alias) != nil || jen.IsReservedWord(alias) {
		alias += "pkg"
	}
	if alias = f.scope.Claim(alias); alias == importPath {
		f.ImportName(importPath, alias)
	} else {
		f.ImportAlias(importPath, alias)
	}
}

func (f *file) render() ([]byte, error) {
	var out bytes.Buffer
	if err := f.Render(&out); err != nil {
		return nil, fmt.Errorf("the generated Go does not parse: %w", err)
	}
	return out.Bytes(), nil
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
	return f.scope.Claim(names.Uncapital(f.owner) + "_" + strings.ReplaceAll(boundary.Identifier(name), "_", "x"))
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
