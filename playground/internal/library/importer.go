// Package library is the part of Go's standard library that the playground offers, where there is no toolchain to read it from.
package library

import (
	"fmt"
	"go/token"
	"go/types"
	"strings"

	"golang.org/x/tools/go/gcexportdata"
)

// Paths has the packages on offer. Their functions of plain values are all pure.
var Paths = []string{"bytes", "cmp", "iter", "math", "math/bits", "slices", "strconv", "strings", "time", "unicode", "unicode/utf8"}

// Importer reads each package from its export data, once.
type Importer struct {
	exports  map[string]string
	packages map[string]*types.Package
}

// NewImporter takes the export data of each path.
func NewImporter(exports map[string]string) *Importer {
	return &Importer{exports, map[string]*types.Package{}}
}

// Import returns one of Paths.
func (i *Importer) Import(path string) (*types.Package, error) {
	if i.exports[path] == "" {
		return nil, fmt.Errorf("the playground has only %s", strings.Join(Paths, ", "))
	}
	if pkg := i.packages[path]; pkg != nil && pkg.Complete() {
		return pkg, nil
	}
	return gcexportdata.Read(strings.NewReader(i.exports[path]), token.NewFileSet(), i.packages, path)
}
