package check

import (
	"go/constant"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// operand is a checked term and where it stands.
type operand struct {
	value
	syntax syntax.Term
}

func (c *Checker) operand(term syntax.Term) operand { return operand{c.draft(term), term} }

func (o operand) as(v value) operand { return operand{v, o.syntax} }

func (c *Checker) chain(t *syntax.Chain) value {
	switch level := syntax.Level(t.Operators[0].Text); level {
	case syntax.SumLevel:
		return c.sum(t)
	case syntax.AndLevel, syntax.OrLevel:
		return c.logical(t, level == syntax.OrLevel)
	}
	result := c.operand(t.Operands[0])
	for i, operator := range t.Operators {
		result = result.as(c.binary(operator, result, c.operand(t.Operands[i+1])))
	}
	return result.value
}

func (c *Checker) logical(t *syntax.Chain, decides bool) value {
	values, named := make([]value, len(t.Operands)), types.BoolType
	for i, term := range t.Operands {
		var own types.Atom
		if values[i], own = c.truth(term, "an operand of "+t.Operators[0].Text); own != types.BoolType {
			named = own
		}
	}
	if anyBad(values...) {
		return value{}
	}
	result := values[0].Term
	for _, right := range termsOf(values[1:]) {
		if decided := (&core.Bool{Value: decides}); decides {
			result = core.NewIf(core.IfTrue, []core.Term{result}, decided, right)
		} else {
			result = core.NewIf(core.IfTrue, []core.Term{result}, right, decided)
		}
	}
	return recast(value{Term: result}, named)
}

// traitsOf has what an operator says of the constants that it is used on.
var traitsOf = map[string]traits{"|": signed, "^": signed, "&^": signed, "<<": signed, ">>": signed, "bitAnd": signed}

// binary checks an operator, or min, max or bitAnd.
func (c *Checker) binary(operator *syntax.Name, a, b operand) value {
	if anyBad(a.value, b.value) || !c.isAtom(operator, a) || !c.isAtom(operator, b) {
		return value{}
	}
	if a.open == nil && b.open == nil {
		a.value = asNamedTruth(a.value, b.Type())
	}
	name, level := operator.Text, syntax.Level(operator.Text)
	left, _ := kindOf(a.value)
	right, _ := kindOf(b.value)
	if name == "<<" || name == ">>" {
		return c.shift(operator, a, b, left, right)
	}
	if test, ok := c.nilTest(operator, a, b); ok {
		return test
	}
	joined, agree := left.join(right)
	joined = joined.with(traitsOf[name])
	at := func(t types.Atom) value {
		return c.operation(operator, a.as(settle(a.value, types.Of(t))), b.as(settle(b.value, types.Of(t))))
	}
	switch first, second := constantOf(a.value), constantOf(b.value); {
	case joined.has(known) && !c.hasOperator(operator, joined.atom):
		return value{}
	case joined.has(known):
		return at(joined.atom)
	case !agree:
		c.Faults.Add(operator.At, "the operands of %s must have one type, but one is %s and the other is %s", name, left.describe(), right.describe())
		return value{}
	case level == syntax.CompareLevel:
		return settle(c.openAtom(a.syntax.Pos(), joined, at), nil)
	case first != nil && second != nil && level > 0 && joined.has(numeric|text):
		return c.combined(a.syntax.Pos(), name, joined, first, second)
	}
	return c.openAtom(a.syntax.Pos(), joined, at)
}

// isAtom reports a fault unless o is one atom.
func (c *Checker) isAtom(operator *syntax.Name, o operand) bool {
	if _, ok := kindOf(o.value); ok {
		return true
	}
	v := settle(o.value, nil)
	if v.bad() {
		return false
	}
	hint := missingArguments(v)
	if hint != "" && operator.Text == "-" {
		hint += "; a negative argument stands in parentheses, as in: f (-1)"
	}
	c.Faults.Add(o.syntax.Pos(), "an operand of %s must be one plain value, but this has type %s%s", operator.Text, v.describe(), hint)
	return false
}

func rowFor(name string, left, right types.Atom) *prim.Op {
	if left == types.NatType && (name == "min" || name == "max") {
		name = "<" // see core.ExtremeOfNats
	}
	return prim.Binary(name, left, right)
}

func (c *Checker) hasOperator(operator *syntax.Name, t types.Atom) bool {
	if rowFor(operator.Text, t, t) != nil {
		return true
	}
	c.Faults.Add(operator.At, "the operator %s is not for a value of type %s%s", operator.Text, t.Name, insteadOf(operator.Text, t))
	return false
}

// operation takes settled operands.
func (c *Checker) operation(operator *syntax.Name, a, b operand) value {
	if anyBad(a.value, b.value) {
		return value{}
	}
	left, right := a.Type()[0].Atom, b.Type()[0].Atom
	op := rowFor(operator.Text, left, right)
	switch {
	case op == nil && !c.hasOperator(operator, left):
		return value{}
	case op == nil:
		c.Faults.Add(operator.At, "the operands of %s must have one type, but they have %s and %s%s", operator.Text, a.describe(), b.describe(), c.howToMatch(a, b))
		return value{}
	case op.Name != operator.Text:
		return value{Term: core.ExtremeOfNats(operator.Text, a.Term, b.Term)}
	}
	c.warnOfSign(operator, left, a, b)
	return value{Term: core.NewPrim(op, a.Term, b.Term)}
}

// shift gives the count a type of its own.
func (c *Checker) shift(operator *syntax.Name, a, b operand, left, right kind) value {
	if first, second := constantOf(a.value), constantOf(b.value); first != nil && second != nil && left.has(numeric) && right.has(numeric) {
		return c.combined(a.syntax.Pos(), operator.Text, left.with(signed), first, second)
	}
	count := c.wholeNumber(b, "the count of a shift")
	if count.bad() {
		return count
	}
	at := func(t types.Atom) value {
		return c.operation(operator, a.as(settle(a.value, types.Of(t))), b.as(count))
	}
	if left.has(known) {
		return at(left.atom)
	}
	return c.openAtom(a.syntax.Pos(), left.with(signed|whole), at)
}

// wholeNumber settles an index, a bound or a count. A constant is an int there, and is not negative.
func (c *Checker) wholeNumber(o operand, what string) value {
	v := settle(o.value, types.Of(types.IntType))
	if v.bad() {
		return v
	}
	switch t, ok := v.Type().Atom(); {
	case !ok || !t.Always(types.Atom.IsWhole):
		c.Faults.Add(o.syntax.Pos(), "%s must be an integer or a Nat, but this has type %s%s", what, v.describe(), missingArguments(v))
	case constantOf(o.value) != nil && constant.Sign(valueOf(v)) < 0:
		c.Faults.Add(o.syntax.Pos(), "%s cannot be negative; the last element of xs is xs[len xs - 1]", what)
	default:
		return v
	}
	return value{}
}

// nilTest recognises x == nil and x != nil, either way round.
func (c *Checker) nilTest(operator *syntax.Name, a, b operand) (value, bool) {
	isNil := func(o operand) bool { return constantOf(o.value) != nil && constantOf(o.value).isNil }
	if isNil(a) {
		a, b = b, a
	}
	if !isNil(b) || operator.Text != "==" && operator.Text != "!=" {
		return value{}, false
	}
	v := settle(a.value, nil)
	if v.bad() {
		return v, true
	}
	op := prim.IsNil(v.Type()[0].Atom)
	if op == nil {
		c.Faults.Add(operator.At, "a value of type %s is never nil", v.describe())
		return value{}, true
	}
	if test := core.NewPrim(op, v.Term); operator.Text == "!=" {
		return value{Term: core.NewPrim(prim.Not, test)}, true
	} else {
		return value{Term: test}, true
	}
}

func (c *Checker) unary(t *syntax.Unary) value {
	if t.Operator == "!" {
		v, named := c.truth(t.Operand, "the operand of !")
		if v.bad() {
			return v
		}
		return recast(value{Term: core.NewPrim(prim.Not, v.Term)}, named)
	}
	o := c.operand(t.Operand)
	if o.bad() || !c.isAtom(&syntax.Name{Text: "a leading " + t.Operator}, o) {
		return value{}
	}
	at := func(atom types.Atom) value {
		op := prim.Unary(t.Operator, atom)
		if op == nil {
			c.Faults.Add(t.At, "%s cannot stand before a value of type %s%s", t.Operator, atom.Name, insteadOf("^", atom))
			return value{}
		}
		if v := settle(o.value, types.Of(atom)); !v.bad() {
			return value{Term: core.NewPrim(op, v.Term)}
		}
		return value{}
	}
	switch k, _ := kindOf(o.value); {
	case k.has(known):
		return at(k.atom)
	case constantOf(o.value) != nil && k.has(numeric):
		return c.combined(t.At, t.Operator, k.with(signed), constantOf(o.value))
	default:
		return c.openAtom(t.At, k.with(signed), at)
	}
}
