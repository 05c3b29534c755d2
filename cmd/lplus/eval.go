package main

import (
	"context"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/execute"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/gopkg"
)

type evalCommand struct {
	optionalFiles
	expressions
}

func (evalCommand) Help() string {
	return `It prints one line for each expression, and cannot run Go's functions. Without imports it needs no Go toolchain.

Example:

	lplus eval div.lp -e 'divMod (17, 5)'`
}

func (c evalCommand) Run(ctx context.Context) error {
	program, err := load(ctx, c.Files, gopkg.ThisMachine)
	if err != nil {
		return err
	}
	return execute.Eval(ctx, program.Program, c.sources(), printLine)
}
