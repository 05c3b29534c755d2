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
	return `A third build, with the paper's rules alone, tells their gain from that of the later passes. The numbers in the expression are hidden from both compilers. It fails if the answers differ.

Example:

	lplus compare div.lp -e 'div (1000000, 7)'`
}

func (c compareCommand) Run(ctx context.Context) error {
	program, err := load(ctx, c.Files, gopkg.ThisMachine)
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
		comparison, err := execute.Compare(ctx, program, expression, c.Timeout.Duration, func(doing string) { progress(doing + "…") })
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
