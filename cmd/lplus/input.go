package main

import (
	"context"
	"fmt"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/execute"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/files"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/gopkg"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
)

type requiredFiles struct {
	Files []string `arg:"" help:"The .lp files of one program, or a folder of them."`
}

type optionalFiles struct {
	Files []string `arg:"" optional:"" help:"The .lp files of one program, or a folder of them."`
}

type expressions struct {
	Expr []string `short:"e" required:"" sep:"none" placeholder:"EXPR" help:"An expression. May be repeated."`
}

func (e expressions) sources() []frontend.Source {
	sources := make([]frontend.Source, len(e.Expr))
	for i, text := range e.Expr {
		if sources[i] = (frontend.Source{Name: "-e", Text: []byte(text)}); len(e.Expr) > 1 {
			sources[i].Name = fmt.Sprintf("-e#%d", i+1)
		}
	}
	return sources
}

func read(paths []string) ([]frontend.Source, error) {
	sources, err := files.Load(paths)
	if err != nil {
		return nil, wrongCall{err}
	}
	return sources, nil
}

// load checks a program, with its Go as it is on the given machine.
func load(ctx context.Context, paths []string, machine gopkg.Machine) (execute.Program, error) {
	sources, err := read(paths)
	if err != nil {
		return execute.Program{}, err
	}
	loader := gopkg.ForSources(ctx, sources, "", machine)
	program, err := loader.CheckProgram(sources)
	return execute.Program{Program: program, Loader: loader}, err
}

func printLine(text string) { fmt.Println(text) }
