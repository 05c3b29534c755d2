package syntax

import (
	"iter"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/source"
)

// MaxDeclTokens is the limit on the length of one declaration.
const MaxDeclTokens = 500_000

// Run is the tokens of one declaration, which need not be correct. It is never empty.
type Run []Token

// Runs cuts a file into declarations, so that one syntax error does not hide the next.
// A run that is too long stops one token past MaxDeclTokens.
func Runs(file *source.File) iter.Seq[Run] {
	return func(yield func(Run) bool) {
		s := scanner{file: file}
		var run Run
		for token, next := s.next(), s.next(); token.Kind != EndToken; {
			run = append(run[:0], token)
			for token, next = next, s.next(); !endsRun(run[len(run)-1], token, next); token, next = next, s.next() {
				if len(run) <= MaxDeclTokens {
					run = append(run, token)
				}
			}
			if !yield(slices.Clone(run)) {
				return
			}
		}
	}
}

// StartsDecl reports whether a declaration may begin with token.
func StartsDecl(token Token) bool { return token.Is("export", "extern", "def", "type", "import") }

// endsRun tells a new declaration from a keyword that is misused as a name.
func endsRun(previous, token, next Token) bool {
	if !StartsDecl(token) || previous.Is("export", "extern", "def") {
		return token.Kind == EndToken
	}
	startsLine := token.At.File.Text[token.At.Offset-1] == '\n'
	return startsLine || next.Kind == NameToken || next.Is("def", "type") || token.Is("import") && next.Kind == StringToken
}

// Declares returns the name that r declares, or nil if its head is too broken to tell.
func (r Run) Declares() (name *Name, isType bool) {
	at := slices.IndexFunc(r, func(t Token) bool { return !StartsDecl(t) })
	if at < 1 || r[at].Kind != NameToken || r[0].Is("import") {
		return nil, false
	}
	return &Name{Node: Node{At: r[at].At}, Text: r[at].Text}, r[at-1].Is("type")
}

// Span returns the offsets in its file at which r starts and ends.
func (r Run) Span() (start, end int) {
	last := r[len(r)-1]
	return r[0].At.Offset, last.At.Offset + len(last.Spelling)
}
