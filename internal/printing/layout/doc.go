package layout

import (
	"strings"
	"unicode/utf8"
)

// doc is text with places where it may break, after Wadler's "A prettier printer".
type doc struct {
	kind  docKind
	text  string
	parts []*doc
	width int // on one line, without comments
	// A comment ends its line, so one in the middle of a group breaks the group.
	startsWithComment, endsWithComment, mustBreak bool
	// fills makes the breaks among its parts end a line only where it is full.
	fills bool
}

type docKind uint8

const (
	textDoc     docKind = iota
	breakDoc            // text, or a new line if the group is broken
	ifBrokenDoc         // text, only if the group is broken
	aboveDoc            // a comment on a line of its own
	besideDoc           // a comment at the end of the line
	concatDoc
	groupDoc  // on one line if it fits
	indentDoc // two columns further in
	alignDoc  // later lines start under its first
)

var (
	space     = text(" ")
	line      = &doc{kind: breakDoc, text: " ", width: 1}
	softLine  = &doc{kind: breakDoc}
	lastComma = &doc{kind: ifBrokenDoc, text: ","}
)

func text(s string) *doc { return &doc{text: s, width: utf8.RuneCountInString(s)} }

func above(comment string) *doc {
	return &doc{kind: aboveDoc, text: comment, startsWithComment: true}
}

func beside(comment string) *doc {
	return &doc{kind: besideDoc, text: comment, endsWithComment: true}
}

func concat(parts ...*doc) *doc { return wrap(concatDoc, parts) }
func group(parts ...*doc) *doc  { return wrap(groupDoc, parts) }
func indent(parts ...*doc) *doc { return wrap(indentDoc, parts) }
func align(parts ...*doc) *doc  { return wrap(alignDoc, parts) }

// wrap skips nil parts, and returns nil if no others are left.
func wrap(kind docKind, parts []*doc) *doc {
	d := &doc{kind: kind, parts: parts[:0]}
	for _, part := range parts {
		if part == nil {
			continue
		}
		if len(d.parts) == 0 {
			d.startsWithComment = part.startsWithComment
		} else if part.startsWithComment || d.endsWithComment {
			d.mustBreak = true
		}
		d.mustBreak = d.mustBreak || part.mustBreak
		d.endsWithComment = part.endsWithComment
		d.width += part.width
		d.parts = append(d.parts, part)
	}
	if len(d.parts) == 0 {
		return nil
	}
	return d
}

const (
	pageWidth = 100
	// maxIndent keeps the output of a deeply nested term linear in size.
	maxIndent = 72
)

type renderer struct {
	out     []byte
	page    int
	column  int
	fresh   bool   // nothing but indentation is on the line yet
	pending string // a comment that waits for the end of the line
}

func render(d *doc, page int) string {
	r := renderer{page: page, fresh: true}
	if d != nil {
		r.doc(d, 0, true)
	}
	r.endLine()
	return string(r.out)
}

func (r *renderer) doc(d *doc, margin int, broken bool) {
	switch d.kind {
	case textDoc:
		r.write(d.text, margin)
	case breakDoc:
		if broken {
			r.newLine(margin)
		} else {
			r.write(d.text, margin)
		}
	case ifBrokenDoc:
		if broken {
			r.write(d.text, margin)
		}
	case aboveDoc:
		r.newLine(margin)
		r.write(d.text, margin)
		r.newLine(margin)
	case besideDoc:
		if r.pending != "" {
			r.doc(above(d.text), margin, broken)
		} else {
			r.pending = d.text
		}
	case groupDoc:
		broken = d.mustBreak || r.column+d.width > r.page
	case indentDoc:
		margin = min(margin+2, maxIndent)
	case alignDoc:
		if r.pending == "" {
			margin = min(r.column, maxIndent)
		}
	}
	for i, part := range d.parts {
		hasRoom := d.fills && !d.mustBreak && part == line && r.column+d.parts[i+1].width+len(" ,") <= r.page
		r.doc(part, margin, broken && !hasRoom)
	}
}

func (r *renderer) write(s string, margin int) {
	if r.pending != "" && s != "," {
		r.newLine(margin)
	}
	if s == "" || r.fresh && s == " " {
		return
	}
	if r.fresh {
		r.out = append(r.out, strings.Repeat(" ", r.column)...)
	}
	r.out, r.fresh = append(r.out, s...), false
	r.column += utf8.RuneCountInString(s)
}

func (r *renderer) newLine(margin int) {
	if r.endLine(); !r.fresh {
		r.out = append(r.out, '\n')
	}
	r.column, r.fresh = margin, true
}

func (r *renderer) endLine() {
	for len(r.out) > 0 && r.out[len(r.out)-1] == ' ' {
		r.out = r.out[:len(r.out)-1]
	}
	if r.pending != "" {
		r.out, r.pending = append(r.out, " "+r.pending...), ""
	}
}
