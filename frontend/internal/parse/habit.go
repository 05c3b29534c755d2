package parse

import (
	"fmt"
	"go/token"
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// This file knows what a Go programmer is likely to have meant, and says what to write instead.

var goDeclarations = map[string]string{
	"func":  `a function starts with "def", as in: def add (a b: int) : int = a + b`,
	"var":   `a value starts with "def", as in: def limit : int = 100`,
	"const": `a constant starts with "def", as in: def limit = 100`,

	"package": `a .lp file has no package clause; the Go package is that of the folder, or of --package`,
}

const (
	loopExample  = "for _, x := range xs with {total = 0 then total + x}"
	untypedSlice = "a slice is written without its type, as in [1, 2, 3]; to give it one, write ([1, 2, 3] : []float64)"
)

func misplacedDefine(define syntax.Token) string {
	if define.InHeader {
		return "a loop goes over a range, as in: for i := range n with {total = 0 then total + i}; for any other, write: with {…} while CONDITION"
	}
	return `":=" is only for the head of a loop; name a value with: let x = VALUE in BODY, or with "=" in a def`
}

// goHabit returns advice if the syntax error at index looks like Go, and else "".
func (b *builder) goHabit(index int, expected string) string {
	at := func(offset int) syntax.Token {
		if i := index + offset; i >= 0 && i < len(b.tokens) {
			return b.tokens[i]
		}
		return syntax.Token{Kind: syntax.EndToken}
	}
	var nesting syntax.Nesting
	headers := 0
	for _, token := range b.tokens[:index] {
		if nesting.Read(token); token.Is("for") {
			headers++
		} else if token.OpensLoop && headers > 0 {
			headers--
		}
	}
	opener, _ := nesting.Opener()
	found, wantsColon := at(0), expected == `":"`
	before := func(text string) bool {
		return slices.ContainsFunc(b.tokens[:index], func(t syntax.Token) bool { return t.Kind == syntax.NameToken && t.Text == text })
	}
	inBlock := b.blockAround(index)
	switch {
	case b.isDecl && b.tokens[0].Is("import"):
		return `each import has a line of its own, as in: import "math", or: import geo "example.com/shapes", or: import "."`
	case b.hasQualifiedBinder(index):
		return `after \ or mu the dot ends the type, so a type of a package needs parentheses, as in: \(t: time.Time). body`
	case found.Is("let") && opener.Is("let") && at(-1).EndsOperand():
		return fmt.Sprintf(`missing "in" after the "let" on line %d: write let a = … in let b = … in BODY`, opener.At.Line())
	case found.Is("in") && opener.OpensLoop:
		return `a let that is an item of a loop has no "in"; end it with a comma`
	case found.Is("=") && opener.OpensLoop && !strings.HasPrefix(expected, `"=`):
		return `the items of a loop have commas between them, and "==" compares`
	case found.Is("=") && opener.Is("if"):
		return `"=" gives a name; to compare, write "=="`
	case found.Is("=") && (at(-2).Text == "var" || at(-2).Text == "const"):
		return "name a value with: let x = VALUE in BODY"
	case found.Is("=") && expected == "":
		return `nothing is ever assigned to: "==" compares, "let" gives a name, and {r with x = 1} is r with another x`
	case found.Is(",") && at(-2).Is("let"):
		return "several names stand in parentheses, as in: let (a, b) = pair in a + b"
	case found.Is("(") && at(-1).Text == "func":
		return "the type of a function is written with an arrow, as in: int -> int"
	case found.Is(":") && opener.Is("[") && strings.HasPrefix(expected, `"]"`):
		return "a slice has no capacity here, so it takes two bounds at most, as in xs[1:3]"
	case before("for") && found.Is("with", ",", "in"):
		return "a loop is written: " + loopExample + ", or: with {n = 1 then n * 2} while n < 100"
	case found.Text == "struct" && expected == `"="`:
		return "a record type is written: type Point = {x: int, y: int}"
	case headers > 0:
		return `the items of a loop follow "with", as in: ` + loopExample
	case before("switch"):
		return "there is no switch; write: if a then x else if b then y else z"
	case inBlock.Is("if"):
		return `an "if" has no braces: write if CONDITION then A else B`
	case inBlock.Text == "for" || inBlock.Text == "while":
		return "a loop is written: " + loopExample + ", or: with {n = 1 then n * 2} while n < 100"
	case inBlock.Text == "func":
		return `a function as a value is written: \x: int. x + 1`
	case inBlock.Is("]"):
		return untypedSlice
	case inBlock.Text == "struct":
		return "a record type is written: {x: int, y: int}"
	case found.Is(":") && opener.Is("{") && at(-2).Is("{", ",", "with"):
		return fmt.Sprintf(`a field takes its value after "=", as in {%s = 1}; ":" gives a type`, at(-1).Text)
	case wantsColon && opener.Is("(") && found.Is(","):
		return `parameters of one type need no commas, and their type follows ":", as in (a b: int)`
	case wantsColon && (found.Is("[", "*") || isTypeName(at(-1)) && at(-2).Kind == syntax.NameToken):
		return `the type of a parameter follows ":", as in (n: int) or (xs: []float64)`
	case expected == `"="` && at(-1).Is(")") && (isTypeName(found) || found.Is("[", "*")):
		return `the result type follows ":", and the body "=", as in: def add (a b: int) : int = a + b`
	case expected == `"="` && found.Is("{") && !opener.OpensLoop, wantsColon && opener.Is("{") && len(b.tokens) > 2 && !b.hasEquals(index):
		return `a body follows "=" and has no braces, as in: def add (a b: int) : int = a + b`
	case found.Is(".") && at(1).Kind == syntax.NumberToken && at(1).Touches && strings.Contains(expected, "expression"):
		return "a float has a digit on each side of its point: write 0." + at(1).Text
	case found.Is("*") && at(-1).Is("*"):
		return "there is no operator for powers; multiply, or shift as in 1 << n"
	case found.Is("&", "*") && strings.Contains(expected, "expression"):
		return "there is no operator to take an address or to follow a pointer; p.Field reads through one, and a Go function can do the rest"
	}
	return ""
}

// hasQualifiedBinder looks shortly before index for the dot of a λ or a μ that is written like that of pkg.Type.
func (b *builder) hasQualifiedBinder(index int) bool {
	for i := max(index-8, 1); i+1 < index; i++ {
		if dot, next := b.tokens[i], b.tokens[i+1]; dot.Is(".") && !dot.Selects && dot.Touches && next.Touches && token.IsExported(next.Text) {
			return true
		}
	}
	return false
}

func isTypeName(token syntax.Token) bool {
	_, ok := types.Predeclared[token.Text]
	return ok
}

func (b *builder) hasEquals(before int) bool {
	return slices.ContainsFunc(b.tokens[:before], func(t syntax.Token) bool { return t.Is("=") })
}

// blockAround finds a brace at or shortly before index that Go would read as a block or a composite
// literal. It returns the token that shows this: an if, a for, a func, a struct or the ] of a type.
func (b *builder) blockAround(index int) syntax.Token {
	brace := min(index, len(b.tokens)-1)
	for brace > 0 && index-brace < 20 && !b.tokens[brace].Is("{") {
		brace--
	}
	if brace < 2 || !b.tokens[brace].Is("{") || b.tokens[brace].OpensLoop || !b.tokens[brace-1].EndsOperand() {
		return syntax.Token{}
	}
	if b.tokens[brace-2].Is("]") && isTypeName(b.tokens[brace-1]) {
		return b.tokens[brace-2]
	}
	for _, token := range slices.Backward(b.tokens[max(brace-20, 0):brace]) {
		if token.Is("then", "else", "in", "=") {
			break
		}
		if token.Is("if") || token.Kind == syntax.NameToken && slices.Contains([]string{"for", "while", "func", "struct"}, token.Text) {
			return token
		}
	}
	return syntax.Token{}
}
