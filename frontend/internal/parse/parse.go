// Package parse reads .lp text into a syntax tree, with a participle grammar.
//
// It cuts a file into declarations first and parses each alone, so that one
// syntax error does not hide the next.
package parse

import (
	"encoding/binary"
	"runtime"
	"strings"
	"sync/atomic"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/intern"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
)

// batchSize is how many declarations are parsed side by side. Parsing by reflection is the slow part of the front end.
const batchSize = 256

// File returns the declarations of a file, and its syntax errors. WillRecur says that most of them will be asked for again, as in an editor.
func File(file *source.File, willRecur bool) (decls []*syntax.Decl, faults source.Diagnostics) {
	var batch []*builder
	tokens := 0
	parseBatch := func() {
		for i, decl := range parseAll(batch) {
			if decl != nil {
				if decl.IsImport && len(decls) > 0 && !decls[len(decls)-1].IsImport {
					batch[i].fail(batch[i].tokens[0].At, "an import stands at the top of its file, before all other declarations")
				}
				decls = append(decls, decl)
			}
			if fault := batch[i].fault; fault != nil {
				faults.Add(fault.at, "%s", fault.message)
			}
		}
		batch, tokens = nil, 0
	}
	for run := range syntax.Runs(file) {
		batch, tokens = append(batch, &builder{tokens: run, isDecl: true, willRecur: willRecur}), tokens+len(run)
		if len(batch) == batchSize || tokens >= syntax.MaxDeclTokens {
			if parseBatch(); faults.Full() {
				break
			}
		}
	}
	parseBatch()
	return decls, faults
}

func parseAll(batch []*builder) []*syntax.Decl {
	decls := make([]*syntax.Decl, len(batch))
	stride := min(runtime.GOMAXPROCS(0), 4)
	panics := make(chan any, stride) // only the caller can recover them to good effect
	for first := range stride {
		go func() {
			defer func() { panics <- recover() }()
			for i := first; i < len(batch); i += stride {
				decls[i] = batch[i].parseDecl()
			}
		}()
	}
	for range stride {
		if fault := <-panics; fault != nil {
			panic(fault)
		}
	}
	return decls
}

// Term parses a file that holds one expression.
func Term(file *source.File) (syntax.Term, source.Diagnostics) {
	tokens := syntax.Tokens(file)
	if len(tokens) == 1 {
		return nil, source.Diagnostics{tokens[0].At.Errorf("expected an expression")}
	}
	b := &builder{tokens: tokens[:len(tokens)-1]}
	var term syntax.Term
	if rule := run(b, termParser()); rule != nil {
		term = b.term(rule)
	}
	if b.fault != nil {
		return nil, source.Diagnostics{b.fault.at.Errorf("%s", b.fault.message)}
	}
	return term, nil
}

// run parses all the tokens of b, or records why it cannot and returns nil.
func run[Rule any](b *builder, parser *participle.Parser[Rule]) *Rule {
	if b.screen(); b.fault != nil {
		return nil
	}
	return match(b, parser)
}

// matched has the definitions that some tree still holds on to, by their tokens. A rule knows its tokens by index, so it fits anywhere.
var matched intern.Table[string, defMatch]

type defMatch struct{ rule atomic.Pointer[defRule] }

// runDef is run for a definition, which takes most of the time of a check unless it has been matched before.
func (b *builder) runDef() (*defRule, *defMatch) {
	if !b.willRecur {
		return run(b, defParser()), nil
	}
	if b.screen(); b.fault != nil {
		return nil, nil
	}
	var key []byte
	for f := (&feed{tokens: b.tokens}); f.index < len(b.tokens); {
		token, _ := f.Next()
		key = append(binary.AppendUvarint(append(key, byte(token.Type)), uint64(len(token.Value))), token.Value...)
	}
	known := matched.Get(string(key), func() *defMatch { return &defMatch{} })
	if known.rule.Load() == nil {
		for i := range b.tokens {
			b.tokens[i].Text = strings.Clone(b.tokens[i].Text) // or the rule would keep this version of the whole file
		}
		known.rule.Store(match(b, defParser()))
	}
	return known.rule.Load(), known
}

func match[Rule any](b *builder, parser *participle.Parser[Rule]) *Rule {
	tokens, _ := lexer.Upgrade(&feed{tokens: b.tokens}) // a feed has no errors
	rule, err := parser.ParseFromLexer(tokens)
	if err != nil {
		b.explain(err)
		return nil
	}
	return rule
}

func (b *builder) parseDecl() *syntax.Decl {
	var decl *syntax.Decl
	switch first := b.tokens[0]; {
	case first.Is("import"):
		if rule := run(b, importParser()); rule != nil {
			decl = b.importDecl(rule)
		}
	case first.Is("extern"):
		if rule := run(b, externParser()); rule != nil {
			decl = b.extern(rule)
		}
	case first.Is("type"), first.Is("export") && len(b.tokens) > 1 && b.tokens[1].Is("type"):
		if rule := run(b, aliasParser()); rule != nil {
			decl = b.head(rule.Head)
			decl.Type = b.typ(rule.Meaning)
		}
	default:
		if rule, known := b.runDef(); rule != nil {
			decl = b.head(rule.Head)
			decl.Body, decl.Matched = b.term(rule.Body), known
		}
	}
	if b.fault != nil {
		return b.brokenDecl()
	}
	decl.Doc, decl.StrayByte = docLines(b.tokens[0])
	return decl
}

// brokenDecl keeps the name, so that its uses are not reported as unknown.
func (b *builder) brokenDecl() *syntax.Decl {
	name, isType := b.tokens.Declares()
	if name == nil {
		return nil
	}
	return &syntax.Decl{Name: name, IsType: isType, Broken: true}
}

// docLines returns the block of comments that touches token, and the first byte in it that is not UTF-8, if there is one.
func docLines(token syntax.Token) (lines []string, strayByte source.Pos) {
	for _, comment := range token.Above {
		if comment.AfterBlank {
			lines, strayByte = nil, source.Pos{}
		}
		if at := firstStrayByte(comment.Text); at >= 0 && strayByte.File == nil {
			strayByte = source.Pos{File: token.At.File, Offset: comment.Offset + at}
		}
		lines = append(lines, norm.NFC.String(strings.ReplaceAll(asUTF8(comment.Text[len("//"):]), "\u00a0", " ")))
	}
	if token.AfterBlank {
		return nil, source.Pos{}
	}
	return lines, strayByte
}

func firstStrayByte(text string) int {
	for at, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[at:], string(r)) {
			return at
		}
	}
	return -1
}

// asUTF8 reads each stray byte in the commonest legacy code page, and leaves the rest as it is.
func asUTF8(text string) string {
	var mended strings.Builder
	for at := firstStrayByte(text); at >= 0; at = firstStrayByte(text) {
		mended.WriteString(text[:at] + string(charmap.Windows1252.DecodeByte(text[at])))
		text = text[at+1:]
	}
	return mended.String() + text
}
