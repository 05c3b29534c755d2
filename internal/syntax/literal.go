package syntax

import (
	"cmp"
	"fmt"
	"go/constant"
	"go/token"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/lambdaplus-lang/lambdaplus/internal/source"
)

// maxLiteral is the limit on the length of a float, whose exact value takes quadratic time to read.
const maxLiteral = 1000

var (
	decimalFloat = regexp.MustCompile(`^[0-9][0-9_]*(\.[0-9][0-9_]*([eE][+-]?[0-9][0-9_]*)?|[eE][+-]?[0-9][0-9_]*)`)
	hexFloat     = regexp.MustCompile(`^0[xX][0-9a-fA-F_]+(\.[0-9a-fA-F][0-9a-fA-F_]*)?[pP][+-]?[0-9][0-9_]*`)
)

// scanNumber reads the number at the start of text. A label is digits alone, so that p.1.2 has two.
func scanNumber(text string, isLabel bool) (kind TokenKind, word string, size int) {
	word = wordAt(text)
	if next := text[len(word):]; !isLabel && (strings.ContainsAny(word, "eEpP") || strings.HasPrefix(next, ".")) {
		if float := cmp.Or(hexFloat.FindString(text), decimalFloat.FindString(text)); float != "" && wordAt(text[len(float):]) == "" {
			return scanFloat(float)
		}
		if isDecimal(word) && wordAt(next[1:]) == "" && !strings.HasPrefix(next, "..") {
			return BadToken, fmt.Sprintf("a float has a digit on each side of its point: write %s.0", source.Clip(word, 40)), len(word) + 1
		}
	}
	if isDecimal(word) || !isLabel && word[0] == '0' && strings.ContainsAny(word[1:2], "xXoObB") && constant.MakeFromLiteral(word, token.INT, 0).Kind() == constant.Int {
		return NumberToken, word, len(word)
	}
	return BadToken, fmt.Sprintf("%q is neither a number nor a name, which starts with a letter or _", source.Clip(word, 40)), len(word)
}

func isDecimal(word string) bool { return strings.Trim(word, "0123456789_") == "" }

func scanFloat(word string) (kind TokenKind, text string, size int) {
	if len(word) > maxLiteral {
		return BadToken, fmt.Sprintf("this float is past the limit of %d characters", maxLiteral), len(word)
	}
	// This test comes first, since go/constant would spend long on a huge exponent.
	if x, _ := strconv.ParseFloat(strings.ReplaceAll(word, "_", ""), 64); math.IsInf(x, 0) {
		return BadToken, fmt.Sprintf("%s is past the limit of the largest float", source.Clip(word, 40)), len(word)
	}
	if constant.MakeFromLiteral(word, token.FLOAT, 0).Kind() == constant.Unknown {
		return BadToken, fmt.Sprintf("%s is not a float that Go would accept", source.Clip(word, 40)), len(word)
	}
	return LiteralToken, word, len(word)
}

// scanQuoted reads the string or the character at the start of text.
func scanQuoted(text string) (kind TokenKind, word string, size int) {
	quoted, err := strconv.QuotedPrefix(text)
	switch {
	case err != nil && text[0] == '\'', quoted == "''":
		return BadToken, `single quotes hold one character, as in 'a'; a string stands between double quotes (")`, 1
	case err != nil:
		return BadToken, "this string has no closing quote on its line, or has a bad escape", 1
	case !utf8.ValidString(quoted):
		return BadToken, "a byte between these quotes is not UTF-8: the file seems to be in a legacy code page; save it as UTF-8", len(quoted)
	case text[0] == '\'':
		return LiteralToken, quoted, len(quoted)
	}
	return StringToken, quoted, len(quoted)
}

// NewLiteral returns the float, character or string that a token spells.
func NewLiteral(at source.Pos, spelling string) *Literal {
	kind := token.FLOAT
	switch spelling[0] {
	case '\'':
		kind = token.CHAR
	case '"', '`':
		kind = token.STRING
	}
	return &Literal{Node: Node{at}, Kind: kind, Spelling: spelling}
}

// Value returns the exact value of l.
func (l *Literal) Value() constant.Value { return constant.MakeFromLiteral(l.Spelling, l.Kind, 0) }
