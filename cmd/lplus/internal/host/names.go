package host

import (
	"go/ast"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/files"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/gopkg"
	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
)

// neighbours returns the other files that are compiled with the output, in a build or in a test.
func (h *Host) neighbours() []*gopkg.File {
	return slices.DeleteFunc(slices.Clone(h.Folder.Files), func(file *gopkg.File) bool {
		isReplaced := file.Generated != nil && (file.Name == generated.RuntimeFile || files.Same(filepath.Join(h.Dir, file.Name), h.loader.Output))
		return !file.IsBuilt || file.Package != h.Name || isReplaced
	})
}

// checkNames reports the names of the outputs that the package has already.
func (h *Host) checkNames(outputs []*gopkg.File) (faults source.Diagnostics) {
	places := map[string]func() source.Pos{} // each is a search, so it waits for a clash
	for _, output := range outputs {
		for _, name := range output.Declared() {
			places[name.Name] = func() source.Pos { return h.placeOf(outputs[0], name.Pos()) }
		}
	}
	for _, file := range h.neighbours() {
		clashes := slices.DeleteFunc(slices.Concat(file.Declared(), h.importedBy(file)), func(name *ast.Ident) bool { return places[name.Name] == nil })
		switch {
		case len(clashes) == 0:
		case file.Generated != nil:
			faults = append(faults, h.meetOutput(file, clashes, places)...)
		default:
			for _, name := range clashes {
				faults.Add(places[name.Name](), "the Go for this declares %s, but %s is already declared, at %s; rename one of them", name.Name, name.Name, h.where(name))
			}
		}
	}
	return faults
}

// importedBy returns the names that the imports of a file give, which no declaration of its package may have. An import's own name is left to the backend's prefixes.
func (h *Host) importedBy(file *gopkg.File) (names []*ast.Ident) {
	for _, spec := range file.Syntax.Imports {
		if spec.Name == nil {
			continue
		}
		if names = append(names, spec.Name); spec.Name.Name != "." {
			continue
		}
		if pkg, err := h.loader.Import(gopkg.ImportPath(spec)); err == nil && pkg.Path() != h.Path {
			for _, name := range slices.DeleteFunc(pkg.Scope().Names(), func(name string) bool { return !token.IsExported(name) }) {
				names = append(names, &ast.Ident{NamePos: spec.Pos(), Name: name})
			}
		}
	}
	return names
}

// meetOutput deals with another output of lplus that has some of the same names. Only one that is up to date stands in the way.
func (h *Host) meetOutput(file *gopkg.File, clashes []*ast.Ident, places map[string]func() source.Pos) (faults source.Diagnostics) {
	path, first := filepath.Join(h.shown, file.Name), clashes[0].Name
	sources := FindSources(file, h.Dir, h.loader.Sources)
	exported := exportsOf(sources)
	current := slices.IndexFunc(clashes, func(name *ast.Ident) bool { return exported[name.Name] })
	isLost := func(name *ast.Ident) bool { return name.IsExported() && places[name.Name] == nil }
	switch {
	case file.IsFrom(h.loader.Sources):
		h.Warnings.Add(places[first](), "warning: %s is from this source too, and also declares %s; keep one of the two outputs", path, first)
	case current >= 0:
		name := clashes[current]
		faults.Add(places[name.Name](), "the Go for this declares %s, but so does the Go for %s, at %s; rename one of them", name.Name, strings.Join(file.Generated.Sources, ", "), h.where(name))
	case len(sources) > 0:
		h.Warnings.Add(places[first](), "warning: %s also declares %s; build it again from its source", path, first)
	case slices.ContainsFunc(file.Declared(), isLost):
		h.Warnings.Add(places[first](), "warning: %s also declares %s, and its source is gone; delete it", path, first)
	default:
		h.Superseded = append(h.Superseded, path)
	}
	h.Files = slices.DeleteFunc(h.Files, func(other *gopkg.File) bool { return other == file })
	return faults
}

// FindSources returns those of a generated file that lie beside it in dir, in the working folder, or beside others.
func FindSources(file *gopkg.File, dir string, others []string) (found []string) {
	dirs := []string{dir, "."}
	for _, other := range others {
		dirs = append(dirs, filepath.Dir(other))
	}
	for _, dir := range slices.Compact(dirs) {
		entries, _ := os.ReadDir(dir)
		for _, entry := range entries {
			if slices.Contains(file.Generated.Sources, generated.SourceName(entry.Name())) {
				found = append(found, filepath.Join(dir, entry.Name()))
			}
		}
	}
	return found
}

// exportsOf returns the Go names that some sources export, as far as they can be read.
func exportsOf(paths []string) map[string]bool {
	exported := map[string]bool{}
	sources, _ := files.Load(paths)
	for run := range files.Declarations(sources) {
		if name, _ := run.Declares(); name != nil && run[0].Is("export") {
			exported[generated.ExportName(name.Text)] = true
		}
	}
	return exported
}

// spared has the predeclared names that the compiler never writes, or can do without. In an output they are the user's own.
var spared = strings.Fields("any byte cap clear close complex copy delete imag iota max min new print println real recover rune")

// checkPredeclared reports the names of Go's own that the outputs need, and that the package has taken for something else.
func (h *Host) checkPredeclared(options backend.Options, outputs []*gopkg.File) (faults source.Diagnostics) {
	hidden := map[string]*ast.Ident{}
	for _, file := range h.neighbours() {
		for _, name := range file.Declared() {
			if types.Universe.Lookup(name.Name) != nil {
				hidden[name.Name] = name
			}
		}
	}
	if len(hidden) == 0 {
		return nil
	}
	refuse := func(file *gopkg.File, but []string) {
		for _, use := range h.loader.PredeclaredIn(file) {
			if name := hidden[use.Name]; name != nil && !slices.Contains(but, use.Name) {
				faults.Add(h.placeOf(outputs[0], use.Pos()), "the Go for this needs the predeclared %s, but the package has its own, at %s; rename that", use.Name, h.where(name))
				delete(hidden, use.Name)
			}
		}
	}
	if refuse(outputs[0], spared); options.Runtime != backend.Imported {
		text, _ := backend.RuntimeFile(h.Name) // the name is a valid one
		refuse(h.loader.Parse(generated.RuntimeFile, text), nil)
	}
	return faults
}
