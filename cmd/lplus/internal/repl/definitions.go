// Package repl is the interactive loop of "lplus repl".
package repl

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/files"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/gopkg"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
)

// typedName is the file name that messages give to what is typed in.
const typedName = "repl"

// definitions is all that was loaded or typed so far, and the program that it makes.
type definitions struct {
	ctx     context.Context
	sources []frontend.Source
	program *frontend.Program
	loader  *gopkg.Loader
}

// load takes in the files that were read from path, in place of all that came from there before. It reads Go afresh too.
func (d *definitions) load(more []frontend.Source, path string) error {
	kept := slices.DeleteFunc(slices.Clone(d.sources), func(old frontend.Source) bool {
		isReread := slices.ContainsFunc(more, func(s frontend.Source) bool { return files.Same(s.Name, old.Name) })
		return old.Name != typedName && (isReread || files.Same(filepath.Dir(old.Name), path))
	})
	loaded := slices.DeleteFunc(slices.Concat(kept, more), func(s frontend.Source) bool { return s.Name == typedName })
	return d.check(kept, more, gopkg.ForSources(d.ctx, loaded, "", gopkg.ThisMachine))
}

// add takes in what was typed.
func (d *definitions) add(typed frontend.Source) error {
	return d.check(d.sources, []frontend.Source{typed}, d.loader)
}

// check makes a program of kept and more, whose declarations replace older ones of the same name.
// If the whole does not check, nothing changes.
func (d *definitions) check(kept, more []frontend.Source, loader *gopkg.Loader) error {
	fresh := map[declared]bool{}
	for run := range files.Declarations(more) {
		if name := declaredBy(run); name != (declared{}) {
			fresh[name] = true
		}
	}
	var sources []frontend.Source
	for _, old := range kept {
		sources = append(sources, without(old, fresh))
	}
	sources = append(sources, more...)
	program, err := loader.CheckProgram(sources)
	if err == nil {
		d.sources, d.program, d.loader = sources, program, loader
	}
	return err
}

func (d *definitions) hasName(name string) bool {
	_, err := frontend.Expressions(d.program, typed(name))
	return err == nil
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

// without blanks out the declarations that fresh replaces, and keeps the others on their lines.
func without(s frontend.Source, fresh map[declared]bool) frontend.Source {
	file, _ := source.Decode(s.Name, s.Text) // it has been checked
	text := file.Text
	for _, run := range slices.Backward(slices.Collect(syntax.Runs(file))) {
		if start, end := run.Span(); fresh[declaredBy(run)] {
			text = text[:start] + strings.Repeat("\n", strings.Count(text[start:end], "\n")) + text[end:]
		}
	}
	return frontend.Source{Name: s.Name, Text: []byte(text)}
}
