// Package execute computes expressions: in the interpreter, through Go, or in several builds side by side.
package execute

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/gopkg"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/host"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/toolchain"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	"github.com/lambdaplus-lang/lambdaplus/optimize"
)

// Program is a checked program, and what loaded its Go.
type Program struct {
	*frontend.Program
	Loader *gopkg.Loader
}

// site is the Go package in which expressions are built, and the functions added to it so far.
type site struct {
	*toolchain.Workspace
	loader  *gopkg.Loader
	options backend.Options
	funcs   []toolchain.Func
	args    *toolchain.Func // of all those, or nil
	isOwn   bool
}

// openSite returns the user's own package if program needs its Go, and else an empty one.
func openSite(ctx context.Context, program Program) (s *site, err error) {
	checked, _ := opaque.Unwrap(program.Program)
	s = &site{loader: program.Loader, isOwn: len(checked.Bindings()) > 0, options: backend.Options{Package: "main"}}
	env, dir, isStandard := s.loader.Env(), s.loader.Dir, true
	for _, imported := range checked.Imports {
		if imported.Path == core.OwnPackage {
			dir = filepath.Dir(imported.At.File.Name)
		}
		s.isOwn = s.isOwn || imported.Package.Path() == s.loader.Folder(dir).Path && !env.IsStandard(imported.Path)
		isStandard = isStandard && env.IsStandard(imported.Path)
	}
	switch {
	case s.isOwn:
		s.Workspace, err = toolchain.Beside(ctx, env, s.loader.Folder(dir))
	case isStandard:
		s.Workspace, err = toolchain.Empty(ctx, env)
		return s, err
	default:
		s.Workspace, err = toolchain.Below(ctx, env, s.loader.Folder(dir))
	}
	if err != nil {
		return nil, err
	}
	if err := s.prepare(program.Program, s.loader.Folder(dir)); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// prepare gives the package a runtime, and what else it needs to compile.
func (s *site) prepare(program *frontend.Program, folder *gopkg.Folder) error {
	if s.isOwn {
		s.options = host.In(s.loader, program, folder, s.Package).Options()
	}
	s.options.Host.GoVersion = folder.GoVersion()
	if s.isOwn && folder.IsStandalone() || !s.CanImport(generated.RuntimePath) {
		s.options.Runtime = backend.Beside
		text, err := backend.RuntimeFile(s.Package)
		if err = cmp.Or(err, s.Add(generated.RuntimeFile, generated.WithConstraint(text, generated.RuntimeGo, folder.GoVersion()))); err != nil {
			return err
		}
	}
	if !s.isOwn {
		return nil
	}
	return s.addExports(program, folder)
}

// addExports sees to it that the user's Go compiles, though it may call exports that are not generated yet, or are stale.
func (s *site) addExports(program *frontend.Program, folder *gopkg.Folder) error {
	_, info := opaque.Unwrap(program)
	exports := s.exportsFile(program)
	for _, file := range folder.Files {
		if file.Generated == nil || file.Name == generated.RuntimeFile {
			continue
		}
		declared := exportedBy(file)
		isUsed := func(names []string) bool {
			return slices.ContainsFunc(folder.Files, func(user *gopkg.File) bool { return user.Generated == nil && !user.IsTest && user.Mentions(names...) })
		}
		others := slices.DeleteFunc(slices.Clone(declared), exports.Declares)
		switch {
		case file.IsFrom(info.Files) && len(file.Generated.Sources) > len(info.Files) && isUsed(others):
			exports.Text = nil // it has more than these files give
		case file.IsFrom(info.Files), len(others) < len(declared), !isUsed(declared) && !s.mentions(program, declared):
			s.Add(file.Name, nil) // and then it cannot be in the way, however stale it is
		}
	}
	for _, name := range folder.Damaged {
		s.Add(name, nil)
	}
	if exports.Text == nil || !slices.ContainsFunc(folder.Files, func(file *gopkg.File) bool { return file.Generated == nil && file.Mentions(exportedBy(exports)...) }) {
		return nil
	}
	return s.Add("lplus_exports.go", exports.Text)
}

// exportsFile returns the Go for the exports of program. It has no Text if they have none, and then no build can have made them either.
func (s *site) exportsFile(program *frontend.Program) *gopkg.File {
	var text []byte
	if optimised, err := optimize.Program(program, optimize.Options{}); err == nil {
		text, _ = backend.Generate(optimised, s.options)
	}
	return s.loader.Parse("lplus_exports.go", text)
}

func exportedBy(file *gopkg.File) (names []string) {
	for _, name := range file.Declared() {
		if name.IsExported() {
			names = append(names, name.Name)
		}
	}
	return names
}

// mentions reports whether program may call one of names in its own package.
func (s *site) mentions(program *frontend.Program, names []string) bool {
	return slices.ContainsFunc(opaque.Core(program).Defs, func(def *core.Def) bool {
		return def.Extern != nil && (slices.Contains(names, def.Extern.Binding) || def.Member() != nil && slices.Contains(names, def.Member().Name.Name))
	})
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
		s.funcs = append(s.funcs, toolchain.Func{Name: prefix + generated.ExportName(def.Name), Results: len(def.Shape.Type), Args: s.args})
	}
	return text, s.Add(fmt.Sprintf("lplus_%s_lp.go", strings.ToLower(prefix)), text)
}

// takeArguments makes the one export of program, which may be nil, give the arguments of the functions that are added after it.
func (s *site) takeArguments(program *frontend.Program, prefix string) (err error) {
	if s.args = nil; program == nil {
		return nil
	}
	if _, err = s.add(program, prefix, false, nil); err == nil {
		last := s.funcs[len(s.funcs)-1]
		s.args, s.funcs = &last, s.funcs[:len(s.funcs)-1]
	}
	return err
}

// link builds the program. If that fails, a wrong binding is the likely cause, and has a better message.
func (s *site) link(program *frontend.Program) (*toolchain.Program, error) {
	built, err := s.Link(s.funcs)
	if err != nil && s.isOwn && !errors.Is(err, context.Canceled) {
		_, faults := host.In(s.loader, program, s.loader.Folder(s.loader.Dir), s.Package).CheckBindings(s.options)
		return nil, cmp.Or(faults, err)
	}
	return built, err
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
