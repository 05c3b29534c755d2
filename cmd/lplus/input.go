package main

import (
	"fmt"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/files"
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

func load(paths []string) (*frontend.Program, error) {
	sources, err := read(paths)
	if err != nil {
		return nil, err
	}
	return frontend.Check(sources...)
}

func printLine(text string) { fmt.Println(text) }
