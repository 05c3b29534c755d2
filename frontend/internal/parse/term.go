package parse

import (
	"cmp"
	"math/big"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

// term returns nil for a term that was left out.
func (b *builder) term(rule *termRule) syntax.Term {
	if rule == nil {
		return nil
	}
	rest := rule.Rest
	return b.chain(b.operand(rule.First), &rest, syntax.SumLevel)
}

// chain extends first by the operations that bind at least as tightly as level.
func (b *builder) chain(first syntax.Term, rest *[]*operationRule, level int) syntax.Term {
	if level > syntax.MulLevel || len(*rest) == 0 {
		return first
	}
	first = b.chain(first, rest, level+1)
	chain := &syntax.Chain{Node: syntax.Node{At: first.Pos()}, Operands: []syntax.Term{first}}
	for len(*rest) > 0 && syntax.Level((*rest)[0].Operator.Value) == level {
		next := (*rest)[0]
		*rest = (*rest)[1:]
		operator := b.name(next.Operator)
		if level == syntax.CompareLevel && len(chain.Operators) > 0 {
			b.fail(operator.At, "comparisons do not chain: write a %s b && b %s c", chain.Operators[0].Text, operator.Text)
		}
		chain.Operators = append(chain.Operators, operator)
		chain.Operands = append(chain.Operands, b.chain(b.operand(next.Operand), rest, level+1))
	}
	if len(chain.Operators) == 0 {
		return first
	}
	return chain
}

func (b *builder) operand(rule *operandRule) syntax.Term {
	at := b.node(rule.Pos)
	switch {
	case rule.Let != nil:
		return b.let(at, rule.Let)
	case rule.If != nil:
		return &syntax.If{Node: at, Test: b.term(rule.If.Test), Then: b.term(rule.If.Then), Else: b.term(rule.If.Else)}
	case rule.Signed != nil:
		return &syntax.Unary{Node: at, Operator: rule.Sign, Operand: b.operand(rule.Signed)}
	case rule.Header != nil:
		return b.loop(at, rule.Header.Loop, rule.Header)
	case rule.Loop != nil:
		return b.loop(at, rule.Loop, nil)
	case rule.Form != nil:
		return b.form(at, rule.Form)
	case rule.Lambda != nil:
		return &syntax.Lambda{Node: at, Params: b.binder(rule.Lambda), Body: b.term(rule.Lambda.Body)}
	case rule.Mu != nil:
		if rule.Mu.Type == nil {
			b.fail(at.At, "mu takes one name and its type, as in: mu f: Nat -> Nat. body")
			return &syntax.Mu{Node: at}
		}
		return &syntax.Mu{Node: at, Name: b.name(rule.Mu.Name), Type: b.typ(rule.Mu.Type), Body: b.term(rule.Mu.Body)}
	}
	terms := each(rule.Apply, b.postfix)
	return applied(terms[0], terms[1:])
}

func applied(function syntax.Term, args []syntax.Term) syntax.Term {
	if len(args) == 0 {
		return function
	}
	return &syntax.Apply{Node: syntax.Node{At: function.Pos()}, Func: function, Args: args}
}

func (b *builder) binder(rule *binderRule) []*syntax.Param {
	if rule.Params != nil {
		return each(rule.Params, b.param)
	}
	name := b.name(rule.Name)
	if rule.Type == nil {
		b.fail(name.At, `the parameter needs a type, as in: \%s: Nat. body`, name.Text)
	}
	field := syntax.ParamField{Names: []*syntax.Name{name}, Type: b.typ(rule.Type)}
	return []*syntax.Param{{Node: name.Node, Kind: syntax.BareParam, Fields: []syntax.ParamField{field}}}
}

func (b *builder) let(at syntax.Node, rule *letRule) syntax.Term {
	let := &syntax.Let{Node: at, Rec: rule.Rec, Pattern: b.pattern(rule.Pattern), Params: each(rule.Params, b.param), Type: b.typ(rule.Type)}
	if _, isName := let.Pattern.(*syntax.Name); !isName && len(let.Params) > 0 {
		b.fail(let.Params[0].At, "only a name can take parameters")
	}
	if let.Rec && len(let.Params) == 0 {
		b.fail(let.Pattern.Pos(), `"let rec" defines a function, so it needs a parameter; for a recursive value use mu`)
	}
	let.Value, let.Body = b.term(rule.Value), b.term(rule.Body)
	return let
}

var formOperands = map[string]struct {
	count int
	usage string
}{
	"fst":  {1, "one operand, as in: fst pair"},
	"snd":  {1, "one operand, as in: snd pair"},
	"proj": {1, "one operand, as in: proj[Nat] sum"},
	"ifZ":  {3, "three operands, as in: ifZ n zero other"},
	"ifEq": {4, "four operands, as in: ifEq n m equal other"},
}

func (b *builder) form(at syntax.Node, rule *formRule) syntax.Term {
	terms, wants := each(rule.Operands, b.postfix), formOperands[rule.Keyword]
	form := &syntax.Form{Node: at, Keyword: rule.Keyword, Type: b.typ(rule.Type)}
	if len(terms) < wants.count {
		b.fail(at.At, "%s takes %s", rule.Keyword, wants.usage)
		return form
	}
	form.Operands = terms[:wants.count]
	return applied(form, terms[wants.count:])
}

func (b *builder) postfix(rule *postfixRule) syntax.Term {
	term := b.atom(rule)
	for _, suffix := range rule.Suffixes {
		switch at := b.node(rule.Pos); {
		case suffix.Label != nil:
			term = &syntax.Select{Node: at, Of: term, Label: b.label(suffix.Label)}
		case suffix.Call:
			term = &syntax.Call{Node: at, Of: term}
		case suffix.Types != nil:
			term = &syntax.Instance{Node: at, Of: term, Args: each(suffix.Types, b.typ)}
		case suffix.Colon:
			term = &syntax.Cut{Node: at, Of: term, Low: b.term(suffix.Low), High: b.term(suffix.High)}
		case suffix.Low != nil:
			term = &syntax.Index{Node: at, Of: term, By: b.term(suffix.Low)}
		default:
			b.fail(b.node(suffix.Pos).At, `a "[" that touches a term indexes it, and needs an index; before an empty slice put a space`)
		}
	}
	return term
}

func (b *builder) atom(rule *postfixRule) syntax.Term {
	at := b.node(rule.Pos)
	switch word := rule.Word.Value; {
	case rule.Tuple != nil:
		return &syntax.Tuple{Node: at, Parts: each(rule.Tuple, b.part), Touches: b.tokens[rule.Pos.Offset].Touches}
	case rule.Braces:
		return &syntax.Record{Node: at}
	case rule.Record != nil:
		return b.record(at, rule.Record)
	case word == "":
		return &syntax.List{Node: at, Parts: each(rule.List, b.term)}
	case isNumber(rule.Word):
		return b.number(rule.Word)
	case rule.Word.Type == lexer.TokenType(syntax.LiteralToken) || rule.Word.Type == lexer.TokenType(syntax.StringToken):
		return syntax.NewLiteral(at.At, word)
	case word == "true" || word == "false":
		return &syntax.Bool{Node: at, Value: word == "true"}
	}
	return b.name(rule.Word)
}

// number takes a token that the scanner has checked.
func (b *builder) number(token lexer.Token) *syntax.Number {
	number := &syntax.Number{Node: b.node(token.Pos), Spelling: token.Value}
	if decimal, err := lp.ParseNat(token.Value); err == nil {
		number.Value = decimal.Big()
	} else {
		number.Value, _ = new(big.Int).SetString(token.Value, 0)
	}
	return number
}

func (b *builder) record(at syntax.Node, fields []*fieldRule) syntax.Term {
	record, isUpdate := &syntax.Record{Node: at}, fields[0].Updated != nil
	for i, field := range fields {
		label := cmp.Or(field.Updated, field.Label)
		switch {
		case field.Updated != nil && (i > 0 || isNumber(field.Label.Token)), isUpdate && field.Value == nil:
			b.fail(b.label(label).At, "an update starts with the name of a record, and gives each field a value, as in: {r with a = 1, b = 2}")
		case field.Value == nil:
			record.Labels, record.Parts = append(record.Labels, b.shortLabel(label)), append(record.Parts, nil)
		default:
			record.Labels, record.Parts = append(record.Labels, b.label(label)), append(record.Parts, b.term(field.Value))
		}
	}
	if isUpdate {
		return &syntax.Update{Node: at, Of: b.name(fields[0].Label.Token), Labels: record.Labels, Parts: record.Parts}
	}
	return record
}

func (b *builder) part(rule *partRule) syntax.Term {
	term := b.term(rule.Term)
	if rule.Type == nil {
		return term
	}
	return &syntax.Annotated{Node: syntax.Node{At: term.Pos()}, Term: term, Type: b.typ(rule.Type)}
}
