// Package frontend takes .lp text to a checked program.
//
// It is the first of three stages: pass its Program to optimize.Program, and
// that to backend.Generate.
package frontend

import (
	"go/types"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/frontend/internal/check"
	"github.com/lambdaplus-lang/lambdaplus/frontend/internal/parse"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/notes"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/internal/printing/layout"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
)

// Source is one .lp file. Text may be UTF-8, UTF-16 or UTF-32, with any line ends.
type Source struct {
	Name string
	Text []byte
}

type (
	// Program is a checked program. It is immutable. Its String method returns it
	// as .lp source, and its Warnings method returns the checker's doubts.
	Program = opaque.Program
	// Diagnostic is one fault, with its File, Line, Column, Message and Excerpt.
	Diagnostic = source.Diagnostic
	// Diagnostics is the error that every stage returns for faults in the program.
	Diagnostics = source.Diagnostics
	// InternalError is the error that every stage returns for a fault of its own.
	InternalError = opaque.InternalError
)

// Options adjusts CheckWith.
type Options struct {
	// Importer loads the Go packages that the sources import. If it is a types.ImporterFrom, it is also
	// told the folder in the source's name. For the path "." it returns the package in that folder.
	Importer types.Importer
	// Notes is for this module's own tools.
	Notes *notes.Notes
}

// Check is CheckWith for a program that imports nothing.
func Check(sources ...Source) (*Program, error) { return CheckWith(Options{}, sources...) }

// CheckWith parses and checks sources as one program. It reports independent faults together.
func CheckWith(options Options, sources ...Source) (_ *Program, err error) {
	defer opaque.Guard(&err)
	var (
		decls []*syntax.Decl
		files []*source.File
	)
	checker, info := check.New(&core.Program{}), opaque.Info{Notes: options.Notes}
	for _, s := range sources {
		file, fault := source.Decode(s.Name, s.Text)
		if fault != nil {
			return nil, Diagnostics{fault}
		}
		more, faults := parse.File(file, options.Notes != nil)
		decls, checker.Faults = append(decls, more...), append(checker.Faults, faults...)
		info.Files, files = append(info.Files, s.Name), append(files, file)
	}
	checker.Notes = options.Notes
	program := checker.Program(slices.Clone(decls), options.Importer)
	if n := options.Notes; n != nil {
		n.Files, n.Decls, n.Program, n.Warnings = files, decls, program, checker.Warnings
	}
	if err := checker.Faults.Err(); err != nil {
		return nil, err
	}
	info.Warnings = checker.Warnings
	return opaque.Wrap(program, info), nil
}

// Expressions checks each source as one expression in the scope of program. It
// returns a program whose only exports are those expressions, in order, under
// names that program does not use.
func Expressions(program *Program, sources ...Source) (_ *Program, err error) {
	defer opaque.Guard(&err)
	scope, info := opaque.Unwrap(program)
	extended := scope.Copy()
	for _, def := range extended.Defs {
		def.Export = false
	}
	names := extended.Names()
	checker := check.New(extended)
	for _, s := range sources {
		file, fault := source.Decode(s.Name, s.Text)
		if fault != nil {
			return nil, Diagnostics{fault}
		}
		term, faults := parse.Term(file)
		if checker.Faults = append(checker.Faults, faults...); len(faults) > 0 {
			continue
		}
		def := &core.Def{Decl: core.Decl{Name: names.Claim("answer"), At: term.Pos()}, Export: true}
		checker.Expression(term, def)
		extended.Defs = append(extended.Defs, def)
	}
	extended.Defs = append(extended.Defs, checker.Instances...)
	if checker.CheckInstances(extended); len(checker.Faults) > 0 {
		return nil, checker.Faults.Err()
	}
	info.Warnings = slices.Concat(info.Warnings, checker.Warnings)
	return opaque.Wrap(extended, info), nil
}

// Format returns s in the standard layout, as UTF-8 with every comment kept.
// It needs correct syntax only, so a file of a larger program can be formatted alone.
func Format(s Source) (_ []byte, err error) {
	defer opaque.Guard(&err)
	file, fault := source.Decode(s.Name, s.Text)
	if fault != nil {
		return nil, Diagnostics{fault}
	}
	decls, faults := parse.File(file, false)
	if err := faults.Err(); err != nil {
		return nil, err
	}
	return []byte(layout.File(decls, syntax.Tokens(file))), nil
}
