package main

import (
	"os"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/execute"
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

func (c typeCommand) Run() error {
	program, err := load(c.Files)
	if err != nil {
		return err
	}
	return execute.Types(os.Stdout, program, c.sources())
}
