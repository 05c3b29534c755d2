package main

import (
	"fmt"
	"os"

	"github.com/lambdaplus-lang/lambdaplus/frontend"
)

type checkCommand struct{ requiredFiles }

func (checkCommand) Help() string {
	return `It is silent if all is well, and warns of what is allowed but may not mean what it seems to.

Example:

	lplus check div.lp`
}

func (c checkCommand) Run() error {
	program, err := load(c.Files)
	if err != nil {
		return err
	}
	warn(program)
	return nil
}

func warn(program *frontend.Program) {
	if warnings := program.Warnings().Err(); warnings != nil {
		fmt.Fprintln(os.Stderr, warnings)
	}
}
