package source

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// Diagnostic is an error or a warning at a place in a source file.
type Diagnostic struct {
	File string
	// Line and Column count from 1, and Column counts characters.
	Line, Column int
	Message      string
	// Excerpt is the source line, or the part of it near the fault, with a caret under it.
	Excerpt string
}

// Error returns "file:line:column: message" and the excerpt.
func (d *Diagnostic) Error() string {
	text := fmt.Sprintf("%s:%d:%d: %s", d.File, d.Line, d.Column, d.Message)
	if d.Excerpt != "" {
		text += "\n" + d.Excerpt
	}
	return text
}

// Diagnostics is a list of independent faults.
type Diagnostics []*Diagnostic

// MaxDiagnostics is how many faults are worth reporting at once.
const MaxDiagnostics = 50

// Error returns every fault, one under the other.
func (ds Diagnostics) Error() string {
	texts := make([]string, len(ds))
	for i, d := range ds {
		texts[i] = d.Error()
	}
	return strings.Join(texts, "\n")
}

// Add records a fault, unless there are too many already.
func (ds *Diagnostics) Add(at Pos, format string, args ...any) {
	if !ds.Full() {
		*ds = append(*ds, at.Errorf(format, args...))
	}
}

// Full reports whether Add would drop a fault.
func (ds Diagnostics) Full() bool { return len(ds) >= MaxDiagnostics }

// Err returns the faults in source order, or nil if there are none.
func (ds Diagnostics) Err() error {
	if len(ds) == 0 {
		return nil
	}
	slices.SortStableFunc(ds, func(a, b *Diagnostic) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
	})
	return ds
}

// Errorf returns a diagnostic at p.
func (p Pos) Errorf(format string, args ...any) *Diagnostic {
	before, after := p.split()
	return &Diagnostic{
		File:    p.File.Name,
		Line:    p.Line(),
		Column:  p.Column(),
		Message: Clip(fmt.Sprintf(format, args...), 1000),
		Excerpt: excerpt(before, after),
	}
}

// Clip cuts text to at most limit characters and marks the cut.
func Clip(text string, limit int) string {
	for offset := range text {
		if limit--; limit < 0 {
			return text[:offset] + "…"
		}
	}
	return text
}

func excerpt(before, after string) string {
	const context = 80
	if near := []rune(before[max(0, len(before)-8*context):]); len(near) > context {
		before = "…" + string(near[len(near)-context:])
	}
	before, after = Printable(before), Printable(Clip(after, context))
	var caret strings.Builder
	for _, r := range before {
		switch kind := width.LookupRune(r).Kind(); {
		case r == '\t':
			caret.WriteByte('\t')
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			caret.WriteString("  ")
		case !unicode.Is(unicode.Mn, r):
			caret.WriteByte(' ')
		}
	}
	return "  " + before + after + "\n  " + caret.String() + "^"
}

// Printable keeps control characters in a source line from reaching the terminal.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r != '\t' && !unicode.IsGraphic(r) {
			return utf8.RuneError
		}
		return r
	}, text)
}
