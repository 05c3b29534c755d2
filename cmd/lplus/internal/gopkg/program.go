package gopkg

import (
	"context"
	"path/filepath"
	"strconv"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/files"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
)

// ForSources returns the loader for a program. Output is where its Go goes, or "".
func ForSources(ctx context.Context, sources []frontend.Source, output string, machine Machine) *Loader {
	options := Options{Dir: ".", Machine: machine, Output: output}
	for _, s := range sources {
		options.Sources = append(options.Sources, s.Name)
	}
	if output != "" {
		options.Dir = filepath.Dir(output)
	} else if len(sources) > 0 {
		options.Dir = filepath.Dir(sources[0].Name)
	}
	return NewLoader(ctx, options)
}

// CheckProgram checks sources, and loads what they import.
func (l *Loader) CheckProgram(sources []frontend.Source) (*frontend.Program, error) {
	for i := range sources {
		for run := range files.Declarations(sources[i : i+1]) {
			if !run[0].Is("import") {
				break
			}
			path, _ := strconv.Unquote(run[len(run)-1].Text)
			l.Expect(path)
		}
	}
	program, err := frontend.CheckWith(frontend.Options{Importer: l}, sources...)
	if l.ctx.Err() != nil {
		return nil, l.ctx.Err()
	}
	return program, err
}
