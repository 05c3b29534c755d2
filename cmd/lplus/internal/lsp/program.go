package lsp

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strings"
	"sync"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/gopkg"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/notes"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
)

// program is some sources as they were at one time, checked as far as their faults allow.
type program struct {
	*notes.Notes
	sources     []frontend.Source
	loader      *gopkg.Loader
	hasFaults   bool
	diagnostics map[string][]diagnostic // by path

	texts map[*source.File]syntax.Text
	index func() *index
}

func check(sources []frontend.Source, loader *gopkg.Loader) *program {
	p := &program{Notes: &notes.Notes{Program: &core.Program{}}, sources: sources, loader: loader, diagnostics: map[string][]diagnostic{}, texts: map[*source.File]syntax.Text{}}
	p.index = sync.OnceValue(func() *index { return newIndex(p.Decls) })
	_, err := frontend.CheckWith(frontend.Options{Importer: loader, Notes: p.Notes}, sources...)
	var faults frontend.Diagnostics
	if p.hasFaults = err != nil; err != nil && !errors.As(err, &faults) {
		faults = frontend.Diagnostics{{File: sources[0].Name, Line: 1, Column: 1, Message: err.Error()}}
	}
	for severity, list := range [...]frontend.Diagnostics{errorSeverity: faults, warningSeverity: p.Warnings} {
		for _, d := range list {
			p.diagnostics[d.File] = append(p.diagnostics[d.File], diagnostic{Range: p.spanOfFault(d), Severity: severity, Source: "lplus", Message: strings.TrimPrefix(d.Message, "warning: ")})
		}
	}
	return p
}

func (p *program) hasSources(sources []frontend.Source) bool {
	return slices.EqualFunc(p.sources, sources, func(a, b frontend.Source) bool { return a.Name == b.Name && bytes.Equal(a.Text, b.Text) })
}

// file returns nil if a source could not be decoded.
func (p *program) file(path string) *source.File {
	if i := slices.IndexFunc(p.Files, func(file *source.File) bool { return file.Name == path }); i >= 0 {
		return p.Files[i]
	}
	return nil
}

func (p *program) text(file *source.File) syntax.Text {
	if p.texts[file] == nil {
		p.texts[file] = syntax.Tokens(file)
	}
	return p.texts[file]
}

// spanOfFault covers the token that a fault is at, if it is at one.
func (p *program) spanOfFault(d *frontend.Diagnostic) span {
	file := p.file(d.File)
	if file == nil {
		return span{}
	}
	start := offsetOf(file.Text, position{Line: d.Line - 1})
	characters := d.Column
	for i := range file.Text[start:] + " " {
		if characters--; characters == 0 {
			start += i
			break
		}
	}
	return p.spanOfToken(source.Pos{File: file, Offset: start})
}

func (p *program) spanOfToken(at source.Pos) span {
	text := p.text(at.File)
	if token := text[text.Index(at.Offset)]; token.At.Offset <= at.Offset {
		return spanOf(at.File, at.Offset, token.End())
	}
	return spanOf(at.File, at.Offset, at.Offset)
}

// extent returns the offsets at which a declaration starts and ends.
func (p *program) extent(decl *syntax.Decl) (start, end int) {
	text := p.text(decl.Name.At.File)
	first, last := text.Declaration(text.Index(decl.Name.At.Offset))
	return text[first].At.Offset, text[last].End()
}

// declarationAt returns the one, other than an import, that has a place in it, or nil.
func (p *program) declarationAt(at source.Pos) *syntax.Decl {
	text := p.text(at.File)
	first, last := text.Declaration(text.Index(max(at.Offset-1, 0)))
	if at.Offset < text[first].At.Offset || at.Offset > text[last].End() {
		return nil
	}
	for _, token := range text[first:min(first+3, last+1)] {
		if decl := p.index().decls[token.At]; decl != nil {
			return decl
		}
	}
	return nil
}

// cursor is a place in an open document, and the request that is about it.
type cursor struct {
	*server
	*program
	at     source.Pos
	params params
}

func (s *server) cursorAt(p params) (cursor, bool) {
	path := pathOf(p.TextDocument.URI)
	d := s.documents[path]
	if d == nil || d.program == nil || d.program.file(path) == nil {
		return cursor{}, false
	}
	file := d.program.file(path)
	return cursor{s, d.program, source.Pos{File: file, Offset: offsetOf(file.Text, cmp.Or(p.Position, p.Range.Start))}, p}, true
}

// word returns the name or the label that the cursor is on or just after.
func (c cursor) word() (syntax.Token, bool) {
	text := c.text(c.at.File)
	for _, offset := range []int{c.at.Offset, c.at.Offset - 1} {
		i := text.Index(offset)
		if token := text[i]; token.At.Offset <= offset && offset < token.End() && isWord(text, i) {
			return token, true
		}
	}
	return syntax.Token{}, false
}

func isWord(text syntax.Text, i int) bool {
	return text[i].Kind == syntax.NameToken || text[i].Kind == syntax.NumberToken && i > 0 && text[i-1].Selects
}
