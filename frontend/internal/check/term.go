package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

func (c *Checker) term(term syntax.Term) value {
	switch t := term.(type) {
	case *syntax.Name:
		return c.name(t)
	case *syntax.Number:
		return value{&core.Number{Value: t.Value}, natShape}
	case *syntax.Bool:
		return value{&core.Bool{Value: t.Value}, boolShape}
	case *syntax.Lambda:
		return c.function(t.At, c.head(t.Params, nil), t.Body)
	case *syntax.Mu:
		shape := c.shape(t.Type)
		return c.recursion(t.Name.Text, shape, func() value { return c.typed(t.Body, shape, "the body of mu") })
	case *syntax.Let:
		return c.let(t)
	case *syntax.If:
		return c.conditional(core.IfTrue, "the condition", t.Test, t.Then, t.Else)
	case *syntax.Form:
		return c.form(t)
	case *syntax.Apply:
		return c.apply(t)
	case *syntax.Select:
		return c.field(c.term(t.Of), t.Label)
	case *syntax.Chain:
		return c.chain(t)
	case *syntax.Tuple:
		if len(t.Parts) == 1 {
			return c.term(t.Parts[0])
		}
		return c.gather(t.At, types.TupleShape, types.Positions(len(t.Parts)), t.Parts)
	case *syntax.Annotated:
		return c.typed(t.Term, c.shape(t.Type), "this")
	case *syntax.Record:
		parts := make([]syntax.Term, len(t.Parts))
		for i, part := range t.Parts {
			parts[i] = cmp.Or(part, syntax.Term(t.Labels[i]))
		}
		return c.gather(t.At, types.RecordShape, c.labels(t.Labels), parts)
	}
	panic(fmt.Sprintf("unknown syntax %T", term))
}

func (c *Checker) typed(term syntax.Term, wanted *types.Shape, what string) value {
	return c.expect(term.Pos(), c.term(term), wanted, what)
}

// predeclared returns the operation that name stands for here, if any.
func (c *Checker) predeclared(name string) (*prim.Op, bool) {
	i := slices.IndexFunc(prim.Functions, func(op *prim.Op) bool { return op.Name == name })
	if i < 0 || len(c.locals[name]) > 0 || c.defs[name] != nil {
		return nil, false
	}
	return prim.Functions[i], true
}

func (c *Checker) name(name *syntax.Name) value {
	if name.Text == syntax.Blank {
		c.Faults.Add(name.At, "_ binds nothing, so it has no value")
		return value{}
	}
	if bindings := c.locals[name.Text]; len(bindings) > 0 {
		return bindings[len(bindings)-1]
	}
	if def := c.defs[name.Text]; def != nil {
		if def.Shape == nil {
			return value{}
		}
		return value{&core.Global{Def: def}, def.Shape}
	}
	if op, ok := c.predeclared(name.Text); ok {
		x := core.NewVar("x", op.Params[0])
		return value{Term: core.NewLam(x, core.NewPrim(op, x))}
	}
	if _, isType := c.types[name.Text]; isType {
		c.Faults.Add(name.At, "%q is a type, not a value", name.Text)
	} else if !c.Faults.Full() {
		c.Faults.Add(name.At, "unknown name %q%s", name.Text, source.Suggest(name.Text, c.valueNames))
	}
	return value{}
}

func (c *Checker) form(t *syntax.Form) value {
	switch t.Keyword {
	case "fst":
		return c.field(c.term(t.Operands[0]), positionName(t.At, 1))
	case "snd":
		return c.field(c.term(t.Operands[0]), positionName(t.At, 2))
	case "ifZ":
		return c.conditional(core.IfZero, "the number that ifZ tests", t.Operands...)
	case "ifEq":
		return c.conditional(core.IfEqual, "a number that ifEq compares", t.Operands...)
	case "proj":
		return c.project(t.At, c.shape(t.Type), c.term(t.Operands[0]))
	}
	panic("unknown form " + t.Keyword)
}

// conditional takes the tests and then the two branches.
func (c *Checker) conditional(kind core.IfKind, what string, operands ...syntax.Term) value {
	last := len(operands) - 1
	var tests []value
	for _, test := range operands[:last-1] {
		tests = append(tests, c.typed(test, types.Readable(kind.TestType()), what))
	}
	then, otherwise := c.term(operands[last-1]), c.term(operands[last])
	if anyBad(then, otherwise) {
		return value{}
	}
	if !then.Type().Equal(otherwise.Type()) {
		c.Faults.Add(operands[last].Pos(), "the branches must have equal types, but the first has %s and this one has %s", then.describe(), otherwise.describe())
		return value{}
	}
	if anyBad(tests...) {
		return value{}
	}
	return value{core.NewIf(kind, termsOf(tests), then.Term, otherwise.Term), cmp.Or(then.written, otherwise.written)}
}

func (c *Checker) chain(t *syntax.Chain) value {
	level, operand := syntax.Level(t.Operators[0].Text), natShape
	switch level {
	case syntax.SumLevel:
		return c.gather(t.At, types.AndShape, nil, t.Operands)
	case syntax.AndLevel, syntax.OrLevel:
		operand = boolShape
	}
	values := make([]value, len(t.Operands))
	for i, term := range t.Operands {
		values[i] = c.typed(term, operand, "an operand of "+t.Operators[max(i-1, 0)].Text)
	}
	if anyBad(values...) {
		return value{}
	}
	result := values[0].Term
	for i, right := range termsOf(values[1:]) {
		switch level {
		case syntax.AndLevel:
			result = core.NewIf(core.IfTrue, []core.Term{result}, right, &core.Bool{Value: false})
		case syntax.OrLevel:
			result = core.NewIf(core.IfTrue, []core.Term{result}, &core.Bool{Value: true}, right)
		default:
			result = core.NewPrim(prim.Find(t.Operators[i].Text, result.Type()), result, right)
		}
	}
	return value{Term: result}
}

// gather checks the parts of a sum, a tuple or a record.
func (c *Checker) gather(at source.Pos, kind types.ShapeKind, labels []types.Label, parts []syntax.Term) value {
	values, width := make([]value, len(parts)), 0
	for i, part := range parts {
		if values[i] = c.term(part); !values[i].bad() {
			if width += len(values[i].Type()); width > types.MaxComponents {
				c.tooLarge(at)
				return value{}
			}
		}
	}
	if anyBad(values...) || kind != types.AndShape && labels == nil {
		return value{}
	}
	shape := &types.Shape{Kind: kind, Labels: labels}
	for _, v := range values {
		shape.Parts = append(shape.Parts, v.shape())
	}
	var term core.Term
	if kind == types.AndShape {
		term = core.NewSum(termsOf(values)...)
	} else {
		term = core.NewRecord(labels, termsOf(values))
	}
	if shape.Type = term.Type(); c.bounded(at, shape) == nil {
		return value{}
	}
	return value{term, shape}
}
