package gopkg

import (
	"cmp"
	"errors"
	"fmt"
	"go/parser"
	"os"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/interrupt"
	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
)

// This file finds the files of packages, with the go command.

// patterns are words that the go command does not take for an import path.
var patterns = []string{"all", "cmd", "main", "std", "tool", "work"}

// IsImportable reports whether a package can be imported under path.
func IsImportable(path string) bool {
	return generated.IsImportPath(path) && !slices.Contains(patterns, path)
}

// Unlisted reports that the go command could not be asked for a package, so that it may well be there.
type Unlisted struct{ error }

func (u *Unlisted) Unwrap() error { return u.error }

// Expect says that paths will be needed, so that one run of the go command can find them all.
func (l *Loader) Expect(paths ...string) { l.expected = append(l.expected, paths...) }

// find returns the files and imports of a package.
func (l *Loader) find(path string) (*packages.Package, error) {
	if !IsImportable(path) {
		return nil, errors.New("that is not the import path of a package")
	}
	if l.listed[path] == nil && l.failures[path] == nil {
		l.list(append(l.expected, path))
		l.expected = nil
	}
	listed := l.listed[path]
	switch {
	case listed == nil:
		return nil, cmp.Or(l.failures[path], errors.New("the go command finds no such package"))
	case len(listed.GoFiles) == 0 && len(listed.Errors) > 0:
		return nil, errors.New(strings.Join(strings.Fields(strings.Split(listed.Errors[0].Msg, " (/")[0]), " "))
	}
	return listed, nil
}

func (l *Loader) list(paths []string) {
	slices.Sort(paths)
	paths = slices.DeleteFunc(slices.Compact(paths), func(path string) bool { return l.listed[path] != nil || l.failures[path] != nil || !IsImportable(path) })
	err := ErrNoGo
	if l.Env().HasGo {
		err = l.listInModule(paths)
	}
	// A module that the go command refuses takes nothing away from the standard library.
	standard := slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return !l.Env().IsStandard(path) })
	if err != nil && l.Env().HasGo && len(standard) > 0 {
		l.run(append(l.Env().Detached(), "GO111MODULE=off"), nil, standard)
	}
	for _, path := range paths {
		if err != nil {
			l.failures[path] = &Unlisted{err}
		}
	}
}

func (l *Loader) listInModule(paths []string) error {
	if !l.Env().editsModule() {
		return l.run(l.Env().Vars, nil, paths)
	}
	defer interrupt.Hold()()
	temp, err := os.MkdirTemp("", "lplus-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(temp)
	flags, err := l.Env().SpareModule(temp)
	if err != nil {
		return err
	}
	return l.run(l.Env().Vars, flags, paths)
}

func (l *Loader) run(vars, flags, paths []string) error {
	const mode = packages.NeedName | packages.NeedFiles | packages.NeedImports | packages.NeedDeps
	roots, err := packages.Load(&packages.Config{Mode: mode, Context: l.ctx, Dir: l.Env().Dir, Env: vars, BuildFlags: flags}, paths...)
	if err != nil {
		_, said, _ := strings.Cut(err.Error(), "stderr: ")
		return fmt.Errorf("the go command says: %s", strings.Join(strings.Fields(strings.TrimPrefix(cmp.Or(said, err.Error()), "go: ")), " "))
	}
	if len(roots) == 0 {
		return errors.New(`the go command lists no packages here; "go list" will say why`)
	}
	packages.Visit(roots, nil, func(listed *packages.Package) {
		if path := cmp.Or(listed.PkgPath, listed.ID); l.listed[path] == nil {
			l.listed[path] = listed
		}
	})
	return nil
}

// Route returns the imports by which the package at path comes to need target, or nil if it does not.
func (l *Loader) Route(path, target string) []string {
	seen := map[string]bool{}
	var visit func(string) []string
	visit = func(path string) []string {
		if path == target {
			return []string{path}
		}
		if seen[path] {
			return nil
		}
		seen[path] = true
		for _, next := range l.importsOf(path) {
			if route := visit(next); route != nil {
				return append([]string{path}, route...)
			}
		}
		return nil
	}
	return visit(path)
}

// importsOf reads them from the files, since go/packages leaves out an import that closes a cycle.
func (l *Loader) importsOf(path string) (paths []string) {
	if l.Env().IsStandard(path) {
		return nil
	}
	listed, err := l.find(path)
	if err != nil {
		return nil
	}
	for _, name := range listed.GoFiles {
		if syntax, _ := parser.ParseFile(l.fset, name, nil, parser.ImportsOnly); syntax != nil {
			paths = append(paths, (&File{Syntax: syntax}).Imports()...)
		}
	}
	return paths
}
