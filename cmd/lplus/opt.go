package main

import (
	"bufio"
	"context"
	"fmt"
	"os"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/gopkg"
	"github.com/lambdaplus-lang/lambdaplus/optimize"
)

type optCommand struct {
	requiredFiles
	Trace bool `help:"First show each rule as it fires, in comments."`
}

func (optCommand) Help() string {
	return `The output checks, keeps every top-level name, and means the same.

Example:

	lplus opt div.lp --trace`
}

func (c optCommand) Run(ctx context.Context) error {
	loaded, err := load(ctx, c.Files, gopkg.Target)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(os.Stdout)
	options := optimize.Options{KeepAll: true}
	if c.Trace {
		options.Trace = func(step optimize.Step) {
			if fmt.Fprintf(out, "// %-14s %s", step.Name, step.In); step.Before != "" {
				fmt.Fprintf(out, ":  %s  →  %s", step.Before, step.After)
			}
			fmt.Fprintln(out)
		}
	}
	program, err := optimize.Program(loaded.Program, options)
	if err != nil {
		return err
	}
	if c.Trace {
		fmt.Fprintln(out)
	}
	fmt.Fprint(out, program.String())
	return out.Flush()
}
