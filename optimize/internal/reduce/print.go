package reduce

import (
	"context"
	"fmt"
	"io"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/printing/layout"
	"github.com/lambdaplus-lang/lambdaplus/internal/printing/unparse"
)

// Display says how to reduce, and what to show.
type Display struct {
	Trace, All, Colour bool
	MaxSteps           int
}

// Print reduces each export of program, and writes each term on a line of its own.
// At a limit, the last line is the term so far.
func (d Display) Print(ctx context.Context, out io.Writer, program *core.Program) error {
	printer := unparse.NewPrinter(program)
	printTerm := func(t core.Term) {
		term, _ := printer.Term(t, nil)
		fmt.Fprintln(out, layout.Line(term))
	}
	var trace func(Step)
	if d.Trace {
		ruleFormat, open, closing := "%-9s %s\n", "«", "»"
		if d.Colour {
			ruleFormat, open, closing = "\x1b[1;36m%-9s\x1b[0m %s\n", "\x1b[4;33m", "\x1b[0m"
		}
		trace = func(step Step) {
			whole, marked := printer.Term(step.Before, step.Redex)
			fmt.Fprintf(out, ruleFormat, step.Rule, layout.MarkedLine(whole, marked, open, closing))
		}
	}
	for _, def := range program.Exports() {
		term := core.Copy(def.Body, nil) // so that each redex is in one place only
		var err error
		if d.All {
			err = All(ctx, term, d.MaxSteps, printTerm)
		} else if term, err = Normalise(ctx, term, d.MaxSteps, trace); ctx.Err() == nil {
			printTerm(term)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
