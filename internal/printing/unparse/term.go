package unparse

import (
	"fmt"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Precedence levels around those of the operators.
const (
	loosest      = 0 // λ, μ, let and if
	unaryLevel   = syntax.MulLevel + 1
	applyLevel   = unaryLevel + 1
	postfixLevel = applyLevel + 1
)

func (p *Printer) terms(ts []core.Term, level int, isExpected bool) []syntax.Term {
	terms := make([]syntax.Term, len(ts))
	for i, t := range ts {
		terms[i] = p.placed(t, level, isExpected)
	}
	return terms
}

// bare returns a term and how tightly it binds. IsExpected says that its place gives constants its type.
func (p *Printer) bare(term core.Term, isExpected bool) (syntax.Term, int) {
	if len(p.imports) > 0 || p.goData {
		if printed, level, ok := p.member(term); ok {
			return printed, level
		}
	}
	switch t := term.(type) {
	case *core.Var:
		return name(p.vars[t]), postfixLevel
	case *core.Global:
		return p.instance(name(t.Def.Name), t.Def.TypeParams), postfixLevel
	case *core.Inst:
		return p.inst(t), postfixLevel
	case *core.Number:
		return &syntax.Number{Value: t.Value}, postfixLevel
	case *core.Bool:
		return &syntax.Bool{Value: t.Value}, postfixLevel
	case *core.Literal:
		return literal(t)
	case *core.Loop:
		return p.loop(t)
	case *core.Lam:
		defer p.release(t.Param)
		param := p.param(t.Param)
		if param.Kind == syntax.NamesParam && !hasBareDot(param.Fields[0].Type) {
			param.Kind = syntax.BareParam
		}
		return &syntax.Lambda{Params: []*syntax.Param{param}, Body: p.placed(t.Body, loosest, isExpected)}, loosest
	case *core.Mu:
		defer p.release(t.Var)
		written := p.shape(shapeOf(t.Var))
		if hasBareDot(written) {
			written = &syntax.TupleType{Parts: []syntax.Type{written}}
		}
		return &syntax.Mu{Name: p.bindName(t.Var), Type: written, Body: p.expected(t.Body, loosest)}, loosest
	case *core.Let:
		value := p.bound(t.Value)
		defer p.release(t.Var)
		return &syntax.Let{Value: value, Pattern: p.pattern(t.Var), Body: p.placed(t.Body, loosest, isExpected)}, loosest
	case *core.App:
		function, arg := p.term(t.Func, applyLevel), p.term(t.Arg, postfixLevel)
		if inner, ok := function.(*syntax.Apply); ok && function != p.marked {
			return &syntax.Apply{Func: inner.Func, Args: append(inner.Args, arg)}, applyLevel
		}
		return &syntax.Apply{Func: function, Args: []syntax.Term{arg}}, applyLevel
	case *core.Sum:
		return p.sum(t, isExpected)
	case *core.Proj:
		return p.projection(t), applyLevel
	case *core.Label:
		return &syntax.Record{Labels: labelNames([]types.Label{t.Label}), Parts: []syntax.Term{p.placed(t.Of, loosest, isExpected)}}, postfixLevel
	case *core.Unlabel:
		of := selection(t)
		if v, ok := of.(*core.Var); ok && p.fields[v] != nil {
			return name(p.fields[v][t.Label]), postfixLevel
		}
		selected := &syntax.Select{Of: p.term(of, postfixLevel), Label: name(string(t.Label))}
		if t.Of == p.target && p.marked == nil {
			p.marked = selected
		}
		return selected, postfixLevel
	case *core.If:
		return p.conditional(t, isExpected)
	case *core.Prim:
		return p.operation(t)
	}
	panic(fmt.Sprintf("unparse: %T has no syntax", term))
}

// chain joins two terms with an operator.
func (p *Printer) chain(operator string, left, right core.Term) (syntax.Term, int) {
	level := syntax.Level(operator)
	leftLevel := level
	if level == syntax.CompareLevel {
		leftLevel++
	}
	a, b := p.operands(left, right, leftLevel, level+1)
	chain := &syntax.Chain{Operands: []syntax.Term{a}}
	if inner, ok := chain.Operands[0].(*syntax.Chain); ok && syntax.Level(inner.Operators[0].Text) == level && inner != p.marked {
		chain = inner
	}
	chain.Operators = append(chain.Operators, name(operator))
	chain.Operands = append(chain.Operands, b)
	return chain, level
}

func (p *Printer) conditional(t *core.If, isExpected bool) (syntax.Term, int) {
	if t.Kind != core.IfTrue {
		operands := append(p.terms(t.Tests, postfixLevel, true), p.terms([]core.Term{t.Then, t.Else}, postfixLevel, isExpected)...)
		form := &syntax.Form{Keyword: "ifZ", Operands: operands}
		if t.Kind == core.IfEqual {
			form.Keyword = "ifEq"
		}
		return form, applyLevel
	}
	if b, ok := t.Else.(*core.Bool); ok && !b.Value {
		return p.chain("&&", t.Tests[0], t.Then)
	}
	if b, ok := t.Then.(*core.Bool); ok && b.Value {
		return p.chain("||", t.Tests[0], t.Else)
	}
	return &syntax.If{Test: p.term(t.Tests[0], loosest), Then: p.placed(t.Then, loosest, isExpected), Else: p.placed(t.Else, loosest, isExpected)}, loosest
}

// sum prints parts with distinct labels as a tuple or a record. They cannot tie, so their order is free.
func (p *Printer) sum(t *core.Sum, isExpected bool) (syntax.Term, int) {
	var fields []*core.Label
	for _, part := range t.Parts {
		if field, ok := part.(*core.Label); ok && part != p.target {
			fields = append(fields, field)
		}
	}
	if len(fields) < len(t.Parts) || len(t.Type().Labels()) < len(fields) {
		chain := &syntax.Chain{Operands: p.terms(t.Parts, syntax.SumLevel+1, false)}
		chain.Operators = slices.Repeat([]*syntax.Name{name("&")}, len(t.Parts)-1)
		return chain, syntax.SumLevel
	}
	isTuple := types.IsTuple(t.Type().Labels())
	if isTuple {
		slices.SortFunc(fields, func(a, b *core.Label) int { return a.Label.Compare(b.Label) })
	}
	record := &syntax.Record{}
	for _, field := range fields {
		record.Labels, record.Parts = append(record.Labels, name(string(field.Label))), append(record.Parts, p.placed(field.Of, loosest, isExpected))
	}
	if isTuple {
		return &syntax.Tuple{Parts: record.Parts}, postfixLevel
	}
	return record, postfixLevel
}

// projection prints proj, which takes the first components of its type. Only a λ
// can name a later one: the second of two is (\(a b: Nat). b) of.
func (p *Printer) projection(t *core.Proj) syntax.Term {
	whole := t.Of.Type()
	proj := func(part types.Type) *syntax.Form {
		return &syntax.Form{Keyword: "proj", Type: p.shape(types.Readable(part)), Operands: []syntax.Term{p.term(t.Of, postfixLevel)}}
	}
	if first, _ := whole.Find(t.Type()); slices.Equal(first, t.Picks) {
		return proj(t.Type())
	}
	var (
		params []*core.Var
		kept   []core.Term
		needed types.Type
	)
	for i, c := range whole {
		if !slices.Contains(t.Type(), c) {
			continue
		}
		params, needed = append(params, core.NewVar(syntax.Blank, whole[i:i+1])), append(needed, c)
		if slices.Contains(t.Picks, i) {
			params[len(params)-1].Name, kept = "x", append(kept, params[len(params)-1])
		}
	}
	chooser := p.term(core.Abstract(params, core.NewSum(kept...)), postfixLevel)
	if len(needed) == len(whole) {
		return &syntax.Apply{Func: chooser, Args: []syntax.Term{p.term(t.Of, postfixLevel)}}
	}
	return &syntax.Apply{Func: chooser, Args: []syntax.Term{&syntax.Tuple{Parts: []syntax.Term{proj(needed)}}}}
}
