package gotest

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"sync"

	"github.com/lambdaplus-lang/lambdaplus/internal/testing/twin"
)

// Importer knows just the package that the random programs use.
type Importer struct{}

// Import returns that package.
func (Importer) Import(path string) (*types.Package, error) {
	if path != twin.LibPath {
		return nil, fmt.Errorf("the tests have no package %s", path)
	}
	return lib()
}

type runtimeOnly struct{}

func (runtimeOnly) Import(path string) (*types.Package, error) {
	return checkGo(path, "package lp; type Nat struct{ word uint64 }", nil)
}

var lib = sync.OnceValues(func() (*types.Package, error) { return checkGo(twin.LibPath, twin.Lib, runtimeOnly{}) })

func checkGo(path, text string, imports types.Importer) (*types.Package, error) {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, path, text, 0)
	if err != nil {
		return nil, err
	}
	return (&types.Config{Importer: imports}).Check(path, fset, []*ast.File{file}, nil)
}
