package main

import (
	"fmt"
	"os"
)

type checkCommand struct{ requiredFiles }

func (checkCommand) Help() string {
	return `It is silent if all is well, and warns of a proj that has a choice.

Example:

	lplus check div.lp`
}

func (c checkCommand) Run() error {
	program, err := load(c.Files)
	if err != nil {
		return err
	}
	if warnings := program.Warnings().Err(); warnings != nil {
		fmt.Fprintln(os.Stderr, warnings)
	}
	return nil
}
