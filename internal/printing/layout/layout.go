// Package layout prints syntax trees in the one standard layout.
//
// When the tree came from a file, the printer walks that file's tokens in step
// with the tree. So it keeps every comment by its token and every spelling, and
// cannot change anything but white space and trailing commas.
package layout

import (
	"math"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
)

// File lays out the declarations that were parsed from tokens.
func File(decls []*syntax.Decl, tokens []syntax.Token) string {
	var out strings.Builder
	p := printer{tokens: tokens}
	gap := func(afterBlank bool) {
		if afterBlank && out.Len() > 0 {
			out.WriteByte('\n')
		}
	}
	comments := func() {
		for _, comment := range p.tokens[0].Above {
			gap(comment.AfterBlank)
			out.WriteString(comment.Text + "\n")
		}
		p.tokens[0].Above = nil
	}
	for _, decl := range decls {
		comments()
		gap(p.tokens[0].AfterBlank)
		out.WriteString(render(p.decl(decl), pageWidth) + "\n")
	}
	comments()
	return out.String()
}

// Decls lays out declarations that the compiler made.
func Decls(decls []*syntax.Decl) string {
	var out strings.Builder
	for i, decl := range decls {
		if i > 0 && !decl.IsImport {
			out.WriteByte('\n')
		}
		for _, comment := range decl.Doc {
			out.WriteString("//" + comment + "\n")
		}
		out.WriteString(render(new(printer).decl(decl), pageWidth) + "\n")
	}
	return out.String()
}

// Line prints a term that the compiler made on one line.
func Line(term syntax.Term) string { return MarkedLine(term, nil, "", "") }

// MarkedLine is Line with open and closing around the subterm marked.
func MarkedLine(term, marked syntax.Term, open, closing string) string {
	p := printer{marked: marked, marks: [2]string{open, closing}, oneLine: true}
	return render(p.term(term), math.MaxInt)
}

type printer struct {
	tokens []syntax.Token // what is left of the file, or nil
	marked syntax.Term
	marks  [2]string
	// oneLine says that no line may break.
	oneLine bool
}

// token prints the next token, which the tree says is word.
func (p *printer) token(word string) *doc {
	if p.tokens == nil {
		return text(word)
	}
	if p.tokens[0].Is(",") && word != "," {
		return concat(p.next(nil), p.token(word))
	}
	if p.tokens[0].Kind == syntax.SymbolToken && p.tokens[0].Text != word {
		panic("layout: the tree has " + word + " where the file has " + p.tokens[0].Text)
	}
	return p.next(text(p.tokens[0].Spelling))
}

// next passes one token, and returns shown with the comments of that token.
func (p *printer) next(shown *doc) *doc {
	before, token := p.commentsAbove(), p.tokens[0]
	p.tokens = p.tokens[1:]
	if token.Beside != "" {
		return concat(before, shown, beside(token.Beside))
	}
	return concat(before, shown)
}

func (p *printer) commentsAbove() *doc {
	if p.tokens == nil {
		return nil
	}
	var comments []*doc
	for _, comment := range p.tokens[0].Above {
		comments = append(comments, above(comment.Text))
	}
	p.tokens[0].Above = nil
	return concat(comments...)
}

// list prints count items between brackets, with one on each line if they do not fit.
func (p *printer) list(open, closing string, count int, item func(int) *doc) *doc {
	opener := p.token(open)
	if count == 0 {
		return concat(opener, p.token(closing))
	}
	if count == 1 && open == "(" {
		return concat(opener, align(item(0)), p.token(closing))
	}
	return p.items(opener, closing, count, item)
}

// items is list for an opener that is printed already.
func (p *printer) items(opener *doc, closing string, count int, item func(int) *doc) *doc {
	items := []*doc{softLine, item(0)}
	for i := 1; i < count; i++ {
		items = append(items, p.token(","), line, item(i))
	}
	if p.tokens != nil && p.tokens[0].Is(",") {
		items = append(items, p.next(lastComma))
	} else {
		items = append(items, lastComma)
	}
	items = append(items, p.commentsAbove())
	return group(opener, indent(items...), softLine, p.token(closing))
}
