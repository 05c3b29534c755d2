package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"os"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/gopkg"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/host"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/terminal"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/explain"
	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
)

type explainCommand struct {
	requiredFiles
	Export string `placeholder:"NAME" help:"Explain only this export."`
	JSON   bool   `name:"json" xor:"form" help:"Print one JSON object."`
	HTML   bool   `name:"html" xor:"form" help:"Print one web page that needs no other file."`
}

func (explainCommand) Help() string {
	return `It shows the source with what is cut marked, the rules and passes that fired, and each cost that is left.

Example:

	lplus explain latency.lp --export peak
	lplus explain latency.lp --html > latency.html`
}

func (c explainCommand) Run(ctx context.Context) error {
	sources, err := read(c.Files)
	if err != nil {
		return err
	}
	loader := gopkg.ForSources(ctx, sources, buildCommand{requiredFiles: c.requiredFiles}.outputPath(), gopkg.Target)
	program, err := loader.CheckProgram(sources)
	if err != nil {
		return err
	}
	export, err := c.chosen(program)
	if err != nil {
		return err
	}
	report, err := explain.Program(sources, explain.Options{
		Options: frontend.Options{Importer: loader}, Export: export,
		Backend: func(optimised *frontend.Program) backend.Options {
			return host.Open(loader, optimised, "", true).Options()
		},
	})
	switch err = cmp.Or(ctx.Err(), err); {
	case err != nil:
		return err
	case c.JSON:
		encoder := json.NewEncoder(os.Stdout)
		encoder.SetEscapeHTML(false)
		return encoder.Encode(report)
	case c.HTML:
		return report.WriteHTML(os.Stdout)
	}
	return report.WriteText(os.Stdout, terminal.HasColour(os.Stdout))
}

// chosen returns the export that the flag names, as the source spells it or as Go does.
func (c explainCommand) chosen(program *frontend.Program) (string, error) {
	var names []string
	for _, def := range opaque.Core(program).Exports() {
		names = append(names, def.Name)
	}
	wanted := norm.NFC.String(c.Export)
	asInGo := slices.IndexFunc(names, func(name string) bool { return generated.ExportName(name) == wanted })
	switch {
	case names == nil:
		return "", errors.New(`there is nothing to explain, as no definition is an "export def"`)
	case wanted == "" || slices.Contains(names, wanted):
		return wanted, nil
	case asInGo >= 0:
		return names[asInGo], nil
	}
	return "", wrongCallf("there is no export %q%s", wanted, cmp.Or(source.Suggest(wanted, slices.Values(names)), "; there are "+source.Clip(strings.Join(names, ", "), 200)))
}
