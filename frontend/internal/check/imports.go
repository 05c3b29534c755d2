package check

import (
	"cmp"
	"errors"
	"go/token"
	gotypes "go/types"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	"github.com/lambdaplus-lang/lambdaplus/internal/types/bridge"
)

var errNoImporter = errors.New("nothing was given to load Go packages with; use frontend.CheckWith")

// importAll loads the imports among decls, and returns the other declarations. One that fails keeps its name, with no Package.
func (c *Checker) importAll(decls []*syntax.Decl, importer gotypes.Importer) []*syntax.Decl {
	return slices.DeleteFunc(decls, func(decl *syntax.Decl) bool {
		if decl.IsImport {
			c.addImport(decl, importer)
		}
		return decl.IsImport
	})
}

func (c *Checker) addImport(decl *syntax.Decl, importer gotypes.Importer) {
	imported := &core.Import{Path: decl.Binding.Text, At: decl.Binding.At}
	pkg, err := load(importer, imported)
	switch {
	case err != nil:
		c.Faults.Add(imported.At, "cannot import %q: %v", source.Clip(imported.Path, 200), err)
		imported.Name = imported.Path[strings.LastIndex(imported.Path, "/")+1:]
	default:
		imported.Package, imported.Name = pkg, pkg.Name()
		c.bridge.Add(pkg, imported.Path == core.OwnPackage)
	}
	if decl.Name != nil {
		imported.Name = decl.Name.Text
	} else if imported.Path == core.OwnPackage {
		imported.Name = ""
	}
	switch other := c.importNamed(imported.Name, imported.At); {
	case imported.Name == syntax.Blank:
		c.Faults.Add(imported.At, "an import named _ would do nothing here; put it in a Go file")
	case slices.Contains(syntax.Keywords, imported.Name):
		c.Faults.Add(imported.At, "the name of this package is a reserved word; give it another, as in: import go%s %q", imported.Name, imported.Path)
	case other != nil && other.Path != imported.Path:
		c.Faults.Add(imported.At, "%q is already imported as %s; give this one another name, as in: import %[2]s2 %[3]q", other.Path, imported.Name, imported.Path)
	case other == nil:
		c.imports = append(c.imports, imported)
	}
}

func load(importer gotypes.Importer, imported *core.Import) (*gotypes.Package, error) {
	switch path := imported.Path; {
	case path == "C":
		return nil, errors.New("that is for Go files; call C from a Go function of your own")
	case path != core.OwnPackage && (strings.HasPrefix(path, ".") || filepath.IsAbs(path)):
		return nil, errors.New(`a package is named by its full import path, as in "example.com/app/shapes"`)
	case path != core.OwnPackage && !generated.IsImportPath(path):
		return nil, errors.New("that is not an import path")
	}
	switch importer := importer.(type) {
	case nil:
		return nil, errNoImporter
	case gotypes.ImporterFrom:
		return importer.ImportFrom(imported.Path, filepath.Dir(imported.At.File.Name), 0)
	default:
		return importer.Import(imported.Path)
	}
}

// importNamed returns the import that has this name at a place, or nil. An expression on its own sees those of all files.
func (c *Checker) importNamed(name string, at source.Pos) *core.Import {
	for _, imported := range c.imports {
		if imported.Name == name && (at.File == c.expressionFile || imported.At.File.Name == at.File.Name) {
			return imported
		}
	}
	return nil
}

// ownPackage returns the package whose unexported fields and methods can be seen at a place, or nil.
func (c *Checker) ownPackage(at source.Pos) *gotypes.Package {
	for _, imported := range c.imports {
		if imported.Path == core.OwnPackage && c.importNamed(imported.Name, at) == imported {
			return imported.Package
		}
	}
	return nil
}

// unqualified returns what import "." calls name, or nil.
func (c *Checker) unqualified(name *syntax.Name) gotypes.Object {
	if own := c.importNamed("", name.At); own != nil && own.Package != nil && !c.isDeclaredType[name.Text] {
		object := own.Package.Scope().Lookup(name.Text)
		c.noteGo(name, object)
		return object
	}
	return nil
}

// unqualifiedNames returns all the names that import "." gives at a place.
func (c *Checker) unqualifiedNames(at source.Pos) []string {
	if own := c.importNamed("", at); own != nil && own.Package != nil {
		return own.Names()
	}
	return nil
}

// mayBeUnloaded reports whether an unknown name could be one that a failed import would have given.
func (c *Checker) mayBeUnloaded(at source.Pos) bool {
	return slices.ContainsFunc(c.imports, func(imported *core.Import) bool {
		return imported.Package == nil && imported.At.File == at.File
	})
}

// qualified returns a member of a package, or reports why there is none and returns nil.
func (c *Checker) qualified(imported *core.Import, name *syntax.Name) gotypes.Object {
	if imported.Package == nil {
		return nil
	}
	isVisible := func(name string) bool { return token.IsExported(name) || imported.Path == core.OwnPackage }
	object := imported.Package.Scope().Lookup(name.Text)
	if c.notePackage(name, imported); object != nil && isVisible(name.Text) {
		c.noteGo(name, object)
		return object
	}
	visible := slices.DeleteFunc(imported.Package.Scope().Names(), func(name string) bool { return !isVisible(name) })
	hint := source.Suggest(name.Text, slices.Values(visible))
	if object != nil {
		hint = cmp.Or(hint, "; it is not exported")
	}
	c.Faults.Add(name.At, "there is no %q in the package %s%s", name.Text, imported.Name, hint)
	return nil
}

// wellKnown has the paths of the packages whose members a newcomer is likely to reach for, by name.
var wellKnown = map[string]string{
	"bits": "math/bits", "big": "math/big", "utf8": "unicode/utf8", "filepath": "path/filepath", "math": "math", "strings": "strings",
	"strconv": "strconv", "fmt": "fmt", "slices": "slices", "sort": "sort", "time": "time", "bytes": "bytes", "unicode": "unicode",
	"errors": "errors", "iter": "iter", "io": "io", "regexp": "regexp", "maps": "maps", "cmp": "cmp", "os": "os",
}

// howToImport returns advice if name looks like that of a package, and else "".
func (c *Checker) howToImport(name string) string {
	path := wellKnown[name]
	if i := slices.IndexFunc(c.imports, func(imported *core.Import) bool { return imported.Name == name }); i >= 0 {
		path = c.imports[i].Path // an import is for its own file only
	}
	if path == "" {
		return ""
	}
	return `; put import "` + path + `" at the top of this file`
}

// namedType resolves Package.Name[Args].
func (c *Checker) namedType(t *syntax.NamedType) *types.Shape {
	var object gotypes.Object
	if t.Package == nil {
		if object = c.unqualified(t.Name); object == nil {
			if c.shape(t.Name) != nil {
				c.Faults.Add(t.At, "%s takes no type arguments; a slice is written []int, and a map map[string]int", t.Name.Text)
			}
			return nil
		}
	} else if imported := c.importNamed(t.Package.Text, t.At); imported != nil {
		object = c.qualified(imported, t.Name)
	} else if !c.mayBeUnloaded(t.At) {
		c.Faults.Add(t.At, "unknown package %q%s", t.Package.Text, cmp.Or(c.howToImport(t.Package.Text), "; it needs an import at the top of this file"))
	}
	if object == nil {
		return nil
	}
	return c.declaredType(t.Name, object, t.Args)
}

// declaredType returns the type that a package declares, with its type arguments.
func (c *Checker) declaredType(name *syntax.Name, object gotypes.Object, written []syntax.Type) *types.Shape {
	if _, isType := object.(*gotypes.TypeName); !isType {
		c.Faults.Add(name.At, "%q is a value, not a type", name.Text)
		return nil
	}
	var args []gotypes.Type
	for _, arg := range written {
		shape := c.part(arg, "a type argument")
		if shape == nil {
			return nil
		}
		args = append(args, c.bridge.Go(shape.Type[0].Atom))
	}
	t, count := object.Type(), 0
	if generic, ok := t.(interface{ TypeParams() *gotypes.TypeParamList }); ok {
		count = generic.TypeParams().Len()
	}
	if count != len(args) {
		c.Faults.Add(name.At, "%s takes %d %s, and has %d here", name.Text, count, strings.TrimSpace(plural(count, "argument ")), len(args))
		return nil
	}
	if count > 0 {
		var err error
		if t, err = gotypes.Instantiate(nil, t, args, true); err != nil {
			c.Faults.Add(name.At, "%s does not take these type arguments: %v", name.Text, err)
			return nil
		}
	}
	if bridge.IsConstraintOnly(t) && !c.inConstraint {
		c.Faults.Add(name.At, "%s is only a constraint, as in: def f[T: %[1]s] (x: T)", name.Text)
		return nil
	}
	shape, err := c.bridge.Shape(t)
	c.refuseGo(name, err)
	return shape
}

// refuseGo reports that what name stands for in Go is of no use here, and whether it did.
func (c *Checker) refuseGo(name *syntax.Name, err error) bool {
	if err != nil {
		c.Faults.Add(name.At, "cannot use %s: %v", name.Text, err)
	}
	return err != nil
}
