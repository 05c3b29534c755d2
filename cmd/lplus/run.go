package main

import (
	"context"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/execute"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/gopkg"
)

type runCommand struct {
	optionalFiles
	expressions
	Naive bool `help:"Translate directly, with no optimiser."`
}

func (runCommand) Help() string {
	return `It prints one line for each expression. It works offline and from any folder. A program that imports "." or binds externs is built beside the Go files of its folder, which stay as they are.

Example:

	lplus run div.lp -e 'div (700000001, 7)'`
}

func (c runCommand) Run(ctx context.Context) error {
	program, err := load(ctx, c.Files, gopkg.ThisMachine)
	if err != nil {
		return err
	}
	return execute.Run(ctx, program, c.sources(), c.Naive, printLine)
}
