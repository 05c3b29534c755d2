package lsp

import (
	"cmp"
	gotypes "go/types"
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/notes"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
)

// placeholder takes the place of the word that is being typed. The checker does not know it, and so notes what could stand there.
const placeholder = "ǂplaceholderǂ"

func (c cursor) completions() []completionItem {
	text, start, end := c.text(c.at.File), c.at.Offset, c.at.Offset
	i := text.Index(start - 1)
	if token := text[i]; token.At.Offset < start && syntax.IsNameRune([]rune(token.Spelling + " ")[0]) {
		start, end = token.At.Offset, token.End()
	} else if token.At.Offset < start && token.Kind != syntax.SymbolToken || c.isInComment() {
		return []completionItem{}
	}
	before := text.Index(start) - 1
	isLabel := before >= 0 && text[before].Selects
	members := c.membersAt(start, end, max(before, 0))
	if members == nil && !isLabel {
		members = c.namesNear(max(before, 0))
	}
	items, edited := []completionItem{}, spanOf(c.at.File, start, c.at.Offset)
	for _, member := range members {
		items = append(items, c.itemFor(member, isLabel))
	}
	for _, keyword := range append([]string{"for", "range", "each", "while"}, syntax.Keywords...) {
		if !isLabel && keyword != "match" {
			items = append(items, completionItem{Label: keyword, Kind: keywordItem})
		}
	}
	slices.SortStableFunc(items, func(a, b completionItem) int { return cmp.Compare(a.Label, b.Label) })
	items = slices.CompactFunc(items, func(a, b completionItem) bool { return a.Label == b.Label })
	for i := range items {
		items[i].TextEdit = textEdit{edited, items[i].Label}
	}
	return slices.DeleteFunc(items, func(item completionItem) bool { return item.Label == syntax.Blank || item.Label == placeholder })
}

func (c cursor) isInComment() bool {
	text, from := c.text(c.at.File), strings.LastIndexByte(c.at.File.Text[:c.at.Offset], '\n')+1
	if i := text.Index(c.at.Offset) - 1; i >= 0 {
		from = max(from, text[i].End())
	}
	return strings.Contains(c.at.File.Text[min(from, c.at.Offset):c.at.Offset], "//")
}

// membersAt asks the checker what could stand from start to end, which follows the ith token.
// If the declaration is unfinished, it tries again with that cut short there, and closed.
func (c cursor) membersAt(start, end, i int) []notes.Member {
	whole, text := c.at.File.Text, c.text(c.at.File)
	first, last := text.Declaration(i)
	closing := closers(text[first:i+1]) + whole[max(text[last].End(), end):]
	for _, rest := range []string{whole[end:], closing, " then 0" + closing, ") = 0" + whole[max(text[last].End(), end):]} {
		sources := slices.Clone(c.sources)
		own := slices.IndexFunc(sources, func(s frontend.Source) bool { return s.Name == c.at.File.Name })
		sources[own].Text = []byte(whole[:start] + placeholder + rest)
		n := &notes.Notes{}
		_, _ = frontend.CheckWith(frontend.Options{Importer: c.loader, Notes: n}, sources...) // the placeholder is a fault
		if own >= len(n.Files) {
			continue
		}
		if meaning := n.Meanings[source.Pos{File: n.Files[own], Offset: start}]; meaning != nil && meaning.Others != nil {
			return meaning.Others()
		}
	}
	return nil
}

// closers returns what would end all that some tokens leave open.
func closers(tokens syntax.Text) (text string) {
	const ofLet, ofIf, ofThen, ofRange = " in 0", " then 0 else 0", " else 0", " with {n = 0 then 0}"
	var open []string
	pop := func(closer string) bool {
		found := len(open) > 0 && open[len(open)-1] == closer
		if found {
			open = open[:len(open)-1]
		}
		return found
	}
	for i, token := range tokens {
		switch isItem := i > 0 && tokens[i-1].Is("{", ",") && len(open) > 0 && open[len(open)-1] == "}"; {
		case token.Kind != syntax.SymbolToken, token.Is("let") && isItem:
		case token.Is("then") && pop(ofIf):
			open = append(open, ofThen)
		case token.Is(",", "}") && pop(ofIf): // it was the filter of a slice
			fallthrough
		case token.Is(")", "]", "}", "in", "else", "with"):
			pop(cmp.Or(map[string]string{"in": ofLet, "else": ofThen, "with": ofRange}[token.Text], token.Text))
		case token.Is("(", "[", "{", "let", "if", "range"):
			open = append(open, map[string]string{"(": ")", "[": "]", "{": "}", "let": ofLet, "if": ofIf, "range": ofRange}[token.Text])
		}
	}
	slices.Reverse(open)
	return strings.Join(open, "")
}

// namesNear is for a declaration that cannot be mended. It returns those that it has before its ith token, and those of the program.
func (c cursor) namesNear(i int) (members []notes.Member) {
	text := c.text(c.at.File)
	first, _ := text.Declaration(i)
	for _, decl := range c.Decls {
		if !decl.IsImport {
			members = append(members, notes.Member{Name: decl.Name.Text, IsType: decl.IsType})
		}
	}
	for _, token := range text[first : i+1] {
		if token.Kind == syntax.NameToken && token.End() < c.at.Offset {
			members = append(members, notes.Member{Name: token.Text})
		}
	}
	return members
}

func (c cursor) itemFor(member notes.Member, isLabel bool) completionItem {
	item := completionItem{Label: member.Name, Kind: variableItem, Detail: member.Type}
	if i := slices.IndexFunc(c.Decls, func(decl *syntax.Decl) bool {
		return !decl.IsImport && decl.Name.Text == member.Name && decl.IsType == member.IsType
	}); i >= 0 && !isLabel && member.Type == "" {
		item.Detail = c.typeOf(c.Decls[i])
	}
	switch object := member.Go.(type) {
	case *gotypes.Func:
		if item.Kind = functionItem; object.Signature().Recv() != nil {
			item.Kind = methodItem
		}
	case *gotypes.Const:
		item.Kind = constantItem
	case *gotypes.TypeName:
		item.Kind = classItem
	default:
		if member.IsType {
			item.Kind = classItem
		} else if isLabel {
			item.Kind = fieldItem
		} else if strings.Contains(item.Detail, "->") {
			item.Kind = functionItem
		}
	}
	item.Detail = source.Clip(item.Detail, 200)
	return item
}
