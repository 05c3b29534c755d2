package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/files"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/gopkg"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/host"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
	"github.com/lambdaplus-lang/lambdaplus/optimize"
)

type buildCommand struct {
	requiredFiles
	Output     string `short:"o" placeholder:"FILE" help:"Where to write, or - for standard output. The default is NAME_lp.go beside the source."`
	Package    string `placeholder:"NAME" help:"The Go package. The default is that of the Go files beside the output, else the folder's name."`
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
	switch {
	case c.Package != "" && !gopkg.IsPackageName(c.Package):
		return wrongCallf("%q is not a valid name for a Go package", c.Package)
	case toStdout && c.Check:
		return wrongCallf("--check needs an output file to compare with, not -o -")
	case c.Standalone && filepath.Base(path) == generated.RuntimeFile:
		return wrongCallf("%s is the name of the standalone runtime; choose another output", generated.RuntimeFile)
	}
	outputs, superseded, err := c.compile(ctx, path)
	if err != nil {
		return err
	}
	if toStdout {
		_, err := os.Stdout.Write(outputs[0].Text)
		return err
	}
	stale, err := files.Stale(outputs...)
	switch {
	case err != nil:
		return err
	case c.Check && len(stale) > 0:
		return fmt.Errorf("%s is stale or missing; run lplus build again without --check", stale[0].Path)
	case c.Check && len(superseded) > 0:
		return fmt.Errorf("%s is from a source that is gone; run lplus build again without --check", superseded[0])
	}
	if err := files.Write(stale...); err != nil {
		return err
	}
	for _, old := range superseded {
		if err := os.Remove(old); err != nil {
			return err
		}
		fmt.Fprintf(os.Stderr, "lplus: removed %s, as its source is gone and %s has all its functions\n", old, path)
	}
	return nil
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

// compile returns the files to write, and the old outputs whose place they take.
func (c buildCommand) compile(ctx context.Context, path string) (outputs []files.File, superseded []string, err error) {
	sources, err := read(c.Files)
	if err != nil {
		return nil, nil, err
	}
	loader := gopkg.ForSources(ctx, sources, path, gopkg.Target)
	program, err := loader.CheckProgram(sources)
	if err != nil {
		return nil, nil, err
	}
	if warn(program.Warnings()); !c.Naive {
		if program, err = optimize.Program(program, optimize.Options{}); err != nil {
			return nil, nil, err
		}
	}
	h := host.Open(loader, program, c.Package, c.Output == "-")
	if !gopkg.IsPackageName(h.Name) {
		return nil, nil, wrongCallf("%q is not a valid name for a Go package", h.Name)
	}
	options := h.Options()
	if outputs, err = c.generate(program, path, &options); err != nil {
		return nil, nil, err
	}
	err = h.Check(options, outputs...)
	warn(h.Warnings)
	return outputs, h.Superseded, cmp.Or(ctx.Err(), err)
}

func (c buildCommand) generate(program *frontend.Program, path string, options *backend.Options) ([]files.File, error) {
	if options.Naive = c.Naive; c.Standalone && c.Output == "-" {
		options.Runtime = backend.Inline
	} else if c.Standalone {
		options.Runtime = backend.Beside
	}
	text, err := backend.Generate(program, *options)
	if err != nil || options.Runtime != backend.Beside {
		return []files.File{{Path: path, Text: text}}, err
	}
	runtime, err := backend.RuntimeFile(options.Package)
	runtime = generated.WithConstraint(runtime, generated.RuntimeGo, options.Host.GoVersion)
	return []files.File{{Path: path, Text: text}, {Path: filepath.Join(filepath.Dir(path), generated.RuntimeFile), Text: runtime}}, err
}
