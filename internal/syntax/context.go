package syntax

// context is what the scanner remembers, so that a few words and marks can mean what their
// place says. With those settled here, the grammar never has to look ahead.
type context struct {
	previous Token
	// afterLoop says that the previous token closed the braces of a loop.
	afterLoop bool
	// inHeader says that the scanner is between a "for" and its ":=".
	inHeader bool

	// brackets has those that are open. Its first entry stands for the declaration itself.
	brackets []bracket
}

type bracket struct {
	isLoop bool
	// item is how far the current item of a loop has come.
	item itemState
	// binders counts the λs and μs whose dot is still to come.
	binders int
}

type itemState uint8

const (
	beforeItem itemState = iota
	beforeEquals
	afterEquals // just after the first "=" of an item that is not a let
	inItem
)

// settle makes a keyword of a name that stands where only that keyword can, and notes the token.
func (s *scanner) settle(token *Token) {
	if len(s.brackets) == 0 || StartsDecl(*token) {
		s.context = context{brackets: []bracket{{}}}
	}
	top := &s.brackets[len(s.brackets)-1]
	if token.Kind == NameToken && s.isKeyword(token.Text, top) {
		token.Kind = SymbolToken
	}
	token.InHeader = s.inHeader
	s.inHeader = token.Is("for") || s.inHeader && !token.Is(":=")
	top.advance(*token)
	s.afterLoop, token.Selects = false, token.Is(".") && top.binders == 0
	switch {
	case token.Is(`\`, "mu"):
		top.binders++
	case token.Is(".") && top.binders > 0:
		top.binders--
	case token.Is("(", "[", "{"):
		token.OpensLoop = token.Is("{") && s.previous.Is("with")
		s.brackets = append(s.brackets, bracket{isLoop: token.OpensLoop})
	case token.Is(")", "]", "}") && len(s.brackets) > 1:
		s.afterLoop, s.brackets = top.isLoop, s.brackets[:len(s.brackets)-1]
	}
	s.previous = *token
}

func (s *scanner) isKeyword(name string, top *bracket) bool {
	switch name {
	case "for":
		return s.startsHeader()
	case "range":
		return s.previous.Is(":=")
	case "each":
		return top.isLoop && top.item == afterEquals
	case "while":
		return s.afterLoop
	}
	return false
}

// startsHeader reports whether one or two names and a ":=" come next.
func (s *scanner) startsHeader() bool {
	ahead := scanner{file: s.file, offset: s.offset}
	if ahead.word().Kind != NameToken {
		return false
	}
	next := ahead.word()
	return next.Is(":=") || next.Is(",") && ahead.word().Kind == NameToken && ahead.word().Is(":=")
}

func (b *bracket) advance(token Token) {
	switch {
	case token.Is(",") && !token.InHeader:
		b.item = beforeItem
	case b.item == beforeItem && token.Is("let"), b.item == afterEquals:
		b.item = inItem
	case b.item == beforeItem:
		b.item = beforeEquals
	case b.item == beforeEquals && token.Is("="):
		b.item = afterEquals
	}
}
