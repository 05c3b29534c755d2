package emit

import (
	"go/build/constraint"
	"go/format"
	"strings"
	"unicode"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/boundary"
)

// docComment copies the comment of an export. If that starts with its name, it then starts with its Go name.
func (f *file) docComment(export *boundary.Export) {
	var lines []string
	for i, line := range export.Def.Doc {
		line = strings.TrimPrefix(strings.Map(harmless, line), " ")
		if rest, ok := strings.CutPrefix(line, export.Def.Name+" "); ok && i == 0 {
			line = export.GoName + " " + rest
		}
		// Go's tools act on these even with a space after the slashes.
		if text := strings.TrimSpace(line); constraint.IsPlusBuild("// "+text) || strings.HasPrefix(text, "go:") {
			line = "`" + text + "`"
		}
		lines = append(lines, strings.TrimRight("// "+line, " \t"))
	}
	for _, line := range settled(lines) {
		f.Comment(line) // with the slashes in front, jennifer writes the text as it is
	}
}

// maxFormats bounds how often a comment is laid out again.
const maxFormats = 10

// settled returns a doc comment as gofmt leaves it for good. One pass does not always get there.
func settled(lines []string) []string {
	const before, after = "package p\n\n", "\nfunc f()\n"
	text := strings.Join(lines, "\n")
	for i := 0; i < maxFormats && len(lines) > 1; i++ {
		formatted, err := format.Source([]byte(before + text + after))
		next := strings.TrimSuffix(strings.TrimPrefix(string(formatted), before), after)
		if err != nil || next == text || !strings.HasPrefix(next, "//") {
			break
		}
		text, lines = next, strings.Split(next, "\n")
	}
	return lines
}

// harmless replaces what could end a line, upset Go's scanner or reorder text on the screen.
func harmless(r rune) rune {
	if r != '\t' && !unicode.IsGraphic(r) {
		return ' '
	}
	return r
}
