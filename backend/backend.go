// Package backend writes a program as Go. It is the last of three stages, after
// frontend and optimize.
package backend

import (
	"cmp"
	"fmt"
	"go/token"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/boundary"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/emit"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/standalone"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
)

// Options adjusts Generate.
type Options struct {
	// Package is the name in the package clause. The default is main.
	Package string
	// Naive translates directly, with a thunk for each argument and no loops.
	Naive bool
	// Runtime says where the output finds the runtime.
	Runtime Runtime
	// Prefix goes before the Go name of each export, so that several builds of
	// one program can share a package.
	Prefix string
	// Trace, if it is not nil, is told of each transformation and the function that it is done to.
	Trace func(pass, function string)
	// Host is the package that the output joins.
	Host Host
}

// Host is what Generate should know of the package that its output joins. Each field may be left out.
type Host struct {
	// Path is its import path. The default is that of the package which the source imports as ".".
	Path string
	// Declared has the top-level names of its other files. No import or helper takes one, and
	// the output does without Go's min, max, new, any, byte and rune where those are among them.
	Declared []string
	// GoVersion is the language of its module, as "go1.21". Output that needs a later one asks for it in a build constraint.
	GoVersion string
}

// Runtime is a place for the runtime.
type Runtime uint8

const (
	// Imported is this module's runtime package.
	Imported Runtime = iota
	// Beside is a copy in the same package, which RuntimeFile returns. There lp.Nat is LpNat.
	Beside
	// Inline is such a copy in the output itself. A package can have only one.
	Inline
)

// Generate returns one Go file with a function for each export of program.
// What cannot be said in Go comes back as frontend.Diagnostics.
func Generate(program *frontend.Program, options Options) (text []byte, err error) {
	defer opaque.Guard(&err)
	b, fileOptions, err := meetGo(program, options)
	if err != nil {
		return nil, err
	}
	functions, called := compile(b, options.Naive, newLog(b, options.Trace, opaque.Notes(program)))
	if err := refuseUnbound(b, called); err != nil {
		return nil, err
	}
	if !options.Naive {
		opaque.NeededExterns(program, func() map[string]bool { return called }) // so that Probes lowers nothing again
	}
	if text, err = emit.File(b, functions, fileOptions); err == nil && options.Runtime == Inline {
		text, err = standalone.Append(text)
	}
	if err != nil {
		panic(err)
	}
	return text, nil
}

// RuntimeFile returns the copy of the runtime that output made with Beside needs in its package.
func RuntimeFile(packageName string) (text []byte, err error) {
	defer opaque.Guard(&err)
	if err := checkPackage(packageName); err != nil {
		return nil, err
	}
	return standalone.Append(fmt.Appendf(nil, "// %s\n\npackage %s\n", generated.Header(nil), packageName))
}

func checkPackage(name string) error {
	if !token.IsIdentifier(name) || name == "_" {
		return fmt.Errorf("%q is not a valid name for a Go package", name)
	}
	return nil
}

func meetGo(program *frontend.Program, options Options) (*boundary.Boundary, emit.Options, error) {
	checked, info := opaque.ToLower(program)
	if options.Naive {
		checked = opaque.Core(program)
	}
	fileOptions := emit.Options{Package: cmp.Or(options.Package, "main"), Sources: info.Files}
	fileOptions.Path, fileOptions.Taken, fileOptions.GoVersion = options.Host.Path, options.Host.Declared, options.Host.GoVersion
	for _, imported := range checked.Imports {
		if imported.Path == core.OwnPackage {
			fileOptions.Path = cmp.Or(fileOptions.Path, imported.Package.Path())
		}
	}
	if err := checkPackage(fileOptions.Package); err != nil {
		return nil, fileOptions, err
	}
	if options.Prefix != "" && (!token.IsIdentifier(options.Prefix) || !token.IsExported(options.Prefix)) {
		return nil, fileOptions, fmt.Errorf("the prefix %q is not an exported Go name", options.Prefix)
	}
	if options.Runtime != Imported {
		fileOptions.Standalone = standalone.Exported()
	}
	b, err := boundary.New(checked, options.Prefix, fileOptions.Standalone)
	return b, fileOptions, err
}
