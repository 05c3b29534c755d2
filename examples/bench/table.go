package main

import (
	"fmt"
	"os"
	"text/tabwriter"

	"github.com/lambdaplus-lang/lambdaplus/internal/printing/figures"
)

// printTable prints a Markdown table that also reads well as it is.
func printTable(rows []row, columns []column) {
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 1, ' ', 0)
	line := func(first, second string, cell func(column) string, third, fourth string) {
		fmt.Fprintf(table, "| %s\t| %s\t", first, second)
		for _, c := range columns {
			fmt.Fprintf(table, "| %s\t", cell(c))
		}
		fmt.Fprintf(table, "| %s\t| %s\t|\n", third, fourth)
	}
	line("kernel", "by hand", func(c column) string { return c.name }, "allocations", "naive allocations")
	line("---", "--:", func(column) string { return "--:" }, "--:", "--:")
	for _, r := range rows {
		line(fmt.Sprintf("%s %d", r.name, r.size), figures.Time(r.byHandTime), func(c column) string { return ratio(c.ratio(r)) },
			fmt.Sprintf("%.0f", r.optimisedAllocs), fmt.Sprintf("%.0f", r.naiveAllocs))
	}
	line("geometric mean", "", func(c column) string { return ratio(c.geometricMean(rows)) }, "", "")
	table.Flush()
}

func ratio(r float64) string {
	if r == 0 {
		return "-"
	}
	return figures.Ratio(r)
}
