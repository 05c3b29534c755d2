package main

import (
	"context"
	"os"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/lsp"
)

type lspCommand struct {
	// Some editors add this flag of their own accord.
	Stdio bool `hidden:""`
}

func (lspCommand) Help() string {
	return `An editor starts it, and talks to it on standard input and output.

Example:

	lplus lsp`
}

func (lspCommand) Run(ctx context.Context) error { return lsp.Serve(ctx, os.Stdin, os.Stdout) }
