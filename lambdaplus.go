// Package lambdaplus is the root of an optimising compiler from λ+ to Go.
//
// The command is cmd/lplus. As a library it has three stages: frontend, optimize
// and backend. Generated code imports runtime.
package lambdaplus

import (
	"embed"
	"io/fs"
	"strings"
)

// Only a package above the runtime can embed it without burdening its users.
//
//go:embed runtime/*.go
var runtimeFolder embed.FS

// RuntimeSource returns the Go files of the runtime package, by name.
func RuntimeSource() map[string][]byte {
	files := map[string][]byte{}
	entries, _ := fs.ReadDir(runtimeFolder, "runtime") // embedded files cannot fail to read
	for _, entry := range entries {
		if name := entry.Name(); !strings.HasSuffix(name, "_test.go") {
			files[name], _ = runtimeFolder.ReadFile("runtime/" + name)
		}
	}
	return files
}
