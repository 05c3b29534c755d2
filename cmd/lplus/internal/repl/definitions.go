// Package repl is the interactive loop of "lplus repl".
package repl

import (
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
)

// typedName is the file name that messages give to what is typed in.
const typedName = "repl"

// definitions is all that was loaded or typed so far, and the program that it makes.
type definitions struct {
	sources []frontend.Source
	program *frontend.Program
}

// add takes in more sources, whose declarations replace older ones of the same name.
// If the whole no longer checks, nothing changes.
func (d *definitions) add(more ...frontend.Source) error {
	fresh := map[declared]bool{}
	for _, s := range more {
		_, runs := declarations(s)
		for _, run := range runs {
			fresh[declaredBy(run)] = true
		}
	}
	var sources []frontend.Source
	for _, old := range d.sources {
		if old.Name == typedName || !slices.ContainsFunc(more, func(s frontend.Source) bool { return s.Name == old.Name }) {
			sources = append(sources, without(old, fresh))
		}
	}
	sources = append(sources, more...)
	program, err := frontend.Check(sources...)
	if err == nil {
		d.sources, d.program = sources, program
	}
	return err
}

// declared is a name of a type or of a value.
type declared struct {
	name   string
	isType bool
}

func declaredBy(run syntax.Run) declared {
	name, isType := run.Declares()
	if name == nil {
		return declared{}
	}
	return declared{name.Text, isType}
}

// declarations leaves faults for frontend.Check to report.
func declarations(s frontend.Source) (text string, runs []syntax.Run) {
	file, fault := source.Decode(s.Name, s.Text)
	if fault != nil {
		return "", nil
	}
	return file.Text, slices.Collect(syntax.Runs(file))
}

// without blanks out the declarations that fresh replaces, and keeps the others on their lines.
func without(s frontend.Source, fresh map[declared]bool) frontend.Source {
	text, runs := declarations(s)
	for _, run := range slices.Backward(runs) {
		if start, end := run.Span(); fresh[declaredBy(run)] {
			text = text[:start] + strings.Repeat("\n", strings.Count(text[start:end], "\n")) + text[end:]
		}
	}
	return frontend.Source{Name: s.Name, Text: []byte(text)}
}
