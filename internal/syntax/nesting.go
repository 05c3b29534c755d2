package syntax

// MaxNesting is the limit on the height of a syntax tree. Each bracket, let, if,
// λ, μ, arrow and operator around a token counts as one level.
const MaxNesting = 25_000

// Nesting measures a declaration on its tokens, since participle would overflow the stack.
type Nesting struct {
	open  []opening
	depth int
	// height is the deepest level of the current list item. An operator groups
	// to the left, so it pushes all of that down.
	height   int
	previous Token
}

type opening struct {
	token         Token
	depth, height int
}

// Height returns the deepest level of the list item that is being read.
func (n *Nesting) Height() int { return n.height }

// Opener returns the innermost bracket, let or if that is still open.
func (n *Nesting) Opener() (token Token, ok bool) {
	if len(n.open) == 0 {
		return Token{}, false
	}
	return n.open[len(n.open)-1].token, true
}

// Read takes the next token.
func (n *Nesting) Read(token Token) {
	defer func() { n.previous = token }()
	if token.Kind != SymbolToken || token.InHeader || n.isOfItem(token) {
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
		if token.Is("]") {
			n.height++ // an index or a type goes on after it
		}
	case `\`, "mu", "->", "for", "while", "!":
		n.depth++
	default:
		if Level(token.Text) > 0 {
			n.height++
		}
	}
	n.height = max(n.height, n.depth)
}

// isOfItem reports whether token is the let of an item, which has no in, or the if of an each, which has no then.
func (n *Nesting) isOfItem(token Token) bool {
	if opener, ok := n.Opener(); !ok || !opener.OpensLoop {
		return false
	}
	return token.Is("let") && n.previous.Is("{", ",") || token.Is("if") && n.previous.EndsOperand()
}

func (n *Nesting) endItem(token Token) {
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
func Unfinished(tokens []Token) bool {
	if len(tokens) < 2 {
		return false
	}
	var n Nesting
	hasEquals, headers := false, 0
	for _, token := range tokens {
		n.Read(token)
		if token.Is("for") {
			headers++
		} else if token.OpensLoop && headers > 0 {
			headers--
		}
		hasEquals = hasEquals || token.Is("=") && len(n.open) == 0
	}
	last := tokens[len(tokens)-2]
	return len(n.open) > 0 || headers > 0 || tokens[0].Is("def", "export", "type") && !hasEquals || !last.EndsOperand()
}
