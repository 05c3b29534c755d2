package syntax

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/source"
)

// TokenKind is the class of a Token.
type TokenKind uint8

const (
	NameToken TokenKind = iota
	NumberToken
	StringToken
	LiteralToken // a float or a character
	SymbolToken  // a keyword, an operator or punctuation
	BadToken     // Text is the complaint
	EndToken
)

// Token is a word of source text, and the comments around it.
type Token struct {
	Kind TokenKind
	// Text is a name in NFC, or the ASCII spelling of a symbol.
	Text     string
	Spelling string
	At       source.Pos
	// Above holds the comments on lines of their own before the token.
	Above []Comment
	// Beside is the comment that follows the token on its line, or "".
	Beside string
	// AfterBlank reports an empty line just before the token.
	AfterBlank bool
	// Touches reports that nothing stands between it and the token before.
	Touches bool
	// OpensLoop marks the brace after the "with" of a loop, and InHeader what lies after a "for" up to its ":=".
	OpensLoop, InHeader bool
	// Selects marks a dot that is not that of a λ or a μ.
	Selects bool
}

// EndsOperand reports whether t may be the last token of an operand.
func (t Token) EndsOperand() bool {
	return t.Kind != SymbolToken || t.Is(")", "}", "]", "true", "false")
}

// Comment is a line from its // on.
type Comment struct {
	Text       string
	Offset     int
	AfterBlank bool
}

// Is reports whether t is one of the given symbols.
func (t Token) Is(symbols ...string) bool {
	return t.Kind == SymbolToken && slices.Contains(symbols, t.Text)
}

// Keywords are the reserved words.
var Keywords = []string{
	"export", "def", "type", "extern", "mu", "let", "rec", "in", "if", "then", "else",
	"fst", "snd", "proj", "ifZ", "ifEq", "true", "false",
	"import", "match", "with",
}

// Precedence levels of the operators, loosest first.
const (
	SumLevel = iota + 1
	OrLevel
	AndLevel
	CompareLevel
	AddLevel
	MulLevel
)

// Level returns the precedence of an operator, or 0 if it is none.
func Level(operator string) int {
	switch operator {
	case "&":
		return SumLevel
	case "||":
		return OrLevel
	case "&&":
		return AndLevel
	case "==", "!=", "<", "<=", ">", ">=":
		return CompareLevel
	case "+", "-", "|", "^":
		return AddLevel
	case "*", "/", "%", "<<", ">>", "&^":
		return MulLevel
	}
	return 0
}
