package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"go/token"
	"os"
	"path/filepath"

	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/files"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/toolchain"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
	"github.com/lambdaplus-lang/lambdaplus/optimize"
)

type buildCommand struct {
	requiredFiles
	Output     string `short:"o" placeholder:"FILE" help:"Where to write, or - for standard output. The default is NAME_lp.go beside the source."`
	Package    string `placeholder:"NAME" help:"The Go package. The default is $$GOPACKAGE, else that of the Go files beside the output, else the folder's name."`
	Naive      bool   `help:"Translate directly, with no optimiser."`
	Standalone bool   `help:"Put a copy of the runtime in the package, so that it does not depend on lambdaplus."`
	Check      bool   `help:"Write nothing, and fail if the output is stale."`
}

func (buildCommand) Help() string {
	return `Each "export def" becomes a Go function.

Example:

	lplus build div.lp

Or, in a Go file of the package:

	//go:generate go tool lplus build div.lp`
}

func (c buildCommand) Run(ctx context.Context) error {
	toStdout, path := c.Output == "-", c.outputPath()
	folder := filepath.Dir(path)
	options := backend.Options{Package: cmp.Or(c.Package, os.Getenv("GOPACKAGE"), files.PackageName(folder)), Naive: c.Naive}
	switch {
	case !token.IsIdentifier(options.Package) || options.Package == "_":
		return wrongCallf("%q is not a valid name for a Go package", options.Package)
	case toStdout && c.Check:
		return wrongCallf("--check needs an output file to compare with, not -o -")
	case c.Standalone && filepath.Base(path) == generated.RuntimeFile:
		return wrongCallf("%s is the name of the standalone runtime; choose another output", generated.RuntimeFile)
	case c.Standalone && toStdout:
		options.Runtime = backend.Inline
	case c.Standalone:
		options.Runtime = backend.Beside
	}
	text, err := c.compile(ctx, folder, options)
	if err != nil {
		return err
	}
	if toStdout {
		_, err := os.Stdout.Write(text)
		return err
	}
	outputs := []files.File{{Path: path, Text: text}}
	if c.Standalone {
		runtime, err := backend.RuntimeFile(options.Package)
		if err != nil {
			return err
		}
		outputs = append(outputs, files.File{Path: filepath.Join(folder, generated.RuntimeFile), Text: runtime})
	}
	stale, err := files.Stale(outputs...)
	switch {
	case err != nil:
		return err
	case c.Check && len(stale) > 0:
		return fmt.Errorf("%s is stale or missing; run lplus build again without --check", stale[0].Path)
	}
	return files.Write(stale...)
}

// outputPath returns where the output goes, or would go but for -o -.
func (c buildCommand) outputPath() string {
	folder, name := filepath.Split(c.Files[0])
	if files.IsFolder(c.Files[0]) {
		folder, name = c.Files[0], files.FolderName(c.Files[0])
	}
	switch {
	case c.Output == "" || c.Output == "-":
	case files.IsFolder(c.Output) || os.IsPathSeparator(c.Output[len(c.Output)-1]):
		folder = c.Output
	default:
		return c.Output
	}
	return filepath.Join(folder, generated.FileName(name))
}

func (c buildCommand) compile(ctx context.Context, folder string, options backend.Options) ([]byte, error) {
	program, err := load(c.Files)
	if err != nil {
		return nil, err
	}
	if warn(program); !c.Naive {
		if program, err = optimize.Program(program, optimize.Options{}); err != nil {
			return nil, err
		}
	}
	text, err := backend.Generate(program, options)
	if err != nil {
		return nil, err
	}
	return text, checkBindings(ctx, program, folder, options)
}

func checkBindings(ctx context.Context, program *frontend.Program, folder string, options backend.Options) error {
	probes, err := backend.Probes(program, options)
	if err != nil || len(probes) == 0 {
		return err
	}
	err = toolchain.CheckBindings(ctx, folder, options, probes)
	if errors.Is(err, toolchain.ErrNoGo) {
		fmt.Fprintln(os.Stderr, `lplus: warning: there is no "go" command on the PATH, so the extern bindings were not checked`)
		return nil
	}
	return err
}
