// Package explain says what the compiler does with each export: what it cuts, which rules and passes fire, and what costs remain.
package explain

import (
	"cmp"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/notes"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/optimize"
)

// Report is what explain prints, and the form of its JSON.
type Report struct {
	Files   []File   `json:"files"`
	Exports []Export `json:"exports"`
	// Go is the whole output.
	Go string `json:"go"`
}

// File is a source, as UTF-8 with \n at the end of each line.
type File struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

// Export is the report on one export.
type Export struct {
	Name   string `json:"name"`
	GoName string `json:"goName"`
	Place
	Cut    []Cut    `json:"cut"`
	Rules  []string `json:"rules"`
	Passes []string `json:"passes"`
	Costs  []Cost   `json:"costs"`
	// TriesWords says that its exact numbers are machine words until one overflows.
	TriesWords bool `json:"triesWords"`
	// Go has its function, and all of the output that this refers to.
	Go string `json:"go"`
}

// Place counts lines and characters from 1, and bytes from 0.
type Place struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Offset int    `json:"offset"`
}

// Cut is a part of the source that an export does not need. Its end is just after it.
type Cut struct {
	Place
	EndLine       int  `json:"endLine"`
	EndColumn     int  `json:"endColumn"`
	EndOffset     int  `json:"endOffset"`
	IsDeclaration bool `json:"isDeclaration"`
}

// Cost is work that is left in an export's Go.
type Cost struct {
	Kind notes.CostKind `json:"kind"`
	Place
	Cause string `json:"cause"`
}

func placeOf(at source.Pos) Place { return Place{at.File.Name, at.Line(), at.Column(), at.Offset} }

// Options says what to explain, and how it is built.
type Options struct {
	frontend.Options
	// Backend, if it is not nil, returns the options that a build of the program has.
	Backend func(optimised *frontend.Program) backend.Options
	// Export, if it is not "", is the only one to report on. The others are still compiled, since exports share code.
	Export string
}

// Program builds sources, and reports on that build.
func Program(sources []frontend.Source, options Options) (report *Report, err error) {
	defer opaque.Guard(&err)
	n := &notes.Notes{}
	code, err := build(sources, options, n)
	if err != nil {
		return nil, err
	}
	cuts, err := FindCuts(options.Options, sources)
	if err != nil {
		return nil, err
	}
	report = &Report{Exports: []Export{}, Go: code.text}
	for _, file := range n.Files {
		report.Files = append(report.Files, File{file.Name, file.Text})
	}
	for _, def := range n.Program.Exports() {
		if options.Export == "" || options.Export == def.Name {
			noted := n.Export(def.Name)
			report.Exports = append(report.Exports, Export{
				Name: def.Name, GoName: noted.GoName, Place: placeOf(def.At), Cut: cutsOf(cuts.Of(def.Name)), Costs: costsOf(noted, def.At),
				Rules: append([]string{}, noted.Rules...), Passes: append([]string{}, noted.Passes...), TriesWords: noted.TriesWords, Go: code.of(noted.GoName),
			})
		}
	}
	return report, nil
}

func build(sources []frontend.Source, options Options, n *notes.Notes) (*goFile, error) {
	options.Notes = n
	program, err := frontend.CheckWith(options.Options, sources...)
	if err != nil {
		return nil, err
	}
	if program, err = optimize.Program(program, optimize.Options{}); err != nil {
		return nil, err
	}
	var generating backend.Options
	if options.Backend != nil {
		generating = options.Backend(program)
	}
	text, err := backend.Generate(program, generating)
	if err != nil {
		return nil, err
	}
	return parseGo(text)
}

func cutsOf(ranges []Range) []Cut {
	cuts := []Cut{}
	for _, r := range ranges {
		end := source.Pos{File: r.File, Offset: r.End}
		cuts = append(cuts, Cut{placeOf(source.Pos{File: r.File, Offset: r.Start}), end.Line(), end.Column(), r.End, r.IsDeclaration})
	}
	return cuts
}

// costsOf gives the place of the export to a cost that has none, as at its boundary with Go.
func costsOf(noted *notes.Export, export source.Pos) []Cost {
	costs := []Cost{}
	for _, cost := range noted.Costs {
		costs = append(costs, Cost{cost.Kind, placeOf(cmp.Or(cost.At, export)), cost.Cause})
	}
	slices.SortStableFunc(costs, func(a, b Cost) int { return cmp.Or(cmp.Compare(a.File, b.File), a.Offset-b.Offset) })
	return slices.Compact(costs)
}
