package main

import (
	"cmp"
	"context"
	"os"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/gopkg"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/terminal"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/optimize"
)

type reduceCommand struct {
	optionalFiles
	expressions
	Trace bool `xor:"display" help:"Show each step, with its rule and its redex."`
	All   bool `xor:"display" help:"List every normal form that the calculus's free choices allow."`
	Steps int  `default:"${steps}" placeholder:"N" help:"Stop after this many steps (default ${steps})."`
}

func (reduceCommand) Help() string {
	return `It reduces under λ too, and treats Go code as a free variable.

Example:

	lplus reduce even.lp -e even --trace
	lplus reduce -e '(\x: Nat. \y: Nat. x) (1 & 2)' --all`
}

func (c reduceCommand) Run(ctx context.Context) error {
	if c.Steps < 0 {
		return wrongCallf("--steps cannot be negative")
	}
	loaded, err := load(ctx, c.Files, gopkg.Target)
	if err != nil {
		return err
	}
	program, err := frontend.Expressions(loaded.Program, c.sources()...)
	if err != nil {
		return err
	}
	// To the library 0 means the default, and -1 no step.
	options := optimize.ReduceOptions{Trace: c.Trace, All: c.All, MaxSteps: cmp.Or(c.Steps, -1), Colour: terminal.HasColour(os.Stdout)}
	return optimize.Reduce(ctx, os.Stdout, program, options)
}
