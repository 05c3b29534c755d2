// Package execute computes expressions: in the interpreter, through Go, or in several builds side by side.
package execute

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/files"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/toolchain"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	"github.com/lambdaplus-lang/lambdaplus/optimize"
)

// site is the Go package in which expressions are built, and the functions added to it so far.
type site struct {
	*toolchain.Workspace
	options backend.Options
	funcs   []toolchain.Func
	added   []string // the generated files
}

// openSite returns an empty package, or the user's own if program binds externs.
func openSite(ctx context.Context, program *frontend.Program) (_ *site, err error) {
	checked, info := opaque.Unwrap(program)
	if !checked.HasBindings() {
		w, err := toolchain.Open(ctx, "", "main")
		return &site{Workspace: w, options: backend.Options{Package: "main"}}, err
	}
	folder := filepath.Dir(info.Files[0])
	w, err := toolchain.Open(ctx, folder, files.PackageName(folder))
	if err != nil {
		return nil, err
	}
	s := &site{Workspace: w, options: backend.Options{Package: w.Package}}
	if _, err := os.Stat(filepath.Join(folder, generated.RuntimeFile)); err == nil || !w.CanImport(generated.RuntimePath) {
		s.options.Runtime = backend.Beside
	}
	if err := s.prepare(program, folder); err != nil {
		w.Close()
		return nil, err
	}
	return s, nil
}

// prepare sees to it that the user's Go compiles, though it may call exports that are not generated yet, or are stale.
func (s *site) prepare(program *frontend.Program, folder string) error {
	if s.options.Runtime == backend.Beside {
		if err := s.AddRuntime(); err != nil {
			return err
		}
	}
	_, info := opaque.Unwrap(program)
	own := files.GoFiles(folder)
	if !slices.ContainsFunc(own, func(file files.GoFile) bool { return !file.Generated }) {
		return nil
	}
	optimised, err := optimize.Program(program, optimize.Options{})
	if err != nil {
		return err
	}
	text, err := backend.Generate(optimised, s.options)
	if err != nil {
		return nil // then no build can have made them either
	}
	name := "lplus_exports.go"
	for _, file := range own {
		if generated.IsFrom(file.Text, info.Files) {
			name = filepath.Base(file.Path)
		} else if file.Generated && slices.ContainsFunc(info.Files, func(source string) bool { return generated.Names(file.Text, source) }) {
			return nil // it has more than these files give
		}
	}
	return s.addFile(name, text)
}

func (s *site) addFile(name string, text []byte) error {
	s.added = append(s.added, name)
	return s.Add(name, text)
}

// check reports the bindings that a build of program would trip over.
func (s *site) check(program *frontend.Program) error {
	probes, err := backend.Probes(program, s.options)
	if err != nil || len(probes) == 0 {
		return err
	}
	for _, name := range s.added {
		s.Add(name, nil) // a missing import there would hide what the probes show
	}
	return s.CheckBindings(probes)
}

// add generates the exports of program, under names that start with prefix, and returns the Go.
func (s *site) add(program *frontend.Program, prefix string, naive bool, trace func(pass, function string)) ([]byte, error) {
	options := s.options
	options.Prefix, options.Naive, options.Trace = prefix, naive, trace
	text, err := backend.Generate(program, options)
	if err != nil {
		return nil, err
	}
	checked, _ := opaque.ToLower(program)
	for _, def := range checked.Exports() {
		f := toolchain.Func{Name: prefix + names.Capital(def.Name), Results: len(def.Shape.Type)}
		for _, param := range def.Params {
			f.Params = append(f.Params, s.goType(param.Type()[0].Atom))
		}
		s.funcs = append(s.funcs, f)
	}
	return text, s.addFile(fmt.Sprintf("lplus_%s_lp.go", strings.ToLower(prefix)), text)
}

func (s *site) addOptimised(program *frontend.Program, prefix string) error {
	optimised, err := optimize.Program(program, optimize.Options{})
	if err == nil {
		_, err = s.add(optimised, prefix, false, nil)
	}
	return err
}

// goType returns the Go for the type of a hidden argument.
func (s *site) goType(t types.Atom) jen.Code {
	switch {
	case t == types.BoolType:
		return jen.Bool()
	case t.Is(types.Slice):
		return jen.Index().Add(s.goType(t.Go.Elem))
	case t.Is(types.Array):
		return jen.Index(jen.Lit(t.Go.Len)).Add(s.goType(t.Go.Elem))
	case t.Kind == types.GoAtom:
		return jen.Id(t.Name)
	case s.options.Runtime == backend.Beside:
		return jen.Id(generated.StandaloneName("Nat"))
	}
	return jen.Qual(generated.RuntimePath, "Nat")
}

// link builds the program. If that fails, a wrong binding is the likely cause, and has a better message.
func (s *site) link(program *frontend.Program) (*toolchain.Program, error) {
	built, err := s.Link(s.funcs)
	if err != nil {
		return nil, cmp.Or(s.check(program), err)
	}
	return built, nil
}

// flatten makes def a function from params to a tuple of the components of term that are not functions.
func flatten(def *core.Def, params []*core.Var, term core.Term) {
	whole := core.NewVar("answer", term.Type())
	var parts []core.Term
	var shapes []*types.Shape
	for i, c := range whole.Type()[:whole.Type().Scalars()] {
		parts, shapes = append(parts, core.Component(whole, i)), append(shapes, types.AtomOf(c.Atom))
	}
	if def.Shape = shapes[0]; len(shapes) > 1 {
		def.Shape = types.TupleOf(shapes...)
	}
	for _, param := range slices.Backward(params) {
		def.Shape = types.ArrowOf(param.Shape, def.Shape)
	}
	def.Params, def.Body = params, core.Abstract(params, core.NewLet(whole, term, core.NewTuple(parts...)))
}
