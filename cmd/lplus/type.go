package main

import (
	"context"
	"os"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/execute"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/gopkg"
)

type typeCommand struct {
	optionalFiles
	expressions
}

func (typeCommand) Help() string {
	return `Two types have the same canonical text exactly when they are isomorphic.

Example:

	lplus type div.lp -e 'fst divMod'`
}

func (c typeCommand) Run(ctx context.Context) error {
	program, err := load(ctx, c.Files, gopkg.Target)
	if err != nil {
		return err
	}
	return execute.Types(os.Stdout, program.Program, c.sources())
}
