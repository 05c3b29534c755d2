package parse

import (
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// The grammar is LL(1), so it never backtracks. To stay so it accepts a little
// more than the language; tree.go refuses the rest, with better messages.

type declRule struct {
	Export bool             `parser:"( @'export'"`
	Extern bool             `parser:"| @'extern' )?"`
	Kind   lexer.Token      `parser:"@( 'def' | 'type' )"`
	Name   lexer.Token      `parser:"@Name"`
	Types  []*typeParamRule `parser:"( '[' @@ ( ',' @@? )* ']' )?"`
	Params []*paramRule     `parser:"@@*"`
	Type   *typeRule        `parser:"( ':' @@ )?"`
}

type typeParamRule struct {
	Name       lexer.Token `parser:"@Name"`
	Constraint *typeRule   `parser:"( ':' @@"`
	AsInGo     *typeRule   `parser:"| @@ )?"`
}

// What follows the head of a declaration depends on its keywords.
type (
	defRule struct {
		Head *declRule `parser:"@@ '='"`
		Body *termRule `parser:"@@"`
	}
	aliasRule struct {
		Head    *declRule `parser:"@@ '='"`
		Meaning *typeRule `parser:"@@"`
	}
	importRule struct {
		Name lexer.Token `parser:"'import' @Name?"`
		Path lexer.Token `parser:"@String"`
	}
	externRule struct {
		Head    *declRule   `parser:"@@"`
		Binding lexer.Token `parser:"( '=' @String )?"`
	}
)

type paramRule struct {
	Pos    lexer.Position
	Round  []*paramFieldRule `parser:"  '(' @@ ( ',' @@? )* ')'"`
	Braces []*paramFieldRule `parser:"| '{' @@ ( ',' @@? )* '}'"`
}

type paramFieldRule struct {
	Names []*nameRule `parser:"@@ @@*"`
	Type  *typeRule   `parser:"':' @@"`
}

type nameRule struct {
	Token lexer.Token `parser:"@Name"`
}

type labelRule struct {
	Token lexer.Token `parser:"@( Name | Number )"`
}

type typeRule struct {
	Parts  []*productRule `parser:"@@ ( '&' @@ )*"`
	Result *typeRule      `parser:"( '->' @@ )?"`
}

type productRule struct {
	Parts []*typeAtomRule `parser:"@@ ( '×' @@ )*"`
}

type typeAtomRule struct {
	Pos     lexer.Position
	Name    lexer.Token      `parser:"  @Name"`
	Member  lexer.Token      `parser:"  ( Dot @Name )?"`
	Args    []*typeRule      `parser:"  ( '[' @@ ( ',' @@? )* ']'"`
	Value   *typeAtomRule    `parser:"    @@? )?"`
	Tuple   []*typeRule      `parser:"| '(' @@ ( ',' @@? )* ')'"`
	Record  []*typeFieldRule `parser:"| '{' @@ ( ',' @@? )* '}'"`
	Pointer *typeAtomRule    `parser:"| '*' @@"`
	Length  lexer.Token      `parser:"| '[' @Number? ']'"`
	Elem    *typeAtomRule    `parser:"  @@"`
}

type typeFieldRule struct {
	Label *labelRule `parser:"@@"`
	Type  *typeRule  `parser:"':' @@"`
}

type termRule struct {
	First *operandRule     `parser:"@@"`
	Rest  []*operationRule `parser:"@@*"`
}

type operationRule struct {
	Operator lexer.Token  `parser:"@Operator"`
	Operand  *operandRule `parser:"@@"`
}

type operandRule struct {
	Pos    lexer.Position
	Apply  []*postfixRule `parser:"  @@+"`
	Let    *letRule       `parser:"| 'let' @@"`
	If     *ifRule        `parser:"| 'if' @@"`
	Form   *formRule      `parser:"| @@"`
	Lambda *binderRule    `parser:"| '\\\\' @@"`
	Mu     *binderRule    `parser:"| 'mu' @@"`
	Sign   string         `parser:"| @( '-' | '!' | '^' )"`
	Signed *operandRule   `parser:"  @@"`
	Header *headerRule    `parser:"| 'for' @@"`
	Loop   *loopRule      `parser:"| 'with' @@"`
}

type headerRule struct {
	Names []*nameRule `parser:"@@ ( ',' @@ )?"`
	Range *termRule   `parser:"':=' 'range' @@"`
	Loop  *loopRule   `parser:"'with' @@"`
}

type loopRule struct {
	Items []*itemRule `parser:"'{' @@ ( ',' @@? )* '}'"`
	While *termRule   `parser:"( 'while' @@ )?"`
}

type itemRule struct {
	Pattern *patternRule `parser:"( 'let' @@"`
	Name    lexer.Token  `parser:"| @Name )"`
	Type    *typeRule    `parser:"( ':' @@ )?"`
	Each    bool         `parser:"'=' @'each'?"`
	Value   *termRule    `parser:"@@"`
	Step    *termRule    `parser:"( 'then' @@"`
	Filter  *termRule    `parser:"| 'if' @@ )?"`
}

type binderRule struct {
	Name   lexer.Token  `parser:"( @Name"`
	Type   *typeRule    `parser:"  ( ':' @@ )?"`
	Params []*paramRule `parser:"| @@+ )"`
	Body   *termRule    `parser:"'.' @@"`
}

type letRule struct {
	Rec     bool         `parser:"@'rec'?"`
	Pattern *patternRule `parser:"@@"`
	Params  []*paramRule `parser:"@@*"`
	Type    *typeRule    `parser:"( ':' @@ )?"`
	Value   *termRule    `parser:"'=' @@"`
	Body    *termRule    `parser:"'in' @@"`
}

type ifRule struct {
	Test *termRule `parser:"@@"`
	Then *termRule `parser:"'then' @@"`
	Else *termRule `parser:"'else' @@"`
}

type formRule struct {
	Keyword  string         `parser:"( @( 'ifZ' | 'ifEq' | 'fst' | 'snd' ) | @'proj'"`
	Type     *typeRule      `parser:"  '[' @@ ']' )"`
	Operands []*postfixRule `parser:"@@*"`
}

type postfixRule struct {
	Pos      lexer.Position
	Word     lexer.Token   `parser:"( @( Name | Number | Literal | String | 'true' | 'false' )"`
	Tuple    []*partRule   `parser:"| '(' @@ ( ',' @@? )* ')'"`
	List     []*termRule   `parser:"| '[' ( @@ ( ',' @@? )* )? ']'"`
	Braces   bool          `parser:"| @Braces '}'"`
	Record   []*fieldRule  `parser:"| '{' @@ ( ',' @@? )* '}' )"`
	Suffixes []*suffixRule `parser:"@@*"`
}

type suffixRule struct {
	Pos   lexer.Position
	Label *labelRule  `parser:"  '.' @@"`
	Call  bool        `parser:"| @Call ')'"`
	Types []*typeRule `parser:"| Types @@ ( ',' @@? )* ']'"`
	Low   *termRule   `parser:"| Index @@?"`
	Colon bool        `parser:"  ( @':'"`
	High  *termRule   `parser:"    @@? )? ']'"`
}

type partRule struct {
	Term *termRule `parser:"@@"`
	Type *typeRule `parser:"( ':' @@ )?"`
}

type fieldRule struct {
	Label   *labelRule `parser:"@@"`
	Updated *labelRule `parser:"( 'with' @@ )?"`
	Value   *termRule  `parser:"( '=' @@ )?"`
}

type patternRule struct {
	Pos    lexer.Position
	Name   lexer.Token         `parser:"  @Name"`
	Tuple  []*patternRule      `parser:"| '(' @@ ( ',' @@? )* ')'"`
	Record []*patternFieldRule `parser:"| '{' @@ ( ',' @@? )* '}'"`
}

type patternFieldRule struct {
	Label   *labelRule   `parser:"@@"`
	Pattern *patternRule `parser:"( '=' @@ )?"`
}

var (
	defParser    = parserFor[defRule]()
	aliasParser  = parserFor[aliasRule]()
	externParser = parserFor[externRule]()
	importParser = parserFor[importRule]()
	termParser   = parserFor[termRule]()
)

func parserFor[Rule any]() func() *participle.Parser[Rule] {
	return sync.OnceValue(func() *participle.Parser[Rule] {
		return participle.MustBuild[Rule](participle.Lexer(tokenClasses{}), participle.UseLookahead(0))
	})
}
