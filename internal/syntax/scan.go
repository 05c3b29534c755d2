package syntax

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/lambdaplus-lang/lambdaplus/internal/source"
)

var unicodeSymbols = map[rune]string{
	'λ': `\`, 'μ': "mu", 'µ': "mu", 'π': "proj", '→': "->", '⇒': "->", '∧': "&", '×': "×",
}

var twoByteSymbols = []string{"->", "||", "&&", "==", "!=", "<=", ">=", "<<", ">>", "&^", ":="}

const assignment = "nothing is ever assigned to; in a loop write: total = 0 then total + x"

// habits are marks that other languages use, and what to write in their place.
var habits = []struct{ mark, advice string }{
	{"--", "a comment starts with //, and to count down in a loop write: n = start then n - 1"},
	{"++", "nothing is ever assigned to; to count in a loop write: n = 0 then n + 1"},
	{"+=", assignment},
	{"-=", assignment},
	{"*=", assignment},
	{"/=", assignment},
	{"|=", assignment},
	{"^=", assignment},
	{"?", "a choice is written: if c then a else b"},
	{"~", "the complement of the bits is ^x"},
	{"...", "there are no variadic parameters; take a slice, as in (xs: []int)"},
	{"/*", "a comment starts with // and runs to the end of the line"},
	{"(* ", "a comment starts with // and runs to the end of the line"},
	{"#", "a comment starts with //"},
	{"=>", `an arrow is ->, and a function is \x: Nat. body`},
	{"::", "a type follows a single :"},
	{";", "there are no statements; declarations need no separator, and a name is given by: let x = a in b"},
	{"“", `a string stands between straight quotes (")`},
	{"’", "a prime is a straight quote (')"},
}

// scanner cuts a file into tokens.
type scanner struct {
	file   *source.File
	offset int
	context
}

// Tokens returns all the tokens of a file, the last of them an EndToken.
func Tokens(file *source.File) []Token {
	s := scanner{file: file}
	tokens := []Token{s.next()}
	for tokens[len(tokens)-1].Kind != EndToken {
		tokens = append(tokens, s.next())
	}
	return tokens
}

func (s *scanner) rest() string { return s.file.Text[s.offset:] }

func (s *scanner) next() Token {
	token := s.word()
	s.settle(&token)
	return token
}

// word reads a token, and does not note it in the context.
func (s *scanner) word() Token {
	var token Token
	for token.AfterBlank = s.skipSpace() > 1; strings.HasPrefix(s.rest(), "//"); token.AfterBlank = s.skipSpace() > 1 {
		comment := Comment{Offset: s.offset, AfterBlank: token.AfterBlank}
		comment.Text = s.comment()
		token.Above = append(token.Above, comment)
	}
	token.At = source.Pos{File: s.file, Offset: s.offset}
	token.Touches = s.previous.At.File != nil && s.previous.At.Offset+len(s.previous.Spelling) == s.offset
	var size int
	token.Kind, token.Text, size = scanWord(s.rest(), s.previous.Selects)
	token.Spelling = s.rest()[:size]
	s.offset += size
	if next := strings.TrimLeftFunc(s.rest(), isBlank); strings.HasPrefix(next, "//") {
		s.offset = len(s.file.Text) - len(next)
		token.Beside = s.comment()
	}
	return token
}

// isBlank includes the invisible spaces that pasted text brings along.
func isBlank(r rune) bool {
	return r != '\n' && unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B'
}

// skipSpace returns how many line ends it passed.
func (s *scanner) skipSpace() int {
	rest := s.rest()
	space := rest[:len(rest)-len(strings.TrimLeftFunc(rest, func(r rune) bool { return r == '\n' || isBlank(r) }))]
	s.offset += len(space)
	return strings.Count(space, "\n")
}

func (s *scanner) comment() string {
	line, _, _ := strings.Cut(s.rest(), "\n")
	s.offset += len(line)
	return strings.TrimRightFunc(line, isBlank)
}

// IsNameRune reports whether r may stand inside a name.
func IsNameRune(r rune) bool {
	if r < utf8.RuneSelf {
		return r == '_' || 'a' <= r|0x20 && r|0x20 <= 'z' || '0' <= r && r <= '9'
	}
	return unicodeSymbols[r] == "" && (unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r))
}

// scanWord reads the token at the start of text.
func scanWord(text string, isLabel bool) (kind TokenKind, word string, size int) {
	r, size := utf8.DecodeRuneInString(text)
	switch {
	case text == "":
		return EndToken, "", 0
	case '0' <= r && r <= '9':
		return scanNumber(text, isLabel)
	case IsNameRune(r):
		return scanName(text, r)
	case unicodeSymbols[r] != "":
		return SymbolToken, unicodeSymbols[r], size
	case r == '"' || r == '`' || r == '\'':
		return scanQuoted(text)
	case r == utf8.RuneError && size == 1:
		return BadToken, fmt.Sprintf("byte 0x%02X is not UTF-8: the file seems to be in a legacy code page; save it as UTF-8", text[0]), 1
	case r == 0:
		return BadToken, "unexpected NUL byte: the file is not text, or is UTF-16 with no byte-order mark; save it as UTF-8", 1
	}
	for _, habit := range habits {
		if strings.HasPrefix(text, habit.mark) {
			return BadToken, fmt.Sprintf("unexpected %q: %s", strings.TrimSpace(habit.mark), habit.advice), len(habit.mark)
		}
	}
	if len(text) > 1 && slices.Contains(twoByteSymbols, text[:2]) {
		return SymbolToken, text[:2], 2
	}
	if strings.ContainsRune(`\()[]{},.:=&<>+-*/%|^!`, r) {
		return SymbolToken, text[:1], 1
	}
	return BadToken, fmt.Sprintf("unexpected character %q (%U)", r, r), size
}

// wordAt returns the letters, digits and primes at the start of text.
func wordAt(text string) string {
	return text[:len(text)-len(strings.TrimLeft(strings.TrimLeftFunc(text, IsNameRune), "'"))]
}

func scanName(text string, first rune) (kind TokenKind, word string, size int) {
	switch word = wordAt(text); {
	case !unicode.IsLetter(first) && first != '_':
		return BadToken, fmt.Sprintf("%q is neither a number nor a name, which starts with a letter or _", source.Clip(word, 40)), len(word)
	case slices.Contains(Keywords, word):
		return SymbolToken, word, len(word)
	}
	return NameToken, norm.NFC.String(word), len(word)
}
