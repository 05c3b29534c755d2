package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/execute"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/gopkg"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/terminal"
)

type compareCommand struct {
	optionalFiles
	expressions
	Against string  `placeholder:"FUNC" help:"A Go function to time on the same arguments: one of your package, or one such as slices.Max."`
	JSON    bool    `name:"json" help:"Print one JSON object for each expression."`
	Timeout seconds `default:"30s" placeholder:"30s" help:"How long each build may run."`
}

// seconds is a duration in which a bare number counts seconds.
type seconds struct{ time.Duration }

func (s *seconds) UnmarshalText(text []byte) (err error) {
	if s.Duration, err = time.ParseDuration(string(text)); err != nil {
		s.Duration, err = time.ParseDuration(string(text) + "s")
	}
	if err != nil || s.Duration <= 0 {
		return fmt.Errorf("%q is not a time such as 30s or 500ms", text)
	}
	return nil
}

func (compareCommand) Help() string {
	return `It sets the optimised build beside one with every pass but projection, and beside two builds that are not tuned. The numbers in the expression are hidden from both compilers. It fails if the answers differ.

Example:

	lplus compare div.lp -e 'div (1000000, 7)' --against divByHand`
}

// load checks the program, with the import that --against needs.
func (c compareCommand) load(ctx context.Context) (program execute.Program, rival *execute.Rival, err error) {
	sources, err := read(c.Files)
	if err != nil {
		return program, nil, err
	}
	program.Loader = gopkg.ForSources(ctx, sources, "", gopkg.ThisMachine)
	if c.Against != "" {
		if rival, err = execute.ParseRival(c.Against); err != nil {
			return program, nil, wrongCall{err}
		}
		sources = append(sources, rival.Import(program.Loader.Dir))
	}
	program.Program, err = program.Loader.CheckProgram(sources)
	return program, rival, err
}

func (c compareCommand) Run(ctx context.Context) error {
	program, rival, err := c.load(ctx)
	if err != nil {
		return err
	}
	progress := func(doing string) {
		if terminal.CanRedraw(os.Stderr) {
			fmt.Fprint(os.Stderr, "\r\x1b[K", doing)
		}
	}
	var verdicts []error
	for i, expression := range c.sources() {
		comparison, err := execute.Compare(ctx, program, expression, execute.Race{Timeout: c.Timeout.Duration, Rival: rival, Progress: func(doing string) { progress(doing + "…") }})
		if progress(""); err != nil {
			return err
		}
		if c.JSON {
			out := json.NewEncoder(os.Stdout)
			out.SetIndent("", "  ")
			out.SetEscapeHTML(false)
			verdicts = append(verdicts, out.Encode(comparison))
		} else {
			if i > 0 {
				fmt.Println()
			}
			comparison.Print(os.Stdout)
		}
		verdicts = append(verdicts, comparison.Verdict())
	}
	return errors.Join(verdicts...)
}
