package main

import (
	"context"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/execute"
)

type evalCommand struct {
	optionalFiles
	expressions
}

func (evalCommand) Help() string {
	return `It prints one line for each expression, and needs no Go toolchain.

Example:

	lplus eval div.lp -e 'divMod (17, 5)'`
}

func (c evalCommand) Run(ctx context.Context) error {
	program, err := load(c.Files)
	if err != nil {
		return err
	}
	return execute.Eval(ctx, program, c.sources(), printLine)
}
