package main

import (
	"context"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/repl"
)

type replCommand struct{ optionalFiles }

func (replCommand) Help() string {
	return `Type :help in it for its commands. It also reads from a pipe.

Example:

	lplus repl div.lp`
}

func (c replCommand) Run(ctx context.Context) error {
	sources, err := read(c.Files)
	if err != nil {
		return err
	}
	return repl.Run(ctx, sources)
}
