package execute

import (
	"bytes"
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
	switch {
	case !slices.ContainsFunc(c.builds(), func(side *Side) bool { return side.Finished }):
		return errors.New("no build finished")
	case c.Against != nil && !c.Against.Finished:
		return fmt.Errorf("%s did not finish", c.Against.Function)
	case c.Against != nil && c.Against.Match == Different:
		return fmt.Errorf("%s gives another answer", c.Against.Function)
	}
	return nil
}

// Print writes the sides next to each other.
func (c *Comparison) Print(out io.Writer) {
	fmt.Fprintf(out, "%s\n\n", c.Expression)
	table := tabwriter.NewWriter(out, 0, 0, 3, ' ', 0)
	row := func(name, unfinished string, cell func(*Side) string) {
		for _, side := range c.sides() {
			if side.Finished || unfinished == "" {
				name += "\t" + cell(side)
			} else {
				name += "\t" + unfinished
			}
		}
		fmt.Fprintln(table, name)
	}
	row("", "", func(s *Side) string { return s.heading })
	row("answer", "did not finish", func(s *Side) string { return source.Clip(s.Answer, 60) })
	row("time", "-", func(s *Side) string { return figures.Time(s.Nanoseconds) })
	row("allocations", "-", func(s *Side) string { return fmt.Sprintf("%.0f", s.Allocations) })
	row("bytes allocated", "-", func(s *Side) string { return fmt.Sprintf("%.0f", s.Bytes) })
	row("Go code", "", func(s *Side) string {
		if s.CodeLines == 0 {
			return "-"
		}
		return fmt.Sprintf("%d lines", s.CodeLines)
	})
	table.Flush()

	fmt.Fprintln(out)
	for _, side := range c.sides() {
		if !side.Finished {
			fmt.Fprintf(out, "%-14s %s\n", side.heading, side.Error)
		}
	}
	if c.Against != nil {
		remark := map[Match]string{Close: ", whose answer differs in the last digits", Different: ", whose answer differs"}[c.Against.Match]
		fmt.Fprintf(out, "against Go     %s %s%s\n", verdict(c.Speedup.Against), c.Against.Function, remark)
	}
	if bytes.Equal(c.Optimised.code, c.Unprojected.code) {
		fmt.Fprintln(out, "projection     no gain: laziness alone gives the same Go here")
	} else {
		fmt.Fprintf(out, "projection     %s the same passes without it\n", verdict(c.Speedup.Projection))
	}
	fmt.Fprintf(out, "over naive     %s: %s from the paper's rules, then %s from the later passes\n",
		speedup(c.Speedup.Total), speedup(c.Speedup.Rules), speedup(c.Speedup.LaterPasses))
	fmt.Fprintf(out, "rules fired    %s\nlater passes   %s\n", tally(c.RulesFired), tally(c.PassesFired))
}

// noise is how far from 1 a ratio of two runs may be by chance.
const noise = 1.1

func verdict(ratio float64) string {
	switch {
	case ratio == 0:
		return "not measured against"
	case ratio > noise:
		return figures.Ratio(ratio) + " faster than"
	case ratio < 1/noise:
		return figures.Ratio(1/ratio) + " slower than"
	}
	return "about as fast as"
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
