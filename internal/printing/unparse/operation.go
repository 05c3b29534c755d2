package unparse

import (
	"go/token"
	"math"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

func (p *Printer) operation(t *core.Prim) (syntax.Term, int) {
	switch op := t.Op; op.Form {
	case prim.Operator, prim.Function:
		return p.operator(t)
	case prim.Conversion:
		return p.converted(op.Gives(), p.term(t.Args[0], postfixLevel))
	case prim.Naming:
		return p.goName(op.Member), postfixLevel
	case prim.Selecting:
		return &syntax.Select{Of: p.term(t.Args[0], postfixLevel), Label: name(op.Fields[0])}, postfixLevel
	case prim.Composing:
		return p.composed(op.Gives(), op.Fields, t.Args)
	case prim.Indexing:
		return &syntax.Index{Of: p.term(t.Args[0], postfixLevel), By: p.place(t.Args[1], t.Args[0])}, postfixLevel
	case prim.Cutting:
		cut := &syntax.Cut{Of: p.term(t.Args[0], postfixLevel)}
		low, high := prim.Bounds(op.Name, t.Args)
		if low != nil {
			cut.Low = p.place(*low, t.Args[0])
		}
		if high != nil {
			cut.High = p.place(*high, t.Args[0])
		}
		return cut, postfixLevel
	case prim.Listing:
		list := &syntax.List{}
		for _, element := range t.Args {
			list.Parts = append(list.Parts, p.expected(element, loosest))
		}
		return list, postfixLevel
	case prim.NilValue:
		return name("nil"), postfixLevel
	case prim.NilTest:
		operands := []syntax.Term{p.term(t.Args[0], syntax.CompareLevel+1), name("nil")}
		return &syntax.Chain{Operands: operands, Operators: []*syntax.Name{name("==")}}, syntax.CompareLevel
	}
	panic("no syntax for " + t.Op.Name)
}

func (p *Printer) call(function string, args ...syntax.Term) (syntax.Term, int) {
	return &syntax.Apply{Func: name(function), Args: args}, applyLevel
}

// operator spells a predeclared function another way if the program has taken its name.
func (p *Printer) operator(t *core.Prim) (syntax.Term, int) {
	op, first := t.Op, t.Args[0]
	switch isWord := syntax.Level(op.Name) == 0; {
	case op.Go == token.SHL || op.Go == token.SHR:
		operands := []syntax.Term{p.term(first, syntax.MulLevel), p.placed(t.Args[1], syntax.MulLevel+1, isPlace(t.Args[1], math.MaxInt32))}
		return &syntax.Chain{Operands: operands, Operators: []*syntax.Name{name(op.Name)}}, syntax.MulLevel
	case !isWord && len(t.Args) == 2:
		return p.chain(op.Name, first, t.Args[1])
	case !isWord:
		return &syntax.Unary{Operator: op.Name, Operand: p.term(first, unaryLevel)}, unaryLevel
	case op.Name == "has":
		return p.call(op.Name, p.term(first, postfixLevel), p.expected(t.Args[1], postfixLevel))
	case len(t.Args) == 2:
		a, b := p.operands(first, t.Args[1], postfixLevel, postfixLevel)
		return p.call(op.Name, a, b)
	case !p.shadowed[op.Name]:
		return p.call(op.Name, p.placed(first, postfixLevel, op.Form == prim.Operator))
	case op.Step != nil:
		return p.chain(op.Step.Name, first, core.NewNumber(1))
	case op == prim.Not:
		return &syntax.Unary{Operator: "!", Operand: p.term(first, unaryLevel)}, unaryLevel
	}
	panic("no syntax for " + op.Name)
}

// place returns an index, a bound or a key.
func (p *Printer) place(by, of core.Term) syntax.Term {
	last := math.MaxInt32
	switch atom := of.Type()[0].Atom; {
	case atom.Is(types.Map):
		return p.expected(by, loosest)
	case atom.Is(types.Array):
		last = atom.Go.Len - 1
	}
	return p.placed(by, loosest, isPlace(by, last))
}

// isPlace reports whether t is a literal that the checker would take for an int from 0 to last.
func isPlace(t core.Term, last int) bool {
	literal, ok := t.(*core.Literal)
	if ok = ok && literal.Type()[0].Atom == types.IntType; ok {
		_, ok = prim.Place(literal.Value, last)
	}
	return ok
}
