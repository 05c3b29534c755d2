package parse

import "github.com/lambdaplus-lang/lambdaplus/internal/syntax"

// MaxNesting is the limit on the height of a syntax tree. Each bracket, let, if,
// λ, μ, arrow and operator around a token counts as one level.
const MaxNesting = 25_000

// nesting measures a declaration on its tokens, since participle would overflow the stack.
type nesting struct {
	open  []opening
	depth int
	// height is the deepest level of the current list item. An operator groups
	// to the left, so it pushes all of that down.
	height int
}

type opening struct {
	token         syntax.Token
	depth, height int
}

func (n *nesting) read(token syntax.Token) {
	if token.Kind != syntax.SymbolToken {
		return
	}
	switch token.Text {
	case "(", "{", "[", "let", "if":
		n.open = append(n.open, opening{token, n.depth, n.height})
		n.depth++
		n.height = n.depth
	case ",", "then", ")", "}", "]", "in", "else":
		if len(n.open) > 0 {
			n.endItem(token)
		}
	case `\`, "mu", "->":
		n.depth++
	default:
		if syntax.Level(token.Text) > 0 {
			n.height++
		}
	}
	n.height = max(n.height, n.depth)
}

func (n *nesting) endItem(token syntax.Token) {
	top := &n.open[len(n.open)-1]
	top.height = max(top.height, n.height)
	n.depth, n.height = top.depth+1, 0
	if token.Is(")", "}", "]") {
		n.depth--
	}
	if !token.Is(",", "then") {
		n.height = top.height
		n.open = n.open[:len(n.open)-1]
	}
}

// Unfinished reports whether tokens, which end in an EndToken, are sure to go on in a further line.
func Unfinished(tokens []syntax.Token) bool {
	if len(tokens) < 2 {
		return false
	}
	var n nesting
	hasEquals := false
	for _, token := range tokens {
		n.read(token)
		hasEquals = hasEquals || token.Is("=") && len(n.open) == 0
	}
	last := tokens[len(tokens)-2]
	return len(n.open) > 0 || tokens[0].Is("def", "export", "type") && !hasEquals ||
		last.Kind == syntax.SymbolToken && !last.Is(")", "}", "]", "true", "false")
}
