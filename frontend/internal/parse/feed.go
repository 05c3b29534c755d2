package parse

import (
	"errors"
	"io"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
)

// These classes set some symbols apart, so that the grammar tests for them once, and need not look ahead.
const (
	operatorClass = lexer.TokenType(syntax.EndToken+1) + iota
	indexClass    // a "[" that touches the token before it
	typesClass    // the same, if what it holds can only be types
	dotClass      // a "." that selects
	callClass     // the "(" of "()"
	bracesClass   // the "{" of "{}"
)

// tokenClasses names the classes of token for participle. The tokens themselves come from a feed.
type tokenClasses struct{}

func (tokenClasses) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"EOF":      lexer.EOF,
		"Name":     lexer.TokenType(syntax.NameToken),
		"Number":   lexer.TokenType(syntax.NumberToken),
		"String":   lexer.TokenType(syntax.StringToken),
		"Literal":  lexer.TokenType(syntax.LiteralToken),
		"Operator": operatorClass,
		"Index":    indexClass,
		"Types":    typesClass,
		"Dot":      dotClass,
		"Call":     callClass,
		"Braces":   bracesClass,
	}
}

func (tokenClasses) Lex(string, io.Reader) (lexer.Lexer, error) {
	return nil, errors.ErrUnsupported
}

// feed hands tokens to participle, each with its index as its offset.
type feed struct {
	tokens []syntax.Token
	index  int
}

// maxTypeTokens bounds how far holdsTypes looks.
const maxTypeTokens = 400

// holdsTypes reports whether the tokens after a "[" are types that no index could be: several, a pointer, a slice, an array or a map.
func holdsTypes(tokens []syntax.Token) bool {
	depth, isType := 0, false
	for i, token := range tokens[:min(len(tokens), maxTypeTokens)] {
		switch {
		case token.Is("]") && depth == 0:
			return isType
		case token.Is("["):
			depth++
		case token.Is("]"):
			depth--
			isType = isType || i+1 < len(tokens) && tokens[i+1].Touches && tokens[i+1].Kind == syntax.NameToken
		case token.Is(","):
			isType = isType || depth == 0
		case token.Is("*") && (i == 0 || tokens[i-1].Is(",", "[", "*") || tokens[i-1].Is("]") && (tokens[0].Is("[") || tokens[0].Text == "map") && token.Touches):
			isType = isType || depth == 0
		case token.Kind != syntax.NameToken && !token.Is(".") && (token.Kind != syntax.NumberToken || depth == 0):
			return false
		}
	}
	return false
}

func (f *feed) Next() (lexer.Token, error) {
	at := lexer.Position{Offset: f.index}
	if f.index == len(f.tokens) {
		return lexer.EOFToken(at), nil
	}
	token := f.tokens[f.index]
	f.index++
	class := lexer.TokenType(token.Kind)
	switch before := func(symbol string) bool { return f.index < len(f.tokens) && f.tokens[f.index].Is(symbol) }; {
	case syntax.Level(token.Text) > 0:
		class = operatorClass
	case token.Is("[") && token.Touches && holdsTypes(f.tokens[f.index:]):
		class = typesClass
	case token.Is("[") && token.Touches:
		class = indexClass
	case token.Selects:
		class = dotClass
	case token.Is("(") && before(")"):
		class = callClass
	case token.Is("{") && before("}"):
		class = bracesClass
	}
	return lexer.Token{Type: class, Value: token.Text, Pos: at}, nil
}
