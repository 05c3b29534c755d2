package lsp

import (
	"cmp"
	gotypes "go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

func (c cursor) locationOf(p *program, at source.Pos) location {
	return location{c.uriOf(at.File.Name), p.spanOfToken(at)}
}

// inGo returns where an object is declared, and the lines of its file up to there. Those are nil if it has no file.
func (c cursor) inGo(object gotypes.Object) (location, []string) {
	at := c.loader.Position(object.Pos())
	if !filepath.IsAbs(at.Filename) {
		at.Filename = filepath.Join(c.loader.Dir, at.Filename)
	}
	text, err := os.ReadFile(at.Filename)
	if err != nil || at.Offset > len(text) {
		return location{}, nil
	}
	lines := strings.Split(string(text[:at.Offset]), "\n")
	start := position{len(lines) - 1, unitsIn(lines[len(lines)-1])}
	return location{fileURI(at.Filename), span{start, position{start.Line, start.Character + unitsIn(object.Name())}}}, lines
}

// declared returns where a target is declared, or nothing.
func (c cursor) declared(t target) []location {
	if t.object == nil {
		return []location{c.locationOf(c.program, t.at)}
	} else if found, lines := c.inGo(t.object); lines != nil {
		return []location{found}
	}
	return nil
}

func (c cursor) definition() []location {
	word, ok := c.word()
	if !ok {
		return nil
	}
	t := c.targetOf(word)
	if t.at == word.At && c.index().decls[word.At] == nil && len(c.uses(word)) < 2 {
		return nil // it is predeclared, or unknown
	}
	return c.declared(t)
}

// uses returns the places of all the words that stand for the same as one, in the order of the source.
func (p *program) uses(word syntax.Token) (places []source.Pos) {
	wanted, stem := p.targetOf(word), strings.TrimRight(word.Text, "'")
	for _, file := range p.Files {
		text := p.text(file)
		for i, token := range text {
			if isWord(text, i) && strings.TrimRight(token.Text, "'") == stem && (p.targetOf(token) == wanted || token.At == wanted.at) {
				places = append(places, token.At)
			}
		}
	}
	return places
}

func (c cursor) references() (found []location) {
	word, ok := c.word()
	if !ok {
		return nil
	}
	t := c.targetOf(word)
	if c.params.Context.IncludeDeclaration {
		found = c.declared(t)
	}
	for _, at := range c.uses(word) {
		if at != t.at {
			found = append(found, c.locationOf(c.program, at))
		}
	}
	return found
}

// highlights is what an editor asks for when the cursor has moved, and so is actions.
func (c cursor) highlights() []highlight {
	c.follow()
	found := []highlight{}
	if word, ok := c.word(); ok {
		for _, at := range c.uses(word) {
			if at.File == c.at.File {
				found = append(found, highlight{c.spanOfToken(at)})
			}
		}
	}
	return found
}

func (c cursor) actions() []struct{} {
	c.follow()
	return []struct{}{}
}

func (c cursor) hover() *hover {
	if decl := c.declarationAt(c.at); decl != nil && decl.Export { // the mouse elsewhere leaves the fading as it is
		c.follow()
	}
	word, ok := c.word()
	if !ok {
		return nil
	}
	language, code, doc := c.describe(word)
	if code == "" {
		return nil
	}
	for i, line := range doc {
		doc[i] = strings.TrimPrefix(line, " ")
	}
	text := "```" + language + "\n" + source.Clip(code, 2000) + "\n```\n\n" + strings.Join(doc, "\n")
	return &hover{markup{"markdown", strings.TrimSpace(text)}, c.spanOfToken(word.At)}
}

// describe returns a line of code that gives the type of a word, or "", and its comment.
func (c cursor) describe(word syntax.Token) (language, code string, doc []string) {
	t := c.targetOf(word)
	if t.object != nil {
		_, lines := c.inGo(t.object)
		for i := len(lines) - 2; i >= 0 && strings.HasPrefix(strings.TrimSpace(lines[i]), "//"); i-- {
			doc = slices.Insert(doc, 0, strings.TrimSpace(lines[i])[len("//"):])
		}
		return "go", gotypes.ObjectString(t.object, func(pkg *gotypes.Package) string {
			if pkg == t.object.Pkg() {
				return ""
			}
			return pkg.Name()
		}), doc
	}
	if decl := c.index().decls[t.at]; decl != nil {
		own := c.typeOf(decl)
		switch code = word.Text + " : " + own; {
		case own == "" || decl.IsType && decl.Extern:
			code = word.Text
		case decl.IsType:
			code = "type " + word.Text + " = " + own
		}
		return "lp", code, slices.Clone(decl.Doc)
	}
	for _, at := range append([]source.Pos{word.At}, c.uses(word)...) { // a parameter has its type where it is used
		if meaning := c.Meanings[at]; meaning != nil && meaning.IsType {
			return "lp", "type " + word.Text, nil
		} else if meaning != nil && meaning.Type != nil {
			return "lp", word.Text + " : " + meaning.Type(), c.commentOf(t.at)
		}
	}
	return "", "", nil
}

// commentOf returns the comments above a field or an item that starts its line, or else the one at the end of that line.
func (p *program) commentOf(at source.Pos) (lines []string) {
	text := p.text(at.File)
	i := text.Index(at.Offset)
	if i > 0 && text[i-1].Is("let") {
		i--
	}
	if i > 0 && text[i-1].At.Line() == at.Line() {
		return nil
	}
	for _, comment := range text[i].Above {
		if comment.Offset >= text[i].DocStart() {
			lines = append(lines, comment.Text[len("//"):])
		}
	}
	for ; lines == nil && i < len(text) && text[i].At.Line() == at.Line(); i++ {
		if text[i].Beside != "" {
			lines = append(lines, text[i].Beside[len("//"):])
		}
	}
	return lines
}

// typeOf returns that of a definition, or the meaning of a type. After a fault it may be "".
func (p *program) typeOf(decl *syntax.Decl) string {
	for _, t := range p.Program.Types {
		if t.At == decl.Name.At && t.Shape != nil {
			return t.Shape.Meaning().String()
		}
	}
	for _, def := range p.Program.Defs {
		if def.At == decl.Name.At && def.Shape != nil {
			return types.Quantified(def.TypeParams, def.Shape)
		}
	}
	return ""
}

func (p *program) symbolsIn(file *source.File) []documentSymbol {
	symbols := []documentSymbol{}
	for _, decl := range p.Decls {
		if decl.IsImport || decl.Name.At.File != file {
			continue
		}
		start, end := p.extent(decl)
		symbol := documentSymbol{decl.Name.Text, source.Clip(p.typeOf(decl), 200), constantSymbol, spanOf(file, start, end), p.spanOfToken(decl.Name.At)}
		if decl.IsType {
			symbol.Kind = classSymbol
		} else if strings.Contains(cmp.Or(symbol.Detail, "->"), "->") {
			symbol.Kind = functionSymbol
		}
		symbols = append(symbols, symbol)
	}
	return symbols
}

func (c cursor) symbols() []documentSymbol { return c.symbolsIn(c.at.File) }

func (s *server) allSymbols(query string) []symbolInformation {
	s.refresh()
	found := []symbolInformation{}
	for _, p := range s.programs() {
		for _, file := range p.Files {
			for _, symbol := range p.symbolsIn(file) {
				if strings.Contains(strings.ToLower(symbol.Name), strings.ToLower(query)) {
					found = append(found, symbolInformation{symbol.Name, symbol.Kind, location{s.uriOf(file.Name), symbol.SelectionRange}})
				}
			}
		}
	}
	return found
}

// formatted changes nothing in a file with a syntax error.
func (c cursor) formatted() []textEdit {
	file := c.at.File
	text, err := frontend.Format(frontend.Source{Name: file.Name, Text: []byte(file.Text)})
	if err != nil || string(text) == file.Text {
		return []textEdit{}
	}
	return []textEdit{{spanOf(file, 0, len(file.Text)), string(text)}}
}
