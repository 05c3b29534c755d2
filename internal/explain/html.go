package explain

import (
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"go/scanner"
	"go/token"
	"html/template"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
)

var (
	//go:embed page/page.html
	pageHTML string
	//go:embed page/theme.css
	themeCSS string
	//go:embed page/page.css
	pageCSS string
	//go:embed page/page.js
	pageJS string

	pageTemplate = sync.OnceValue(func() *template.Template { return template.Must(template.New("").Parse(pageHTML)) })
)

// page is what the template shows. It starts at the first export.
type page struct {
	Title       string
	Style       template.CSS
	Script      template.JS
	ScriptHash  string
	WordsRemark string
	Files       []pageFile
	Exports     []pageExport
}

type pageFile struct {
	Name  string
	Lines []pageLine
}

type pageLine struct {
	Number int
	Words  []word
	Costs  []pageCost
}

// word is a token or a comment, or as much of one as is on a line, with the blanks before it.
type word struct {
	Blanks, Text, Class string
	Offset              int
	IsCut               bool
}

type pageCost struct {
	Cost
	Export, FileIndex int
}

type pageExport struct {
	Export
	// Ranges has the index of a file, a start and an end for each cut.
	Ranges []int
	Costs  []pageCost
	Code   []word
}

// WriteHTML writes the report as one page that loads nothing else.
func (r *Report) WriteHTML(out io.Writer) error {
	hash := sha256.Sum256([]byte(pageJS))
	p := page{Style: template.CSS(themeCSS + pageCSS), Script: template.JS(pageJS), ScriptHash: base64.StdEncoding.EncodeToString(hash[:]), WordsRemark: WordsRemark}
	var names []string
	for _, file := range r.Files {
		names, p.Files = append(names, file.Name), append(p.Files, pageFile{file.Name, highlighted(file, r.Exports[0])})
	}
	p.Title = source.Clip(strings.Join(names, ", "), 100)
	for i, export := range r.Exports {
		own := pageExport{Export: export, Code: goWords(export.Go)}
		for _, cut := range export.Cut {
			own.Ranges = append(own.Ranges, slices.Index(names, cut.File), cut.Offset, cut.EndOffset)
		}
		for _, cost := range export.Costs {
			shown := pageCost{cost, i, slices.Index(names, cost.File)}
			line := &p.Files[shown.FileIndex].Lines[cost.Line-1]
			own.Costs, line.Costs = append(own.Costs, shown), append(line.Costs, shown)
		}
		p.Exports = append(p.Exports, own)
	}
	return pageTemplate().Execute(out, p)
}

func highlighted(file File, first Export) []pageLine {
	decoded, _ := source.Decode(file.Name, []byte(file.Text)) // it was decoded once already
	lines, from := []pageLine{{Number: 1}}, 0
	cuts := slices.DeleteFunc(slices.Clone(first.Cut), func(cut Cut) bool { return cut.File != file.Name })
	add := func(text, class string) {
		for piece := range strings.Lines(text) {
			line, code := &lines[len(lines)-1], strings.TrimLeft(piece, " \t")
			w := word{Blanks: piece[:len(piece)-len(code)], Text: source.Printable(strings.TrimSuffix(code, "\n")), Class: class, Offset: from + len(piece) - len(code)}
			for len(cuts) > 0 && cuts[0].EndOffset <= w.Offset {
				cuts = cuts[1:]
			}
			w.IsCut = len(cuts) > 0 && cuts[0].Offset <= w.Offset
			if line.Words, from = append(line.Words, w), from+len(piece); strings.HasSuffix(piece, "\n") && from < len(file.Text) {
				lines = append(lines, pageLine{Number: len(lines) + 1})
			}
		}
	}
	for _, token := range syntax.Tokens(decoded) {
		add(decoded.Text[from:token.At.Offset], "comment")
		add(token.Spelling, classOf(token))
	}
	return lines
}

func classOf(t syntax.Token) string {
	switch {
	case t.Kind == syntax.SymbolToken && syntax.IsNameRune(rune(t.Text[0])):
		return "keyword"
	case t.Kind == syntax.NumberToken || t.Kind == syntax.LiteralToken || t.Kind == syntax.StringToken:
		return "literal"
	}
	return ""
}

// goWords cuts Go into the parts that have a colour, each with all that stands before it.
func goWords(code string) (words []word) {
	var s scanner.Scanner
	file, from := token.NewFileSet().AddFile("", -1, len(code)), 0
	s.Init(file, []byte(code), nil, scanner.ScanComments)
	for {
		at, kind, text := s.Scan()
		var class string
		switch {
		case kind == token.EOF:
			return append(words, word{Blanks: code[from:]})
		case kind == token.COMMENT:
			class = "comment"
		case kind.IsKeyword():
			class = "keyword"
		case kind.IsLiteral() && kind != token.IDENT:
			class = "literal"
		default:
			continue
		}
		words, from = append(words, word{Blanks: code[from:file.Offset(at)], Text: text, Class: class}), file.Offset(at)+len(text)
	}
}
