package emit

import (
	"go/build/constraint"
	"strings"
	"unicode"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/boundary"
)

// docComment copies the comment of an export. If that starts with its name, it then starts with its Go name.
func (f *file) docComment(export *boundary.Export) {
	for i, line := range export.Def.Doc {
		line = strings.TrimPrefix(strings.Map(harmless, line), " ")
		if rest, ok := strings.CutPrefix(line, export.Def.Name+" "); ok && i == 0 {
			line = export.GoName + " " + rest
		}
		// Go's tools act on these even with a space after the slashes.
		if text := strings.TrimSpace(line); constraint.IsPlusBuild("// "+text) || strings.HasPrefix(text, "go:") {
			line = "`" + text + "`"
		}
		// With the slashes in front, jennifer writes the text as it is.
		f.Comment(strings.TrimRight("// "+line, " \t"))
	}
}

// harmless replaces what could end a line, upset Go's scanner or reorder text on the screen.
func harmless(r rune) rune {
	if r != '\t' && !unicode.IsGraphic(r) {
		return ' '
	}
	return r
}
