package main

import (
	"context"
	"fmt"
	"os"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/gopkg"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
)

type checkCommand struct{ requiredFiles }

func (checkCommand) Help() string {
	return `It is silent if all is well, and warns of what is allowed but may not mean what it seems to.

Example:

	lplus check div.lp`
}

func (c checkCommand) Run(ctx context.Context) error {
	program, err := load(ctx, c.Files, gopkg.Target)
	if err != nil {
		return err
	}
	warn(program.Warnings())
	return nil
}

func warn(warnings frontend.Diagnostics) {
	if len(warnings) > 0 {
		fmt.Fprintln(os.Stderr, warnings.Err())
	}
}
