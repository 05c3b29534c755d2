package parse

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2"

	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
)

// fault is the first syntax error of a declaration.
type fault struct {
	at      source.Pos
	message string
}

func (b *builder) fail(at source.Pos, format string, args ...any) {
	if b.fault == nil {
		b.fault = &fault{at, fmt.Sprintf(format, args...)}
	}
}

// screen finds the faults that show in the tokens alone.
func (b *builder) screen() {
	var n syntax.Nesting
	for i, token := range b.tokens {
		switch n.Read(token); {
		case i == 0 && b.isDecl && goDeclarations[token.Text] != "":
			b.fail(token.At, "%s", goDeclarations[token.Text])
		case token.Is(":=") && !(i+1 < len(b.tokens) && b.tokens[i+1].Is("range") && token.InHeader):
			b.fail(token.At, "%s", misplacedDefine(token))
		case token.Is("{") && i > 2 && token.Touches && isTypeName(b.tokens[i-1]) && b.tokens[i-2].Is("]") && b.tokens[i-3].Is("[") && b.hasEquals(i):
			b.fail(token.At, "%s", untypedSlice)
		case token.Kind == syntax.BadToken:
			b.fail(token.At, "%s", token.Text)
		case n.Height() > syntax.MaxNesting:
			b.fail(token.At, "this is nested past the limit of %d levels; move a part into its own definition", syntax.MaxNesting)
		case i == syntax.MaxDeclTokens:
			b.fail(b.tokens[0].At, "this declaration is past the limit of %d tokens; split it", syntax.MaxDeclTokens)
		case i > 0 && token.Is(",") && b.tokens[i-1].Is(","):
			b.fail(token.At, `unexpected second ","`)
		}
		if b.fault != nil {
			return
		}
	}
}

// wanted maps the start of what participle expected to the user's words.
var wanted = []struct{ prefix, words string }{
	{"Term", "an expression"}, {"Operand", "an expression"}, {"Part", "an expression"}, {"If", "an expression"},
	{"Type", "a type"}, {"Product", "a type"},
	{"Item", "an item, such as: total = 0 then total + x"}, {"Loop", `"{"`},
	{"Pattern", "a name or a pattern"}, {"Let", "a name or a pattern"},
	{"Binder", "a parameter"}, {"Param", "a parameter's name"},
	{"Label", "a field's name or a position"}, {"Field", "a field's name or a position"},
	{"<name>", "a name"}, {"<string>", "a string"}, {`("def"`, `"def" or "type"`},
}

// explain records participle's error in our own words.
func (b *builder) explain(err error) {
	index, expected := len(b.tokens), ""
	var located participle.Error
	if errors.As(err, &located) {
		index = located.Position().Offset
		expected = expectation(located.Message())
	}
	var n syntax.Nesting
	for _, token := range b.tokens[:index] {
		n.Read(token)
	}
	if opener, ok := n.Opener(); ok && slices.Contains([]string{`")"`, `"}"`, `"]"`, `"in"`, `"then"`, `"else"`}, expected) {
		expected += fmt.Sprintf(" for the %q on line %d", opener.Text, opener.At.Line())
	}
	if index == len(b.tokens) {
		last := b.tokens[index-1]
		last.At.Offset += len(last.Spelling)
		if advice := b.goHabit(index, expected); advice != "" {
			b.fail(last.At, "%s", advice)
		}
		b.fail(last.At, "expected %s after %s", cmp.Or(expected, "more"), quote(last))
		return
	}
	found := b.tokens[index]
	switch advice := b.goHabit(index, expected); {
	case advice != "":
		b.fail(found.At, "%s", advice)
	case b.misusesKeyword(index, expected):
		b.fail(found.At, "%s is a reserved word, so it cannot be a name", quote(found))
	case index == 0 && expected == `"def" or "type"`:
		b.fail(found.At, `expected a declaration ("def", "export def", "type", "import" or "extern"), found %s`, quote(found))
	case index > 0 && found.Is(`\`, "mu", "let", "if", "fst", "snd", "proj", "ifZ", "ifEq", "for", "!") && endsOperand(b.tokens[index-1]):
		b.fail(found.At, "an argument that starts with %s must stand in parentheses", quote(found))
	case found.Kind == syntax.NameToken && expected == `"="` && index > 0 && b.tokens[index-1].Kind == syntax.NameToken:
		b.fail(found.At, `expected "=", found %s; a parameter needs brackets and a type, as in (%s: Nat)`, quote(found), source.Clip(found.Text, 40))
	case expected == `":"`:
		b.fail(found.At, `expected ":" and a type, found %s`, quote(found))
	case expected != "":
		b.fail(found.At, "expected %s, found %s", expected, quote(found))
	default:
		b.fail(found.At, "unexpected %s", quote(found))
	}
}

func expectation(message string) string {
	at := strings.LastIndex(message, "(expected ")
	if at < 0 {
		return ""
	}
	grammar := strings.TrimSuffix(message[at+len("(expected "):], ")")
	if symbol, _, _ := strings.Cut(grammar, " "); strings.HasPrefix(symbol, `"`) {
		return symbol
	}
	for _, w := range wanted {
		if strings.HasPrefix(grammar, w.prefix) {
			return w.words
		}
	}
	return ""
}

func (b *builder) misusesKeyword(index int, expected string) bool {
	found := b.tokens[index]
	if found.Kind != syntax.SymbolToken || !slices.Contains(syntax.Keywords, found.Spelling) {
		return false
	}
	return strings.Contains(expected, "name") || found.Is("import", "match") ||
		index+1 < len(b.tokens) && b.tokens[index+1].Is(":", "=")
}

func endsOperand(token syntax.Token) bool {
	return token.EndsOperand() || token.Is("fst", "snd", "ifZ", "ifEq")
}

func quote(token syntax.Token) string { return `"` + source.Clip(token.Spelling, 40) + `"` }
