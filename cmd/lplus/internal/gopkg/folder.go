package gopkg

import (
	"cmp"
	"go/token"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/mod/modfile"
	"golang.org/x/text/unicode/norm"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/files"
	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
)

// Folder is the Go files in one folder, which need not exist.
type Folder struct {
	// Dir is its full path.
	Dir string
	// Path is its import path. Outside a module it is one that nothing can import.
	Path   string
	Module *Module // or nil
	Files  []*File
	// Damaged has the names of the outputs of lplus that have lost their package clause, and are not among Files.
	Damaged []string
}

// Module is what a go.mod says.
type Module struct {
	Root string
	// GoVersion is the language that it asks for, as "go1.22".
	GoVersion string
	// HasRuntime reports whether it requires lambdaplus, or is lambdaplus.
	HasRuntime bool
}

// locate finds the module of dir. Like the go command, it goes by the path as it was
// given, links and all. Only if that is in no module does it go by where the links lead.
func locate(dir string) *Folder {
	written, _ := filepath.Abs(dir)
	actual, err := filepath.EvalSymlinks(dir)
	if wd, wdErr := filepath.EvalSymlinks(workingDir()); err == nil && wdErr == nil && !filepath.IsAbs(actual) {
		actual = filepath.Join(wd, actual)
	}
	if err == nil && !files.Same(written, dir) { // it goes through a link, and then up
		written = actual
	}
	folder := inModule(written)
	if folder.Module == nil && err == nil {
		if other := inModule(actual); other.Module != nil {
			return other
		}
	}
	return folder
}

func workingDir() string {
	dir, _ := os.Getwd()
	return dir
}

func inModule(dir string) *Folder {
	for root := dir; os.Getenv("GO111MODULE") != "off"; root = filepath.Dir(root) {
		// The go command ignores a go.mod in the temporary folder itself.
		if text, err := os.ReadFile(filepath.Join(root, "go.mod")); err == nil && root != filepath.Clean(os.TempDir()) {
			inside, _ := filepath.Rel(root, dir)
			return &Folder{Dir: dir, Path: path.Join(modfile.ModulePath(text), filepath.ToSlash(inside)), Module: readModule(root, text)}
		}
		if root == filepath.Dir(root) {
			break
		}
	}
	return &Folder{Dir: dir, Path: "_/" + filepath.ToSlash(dir)}
}

func readModule(root string, text []byte) *Module {
	module := &Module{Root: root, HasRuntime: true}
	file, err := modfile.ParseLax("go.mod", text, nil)
	if err != nil {
		return module
	}
	if module.GoVersion = "go1.16"; file.Go != nil { // the go command's default
		module.GoVersion = "go" + file.Go.Version
	}
	module.HasRuntime = modfile.ModulePath(text) == generated.ModulePath ||
		slices.ContainsFunc(file.Require, func(r *modfile.Require) bool { return r.Mod.Path == generated.ModulePath })
	return module
}

// GoVersion returns that of its module, or "".
func (f *Folder) GoVersion() string {
	if f.Module == nil {
		return ""
	}
	return f.Module.GoVersion
}

// PackageName returns the package of its files, by preference those that a
// person wrote and that are built, or else a name made from the folder's.
func (f *Folder) PackageName() string {
	rank := func(file *File) int {
		return slices.Index([]bool{
			file.Generated == nil && file.IsBuilt && !file.IsTest,
			file.Generated == nil && !file.IsTest,
			file.Generated == nil,
			!file.IsTest,
			true,
		}, true)
	}
	if len(f.Files) > 0 {
		best := slices.MinFunc(f.Files, func(a, b *File) int { return cmp.Compare(rank(a), rank(b)) })
		if name := strings.TrimSuffix(best.Package, "_test"); best.IsTest && IsPackageName(name) {
			return name
		}
		return best.Package
	}
	name := strings.Map(func(r rune) rune {
		if r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, norm.NFC.String(filepath.Base(f.Dir)))
	if !IsPackageName(name) {
		return "lp" + name
	}
	return name
}

// IsPackageName reports whether the go command would build a package of this name. It ignores the files of one called documentation.
func IsPackageName(name string) bool {
	return token.IsIdentifier(name) && name != "_" && name != "documentation"
}

// IsStandalone reports whether the package has its own copy of the runtime, or is written for one.
func (f *Folder) IsStandalone() bool {
	return slices.ContainsFunc(f.Files, func(file *File) bool {
		return file.Name == generated.RuntimeFile || file.Generated == nil && file.IsBuilt && !file.IsTest && file.Mentions(generated.StandaloneName("Nat"), generated.StandaloneName("N"))
	})
}
