package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/files"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
)

type fmtCommand struct {
	requiredFiles
	Write bool `short:"w" xor:"mode" help:"Rewrite the files in place."`
	Check bool `xor:"mode" help:"List the files that would change, and fail if there are any."`
}

func (fmtCommand) Help() string {
	return `It keeps every comment, and leaves a file with a syntax error untouched.

Example:

	lplus fmt -w div.lp`
}

func (c fmtCommand) Run() error {
	sources, err := read(c.Files)
	if err != nil {
		return err
	}
	var faults []error
	var changed []files.File
	for _, source := range sources {
		text, err := frontend.Format(source)
		switch {
		case err != nil:
			faults = append(faults, err)
		case !c.Write && !c.Check:
			_, err := os.Stdout.Write(text)
			faults = append(faults, err)
		case !bytes.Equal(text, source.Text):
			changed = append(changed, files.File{Path: source.Name, Text: text})
		}
	}
	if c.Write {
		return errors.Join(append(faults, files.Write(changed...))...)
	}
	for _, file := range changed {
		fmt.Println(file.Path)
	}
	if len(changed) > 0 {
		faults = append(faults, errors.New(`not in the standard layout; run "lplus fmt -w"`))
	}
	return errors.Join(faults...)
}
