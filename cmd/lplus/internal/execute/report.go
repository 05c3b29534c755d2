package execute

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/lambdaplus-lang/lambdaplus/internal/printing/figures"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
)

// Verdict returns an error if the answers differ, or if there is none.
func (c *Comparison) Verdict() error {
	if !c.Agree {
		return errors.New("the answers differ; unless an extern is not pure, that is a fault in lambdaplus")
	}
	if !slices.ContainsFunc(c.Sides(), func(side *Side) bool { return side.Finished }) {
		return errors.New("no build finished")
	}
	return nil
}

// Print writes the sides next to each other.
func (c *Comparison) Print(out io.Writer) {
	fmt.Fprintf(out, "%s\n\n", c.Expression)
	table := tabwriter.NewWriter(out, 0, 0, 3, ' ', 0)
	fmt.Fprintf(table, "\t%s\n", strings.Join(SideNames, "\t"))
	row := func(name, unfinished string, cell func(*Side) string) {
		for _, side := range c.Sides() {
			if side.Finished || unfinished == "" {
				name += "\t" + cell(side)
			} else {
				name += "\t" + unfinished
			}
		}
		fmt.Fprintln(table, name)
	}
	row("answer", "did not finish", func(s *Side) string { return source.Clip(s.Answer, 60) })
	row("time", "-", func(s *Side) string { return figures.Time(s.Nanoseconds) })
	row("allocations", "-", func(s *Side) string { return fmt.Sprintf("%.0f", s.Allocations) })
	row("bytes allocated", "-", func(s *Side) string { return fmt.Sprintf("%.0f", s.Bytes) })
	row("Go code", "", func(s *Side) string { return fmt.Sprintf("%d lines", s.CodeLines) })
	table.Flush()

	fmt.Fprintln(out)
	for i, side := range c.Sides() {
		if !side.Finished {
			fmt.Fprintf(out, "%-14s %s\n", SideNames[i], side.Error)
		}
	}
	fmt.Fprintf(out, "speed-up       %s: %s from the paper's rules, then %s from the later passes\n",
		speedup(c.Speedup.Total), speedup(c.Speedup.Rules), speedup(c.Speedup.LaterPasses))
	fmt.Fprintf(out, "rules fired    %s\nlater passes   %s\n", tally(c.RulesFired), tally(c.PassesFired))
}

func speedup(ratio float64) string {
	if ratio == 0 {
		return "unknown"
	}
	return figures.Ratio(ratio)
}

func tally(counts map[string]int) string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(counts)) {
		parts = append(parts, fmt.Sprintf("%s %d", name, counts[name]))
	}
	return cmp.Or(strings.Join(parts, ", "), "none")
}
