package files

import (
	"go/build"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
)

// GoFile is a Go file of a package.
type GoFile struct {
	File
	Package   string
	Generated bool // by lplus
}

// GoFiles returns the files in folder that go build would compile.
func GoFiles(folder string) []GoFile {
	var found []GoFile
	entries, _ := os.ReadDir(folder) // a folder that is not there has no Go files
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			continue
		}
		if builds, _ := build.Default.MatchFile(folder, name); !builds {
			continue
		}
		path := filepath.Join(folder, name)
		text, _ := os.ReadFile(path)
		if clause, err := parser.ParseFile(token.NewFileSet(), path, text, parser.PackageClauseOnly); err == nil {
			found = append(found, GoFile{File{path, text}, clause.Name.Name, generated.HasHeader(text)})
		}
	}
	return found
}

// PackageName returns the package of the Go files in folder, by preference those
// that a person wrote, or else a name made from the folder's.
func PackageName(folder string) string {
	found := GoFiles(folder)
	for _, file := range found {
		if !file.Generated {
			return file.Package
		}
	}
	if len(found) > 0 {
		return found[0].Package
	}
	name := strings.Map(func(r rune) rune {
		if r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, norm.NFC.String(FolderName(folder)))
	if !token.IsIdentifier(name) || name == "_" {
		return "lp" + name
	}
	return name
}

// FolderName returns the last element of the full path of folder.
func FolderName(folder string) string {
	if full, err := filepath.Abs(folder); err == nil {
		folder = full
	}
	return filepath.Base(folder)
}
