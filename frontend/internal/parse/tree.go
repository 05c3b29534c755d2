package parse

import (
	"slices"
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
)

// builder turns the rules that matched one declaration into its syntax tree.
// This file has declarations, parameters, types and patterns; term.go has terms.
type builder struct {
	tokens syntax.Run
	isDecl bool // and not an expression on its own
	// willRecur asks to keep what the grammar matches.
	willRecur bool
	fault     *fault
}

func (b *builder) node(at lexer.Position) syntax.Node { return syntax.Node{At: b.tokens[at.Offset].At} }

func (b *builder) name(token lexer.Token) *syntax.Name {
	return &syntax.Name{Node: b.node(token.Pos), Text: token.Value}
}

func (b *builder) label(rule *labelRule) *syntax.Name {
	label := b.name(rule.Token)
	if isNumber(rule.Token) {
		label.Text = strings.TrimLeft(strings.ReplaceAll(label.Text, "_", ""), "0")
		if label.Text == "" {
			b.fail(label.At, "positions start at 1")
		}
	}
	return label
}

// shortLabel is a label that also stands for its value, as in {top}.
func (b *builder) shortLabel(rule *labelRule) *syntax.Name {
	label := b.label(rule)
	if isNumber(rule.Token) {
		b.fail(label.At, `a position needs "=" and a value, as in {%s = x}`, label.Text)
	}
	return label
}

func isNumber(token lexer.Token) bool { return token.Type == lexer.TokenType(syntax.NumberToken) }

func each[Rule, Node any](rules []Rule, build func(Rule) Node) []Node {
	nodes := make([]Node, len(rules))
	for i, rule := range rules {
		nodes[i] = build(rule)
	}
	return nodes
}

func (b *builder) head(rule *declRule) *syntax.Decl {
	decl := &syntax.Decl{
		Export:     rule.Export,
		Extern:     rule.Extern,
		IsType:     rule.Kind.Value == "type",
		Name:       b.name(rule.Name),
		TypeParams: each(rule.Types, b.typeParam),
		Params:     each(rule.Params, b.param),
		Type:       b.typ(rule.Type),
	}
	if decl.Extern && !decl.IsType && len(rule.Types) > 0 {
		b.fail(decl.TypeParams[0].Name.At, "an extern has no type parameters; import its package, and call the generic function by its name")
	}
	if decl.IsType && decl.Export {
		b.fail(b.tokens[0].At, `only a "def" can be exported`)
	}
	if decl.IsType && (decl.Type != nil || len(decl.Params)+len(decl.TypeParams) > 0) {
		b.fail(b.tokens[rule.Name.Pos.Offset+1].At, `expected "=": a type has no parameters`)
	}
	return decl
}

func (b *builder) typeParam(rule *typeParamRule) syntax.TypeParam {
	if rule.AsInGo != nil {
		b.fail(b.typ(rule.AsInGo).Pos(), "a colon stands before a constraint, and a comma between type parameters, as in: [%s: Number, U]", rule.Name.Value)
	}
	return syntax.TypeParam{Name: b.name(rule.Name), Constraint: b.typ(rule.Constraint)}
}

func (b *builder) extern(rule *externRule) *syntax.Decl {
	decl := b.head(rule.Head)
	if !decl.IsType && decl.Type == nil {
		b.fail(decl.Name.At, "an extern must declare its type, as in: extern def %s : Nat", decl.Name.Text)
	}
	if rule.Binding.Value != "" {
		decl.Binding = b.binding(rule.Binding)
	}
	return decl
}

func (b *builder) binding(token lexer.Token) *syntax.Binding {
	text, _ := strconv.Unquote(token.Value) // the scanner checked it
	return &syntax.Binding{Node: b.node(token.Pos), Text: text}
}

func (b *builder) importDecl(rule *importRule) *syntax.Decl {
	decl := &syntax.Decl{IsImport: true, Binding: b.binding(rule.Path)}
	if rule.Name.Value != "" {
		decl.Name = b.name(rule.Name)
	}
	return decl
}

func (b *builder) param(rule *paramRule) *syntax.Param {
	param := &syntax.Param{Node: b.node(rule.Pos)}
	if rule.Braces != nil {
		param.Kind = syntax.RecordParam
	} else if len(rule.Round) > 1 {
		param.Kind = syntax.TupleParam
	}
	for _, field := range slices.Concat(rule.Round, rule.Braces) {
		names := each(field.Names, func(name *nameRule) *syntax.Name { return b.name(name.Token) })
		if len(names) > 1 && param.Kind != syntax.NamesParam {
			b.fail(names[1].At, "each part of a tuple or record parameter has one name and its own type")
		}
		param.Fields = append(param.Fields, syntax.ParamField{Names: names, Type: b.typ(field.Type)})
	}
	return param
}

func (b *builder) typ(rule *typeRule) syntax.Type {
	if rule == nil {
		return nil
	}
	parts := each(rule.Parts, b.product)
	t, start := parts[0], syntax.Node{At: parts[0].Pos()}
	if len(parts) > 1 {
		t = &syntax.AndType{Node: start, Parts: parts}
	}
	if rule.Result != nil {
		t = &syntax.ArrowType{Node: start, Param: t, Result: b.typ(rule.Result)}
	}
	return t
}

func (b *builder) product(rule *productRule) syntax.Type {
	parts := each(rule.Parts, b.typeAtom)
	if len(parts) == 1 {
		return parts[0]
	}
	return &syntax.TupleType{Node: syntax.Node{At: parts[0].Pos()}, Parts: parts, Cross: true}
}

func (b *builder) typeAtom(rule *typeAtomRule) syntax.Type {
	switch {
	case rule.Tuple != nil:
		return &syntax.TupleType{Node: b.node(rule.Pos), Parts: each(rule.Tuple, b.typ)}
	case rule.Record != nil:
		record := &syntax.RecordType{Node: b.node(rule.Pos)}
		for _, field := range rule.Record {
			record.Labels = append(record.Labels, b.label(field.Label))
			record.Parts = append(record.Parts, b.typ(field.Type))
		}
		return record
	case rule.Pointer != nil:
		return &syntax.GoType{Node: b.node(rule.Pos), IsPointer: true, Elem: b.typeAtom(rule.Pointer)}
	case rule.Elem != nil:
		t := &syntax.GoType{Node: b.node(rule.Pos), Elem: b.typeAtom(rule.Elem)}
		if rule.Length.Value != "" {
			t.Length = b.number(rule.Length)
		}
		return t
	case rule.Value != nil && rule.Name.Value == "map" && rule.Member.Value == "" && len(rule.Args) == 1:
		return &syntax.GoType{Node: b.node(rule.Pos), Key: b.typ(rule.Args[0]), Elem: b.typeAtom(rule.Value)}
	case rule.Value != nil, rule.Args != nil && rule.Name.Value == "map":
		b.fail(b.node(rule.Pos).At, "a type with brackets is a slice, an array or a map, as in []int, [2]int or map[string]int")
	case rule.Member.Value != "":
		return &syntax.NamedType{Node: b.node(rule.Pos), Package: b.name(rule.Name), Name: b.name(rule.Member), Args: each(rule.Args, b.typ)}
	case rule.Args != nil:
		return &syntax.NamedType{Node: b.node(rule.Pos), Name: b.name(rule.Name), Args: each(rule.Args, b.typ)}
	}
	return b.name(rule.Name)
}

func (b *builder) pattern(rule *patternRule) syntax.Pattern {
	switch {
	case rule.Tuple != nil:
		return &syntax.TuplePattern{Node: b.node(rule.Pos), Parts: each(rule.Tuple, b.pattern)}
	case rule.Record != nil:
		record := &syntax.RecordPattern{Node: b.node(rule.Pos)}
		for _, field := range rule.Record {
			if field.Pattern == nil {
				record.Labels, record.Parts = append(record.Labels, b.shortLabel(field.Label)), append(record.Parts, nil)
			} else {
				record.Labels, record.Parts = append(record.Labels, b.label(field.Label)), append(record.Parts, b.pattern(field.Pattern))
			}
		}
		return record
	}
	return b.name(rule.Name)
}
