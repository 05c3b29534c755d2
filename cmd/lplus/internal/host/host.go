// Package host fits generated Go into the user's package. It finds the package's name and the
// names that the output must avoid, and then checks that the two will compile together.
package host

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/files"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/gopkg"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
)

// Host is the package that one output joins.
type Host struct {
	gopkg.Package
	// Warnings has the doubts so far.
	Warnings source.Diagnostics
	// Superseded has the paths of the outputs, from sources that are gone, whose place this one takes.
	Superseded []string

	loader  *gopkg.Loader
	program *frontend.Program
	// shown is the folder as the user wrote it.
	shown string
}

// Open returns the package for the loader's output. Its name is packageName, unless that is "".
// An output that is printed is taken to end up where the command runs.
func Open(loader *gopkg.Loader, program *frontend.Program, packageName string, isPrinted bool) *Host {
	folder, isTest := loader.Folder(loader.Dir), strings.HasSuffix(loader.Output, "_test.go")
	if packageName == "" && (isPrinted || files.Same(folder.Dir, ".")) {
		packageName = fromDirective(loader.Folder("."), isTest)
	}
	return In(loader, program, folder, cmp.Or(packageName, folder.PackageName()))
}

// In returns the package of a given name in a folder.
func In(loader *gopkg.Loader, program *frontend.Program, folder *gopkg.Folder, packageName string) *Host {
	withTests := strings.HasSuffix(loader.Output, "_test.go")
	return &Host{Package: loader.Package(folder, packageName, withTests), loader: loader, program: program, shown: loader.Dir}
}

// fromDirective returns the package that go generate names in the working folder, unless that is one which an output should not join.
func fromDirective(folder *gopkg.Folder, isTest bool) string {
	name, directiveFile := os.Getenv("GOPACKAGE"), os.Getenv("GOFILE")
	_, err := os.Stat(directiveFile)
	isIgnored := err == nil && !slices.ContainsFunc(folder.Files, func(file *gopkg.File) bool { return file.Name == directiveFile })
	if isIgnored || strings.HasSuffix(name, "_test") && !isTest {
		return ""
	}
	return name
}

// Options returns what the backend should know of the package. It has the names of all its
// files, whatever their tags, so that the output is the same wherever it is generated.
func (h *Host) Options() backend.Options {
	options := backend.Options{Package: h.Name, Host: backend.Host{Path: h.ImportPath(), GoVersion: h.GoVersion()}}
	for _, file := range h.Folder.Files {
		if file.Generated == nil && file.Package == h.Name {
			for _, name := range file.Declared() {
				options.Host.Declared = append(options.Host.Declared, name.Name)
			}
		}
	}
	return options
}

// Check reports what would keep the package from compiling with outputs, the first of which has the exports.
func (h *Host) Check(options backend.Options, outputs ...files.File) error {
	var parsed []*gopkg.File
	for _, output := range outputs {
		parsed = append(parsed, h.loader.Parse(filepath.Base(output.Path), output.Text))
	}
	if faults := slices.Concat(h.checkNames(parsed), h.checkPredeclared(options, parsed), h.checkImports(parsed[0])); len(faults) > 0 {
		return faults.Err()
	}
	areSound, err := h.CheckBindings(options)
	if checked, _ := opaque.ToLower(h.program); err != nil || !areSound || len(checked.Imports) == 0 {
		return err
	}
	return h.checkTypes(options, parsed[0])
}

// checkTypes is the last word on a program with imports: what the source could see, the output must see too.
func (h *Host) checkTypes(options backend.Options, output *gopkg.File) error {
	var faults source.Diagnostics
	_, errs := h.loader.Check(h.with(options), []*gopkg.File{output})
	seen := map[source.Pos]bool{}
	for _, err := range errs {
		if at := h.placeOf(output, err.Pos); !seen[at] && !strings.HasPrefix(err.Msg, "\t") && !strings.Contains(err.Msg, "and not used") {
			seen[at] = true
			faults.Add(at, "the Go for this would not compile in the package %s: %s", h.Name, err.Msg)
		}
	}
	return faults.Err()
}

// with returns the package as it will be once options have had their way.
func (h *Host) with(options backend.Options) gopkg.Package {
	p := h.Package
	p.IsStandalone = p.IsStandalone || options.Runtime != backend.Imported
	return p
}

// placeOf returns the export that the code at pos in the output is for. For other code it returns the first export, or the start of the source.
func (h *Host) placeOf(output *gopkg.File, pos token.Pos) source.Pos {
	checked, info := opaque.ToLower(h.program)
	exports := checked.Exports()
	if i := slices.IndexFunc(output.Syntax.Decls, func(decl ast.Decl) bool { return decl.Pos() <= pos && pos < decl.End() }); i >= 0 {
		for _, name := range gopkg.DeclaredBy(output.Syntax.Decls[i]) {
			for _, def := range exports {
				goName := generated.ExportName(def.Name)
				if helper, isHelper := strings.CutPrefix(name.Name, names.Uncapital(goName)+"_"); name.Name == goName || isHelper && !strings.Contains(helper, "_") {
					return def.At
				}
			}
		}
	}
	if len(exports) > 0 {
		return exports[0].At
	}
	file, _ := source.Decode(info.Files[0], nil)
	return source.Pos{File: file}
}

// where returns the file and line of a node in one of the package's files.
func (h *Host) where(node ast.Node) string {
	position := h.loader.Position(node.Pos())
	return fmt.Sprintf("%s:%d", filepath.Join(h.shown, position.Filename), position.Line)
}
