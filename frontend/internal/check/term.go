package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// term checks a term for which nothing is expected, so that its constants take their defaults.
func (c *Checker) term(term syntax.Term) value { return settle(c.draft(term), nil) }

// draft checks a term, and leaves it open if its use may still give its constants their types.
func (c *Checker) draft(term syntax.Term) value { return c.placed(term, c.byForm(term)) }

func (c *Checker) byForm(term syntax.Term) value {
	switch t := term.(type) {
	case *syntax.Name:
		return c.noteType(t, c.name(t))
	case *syntax.Call:
		return c.parens(t)
	case *syntax.Number:
		return c.number(t)
	case *syntax.Literal:
		return c.literal(t)
	case *syntax.Unary:
		return c.unary(t)
	case *syntax.List:
		return c.list(t)
	case *syntax.Index:
		return c.index(t)
	case *syntax.Instance:
		return c.instance(t)
	case *syntax.Cut:
		return c.cut(t)
	case *syntax.Update:
		return c.update(t)
	case *syntax.Loop:
		return c.loop(t)
	case *syntax.Bool:
		return value{Term: &core.Bool{Value: t.Value}, written: boolShape}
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
		return c.selection(t)
	case *syntax.Chain:
		return c.chain(t)
	case *syntax.Tuple:
		if len(t.Parts) == 1 {
			return c.draft(t.Parts[0])
		}
		return c.gather(t.At, types.TupleShape, types.Positions(len(t.Parts)), t.Parts)
	case *syntax.Annotated:
		return c.typed(t.Term, c.shape(t.Type), "this")
	case *syntax.Record:
		if len(t.Parts) == 0 {
			c.Faults.Add(t.At, "a record needs a field's name; {} is only for the zero of a Go struct, as in: Point {}")
			return value{}
		}
		return c.gather(t.At, types.RecordShape, c.labels(t.Labels), t.Values())
	}
	panic(fmt.Sprintf("unknown syntax %T", term))
}

func (c *Checker) typed(term syntax.Term, wanted *types.Shape, what string) value {
	return c.expect(term.Pos(), c.draft(term), wanted, what)
}

// predeclared returns the operation that name stands for here, if any.
func (c *Checker) predeclared(name *syntax.Name) (*prim.Op, bool) {
	i := slices.IndexFunc(prim.Functions, func(op *prim.Op) bool { return op.Name == name.Text })
	if i < 0 || !c.isFree(name.Text) || c.namesGo(name) {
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
		if innermost := bindings[len(bindings)-1]; innermost.constant == nil {
			return innermost.value
		}
		return c.use(name.At, bindings[len(bindings)-1].constant)
	}
	if def := c.defs[name.Text]; def != nil {
		if def.Shape == nil {
			return value{}
		}
		if k := c.globalConstant(def); k != nil {
			return c.use(name.At, k)
		}
		return c.global(name, def)
	}
	if c.namesGo(name) {
		v, _ := c.goName(name, nil)
		return v
	}
	if op, ok := c.predeclared(name); ok {
		x := core.NewVar("x", op.Params[0])
		return value{Term: core.NewLam(x, core.NewPrim(op, x))}
	}
	if _, isType := c.types[name.Text]; isType {
		c.Faults.Add(name.At, "%q is a type, not a value", name.Text)
	} else if _, isBuiltin := builtins[name.Text]; isBuiltin {
		c.refuseBuiltin(name)
	} else if name.Text == "nil" {
		return c.nilConstant(name.At)
	} else if c.noteScope(name, true); !c.Faults.Full() && !c.mayBeUnloaded(name.At) {
		c.Faults.Add(name.At, "unknown name %q%s", name.Text, c.whyUnknown(name))
	}
	return value{}
}

func (c *Checker) form(t *syntax.Form) value {
	switch t.Keyword {
	case "fst":
		return c.labelled(c.draft(t.Operands[0]), positionName(t.At, 1))
	case "snd":
		return c.labelled(c.draft(t.Operands[0]), positionName(t.At, 2))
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
		if kind == core.IfTrue {
			tests = append(tests, c.condition(test))
		} else {
			tests = append(tests, c.typed(test, natShape, what))
		}
	}
	first, second := c.draft(operands[last-1]), c.draft(operands[last])
	if anyBad(first, second) {
		return value{}
	}
	return either(first, second, func(then, otherwise value) value {
		if anyBad(then, otherwise) {
			return value{}
		}
		if then = asNamedTruth(then, otherwise.Type()); !then.Type().Equal(otherwise.Type()) {
			c.Faults.Add(operands[last].Pos(), "the branches must have equal types, but the first has %s and this one has %s%s",
				then.describe(), otherwise.describe(), whyDifferent(otherwise, then.Type()))
			return value{}
		}
		if anyBad(tests...) {
			return value{}
		}
		return value{Term: core.NewIf(kind, termsOf(tests), then.Term, otherwise.Term), written: cmp.Or(then.written, otherwise.written)}
	})
}
