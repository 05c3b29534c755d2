// Package repl is the interactive loop of "lplus repl".
package repl

import (
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/parse"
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
	var fresh []*syntax.Decl
	for _, s := range more {
		_, decls := declarations(s)
		fresh = append(fresh, decls...)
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

// declarations leaves faults for frontend.Check to report.
func declarations(s frontend.Source) (string, []*syntax.Decl) {
	file, fault := source.Decode(s.Name, s.Text)
	if fault != nil {
		return "", nil
	}
	decls, _ := parse.File(file)
	return file.Text, decls
}

// without blanks out the declarations that fresh replaces, and keeps the others on their lines.
func without(s frontend.Source, fresh []*syntax.Decl) frontend.Source {
	text, decls := declarations(s)
	for _, old := range slices.Backward(decls) {
		if slices.ContainsFunc(fresh, func(decl *syntax.Decl) bool { return decl.Name.Text == old.Name.Text && decl.IsType == old.IsType }) {
			text = text[:old.Start] + strings.Repeat("\n", strings.Count(text[old.Start:old.End], "\n")) + text[old.End:]
		}
	}
	return frontend.Source{Name: s.Name, Text: []byte(text)}
}
