package unparse

import (
	"go/constant"
	"math/big"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// When printed text is read again, a constant in it takes its type from its use. So a
// literal is printed bare only where that use is sure to give it the type that it has.
// Elsewhere it is printed with its type, as (3 : int). A program with no Go data in it
// has no other type for a number than Nat, and needs none of this.

// isConstant reports whether t is printed as a constant, unless it is given its type.
func isConstant(t core.Term) bool {
	switch t := t.(type) {
	case *core.Number, *core.Literal:
		return true
	case *core.Global:
		return t.Def.Constant != nil
	case *core.Prim:
		return t.Op.Form == prim.Listing || t.Op.Form == prim.NilValue || t.Op.IsUntyped()
	}
	return false
}

// expected returns t for a place that gives constants its type.
func (p *Printer) expected(t core.Term, level int) syntax.Term { return p.placed(t, level, true) }

// term returns t for a place that does not.
func (p *Printer) term(t core.Term, level int) syntax.Term { return p.placed(t, level, false) }

// placed returns t, in parentheses if it binds less tightly than level.
func (p *Printer) placed(t core.Term, level int, isExpected bool) syntax.Term {
	term, own := p.bare(t, isExpected)
	if t == p.target && p.marked == nil {
		p.marked = term
	}
	if p.goData && !isExpected && isConstant(t) && !t.Type().Equal(types.Of(types.StringType)) {
		return p.annotated(term, t)
	}
	if own < level {
		return &syntax.Tuple{Parts: []syntax.Term{term}}
	}
	return term
}

func (p *Printer) annotated(printed syntax.Term, t core.Term) syntax.Term {
	return &syntax.Tuple{Parts: []syntax.Term{&syntax.Annotated{Term: printed, Type: p.shape(types.Readable(t.Type()))}}}
}

// bound returns the value of a let. Even a string has its type there, or the let would be read back as a constant.
func (p *Printer) bound(t core.Term) syntax.Term {
	if p.goData && isConstant(t) {
		return p.annotated(p.expected(t, loosest), t)
	}
	return p.term(t, loosest)
}

func literal(t *core.Literal) (syntax.Term, int) {
	atom := t.Type()[0].Atom
	text, isNegative := strings.CutPrefix(prim.Spell(t.Value, atom), "-")
	var term syntax.Term
	if t.Value.Kind() == constant.Int && !atom.Is(types.Float) {
		term = &syntax.Number{Value: new(big.Int).Abs(prim.Big(t.Value))}
	} else {
		term = syntax.NewLiteral(source.Pos{}, text)
	}
	if isNegative {
		return &syntax.Unary{Operator: "-", Operand: term}, unaryLevel
	}
	return term, postfixLevel
}

// operands returns the two operands of an operator, which have one type. One that is no constant gives it to the other.
func (p *Printer) operands(left, right core.Term, leftLevel, rightLevel int) (a, b syntax.Term) {
	if isConstant(left) && !isConstant(right) {
		return p.expected(left, leftLevel), p.term(right, rightLevel)
	}
	if left.Type().Equal(types.Of(types.StringType)) && isConstant(left) {
		// Two constants would be joined as they are read, whatever their size.
		return p.annotated(p.expected(left, loosest), left), p.expected(right, rightLevel)
	}
	return p.term(left, leftLevel), p.expected(right, rightLevel)
}
