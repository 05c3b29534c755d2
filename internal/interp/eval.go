package interp

import (
	"math/big"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

// delay returns the value of term without computing any of it.
func (m *Machine) delay(term core.Term, s *scope) value {
	switch t := term.(type) {
	case *core.Var:
		return s.lookUp(t)
	case *core.Global:
		return m.global(t.Def)
	case *core.Number:
		return value{{content: content{number: t.Value}}}
	case *core.Bool:
		return value{{content: content{truth: t.Value}}}
	case *core.Lam:
		return (&closure{lam: t, scope: s, params: make(value, len(t.Param.Type()))}).value(len(t.Type()))
	case *core.Label:
		return m.delay(t.Of, s)
	case *core.Unlabel:
		return m.delay(t.Of, s)
	case *core.Proj:
		return types.At(m.delay(t.Of, s), t.Picks)
	case *core.Sum:
		parts := make([]value, len(t.Parts))
		for i, part := range t.Parts {
			parts[i] = m.delay(part, s)
		}
		sum := make(value, len(t.Origins))
		for i, origin := range t.Origins {
			sum[i] = parts[origin.Part][origin.Index]
		}
		return sum
	}
	return (&job{term: term, scope: s}).cells(len(term.Type()))
}

// eval computes the part of term that all its components need.
func (m *Machine) eval(depth lp.Depth, term core.Term, s *scope) value {
	for {
		m.step()
		switch t := term.(type) {
		case *core.Let:
			term, s = t.Body, &scope{t.Var, m.delay(t.Value, s), s}
		case *core.If:
			if term = t.Else; m.test(depth, t, s) {
				term = t.Then
			}
		case *core.Mu:
			s = &scope{variable: t.Var, outer: s}
			s.value = (&job{term: t.Body, scope: s}).cells(len(t.Type()))
			return s.value
		case *core.App:
			return m.application(t, s)
		case *core.Prim:
			return value{{content: m.prim(depth, t, s)}}
		case *core.Foreign:
			refuseExtern(t.Op.Extern)
		default:
			return m.delay(term, s)
		}
	}
}

// scalar computes a term of one component.
func (m *Machine) scalar(depth lp.Depth, term core.Term, s *scope) *cell {
	if v, ok := term.(*core.Var); ok {
		return m.force(depth.Push(frameWords), s.lookUp(v)[0])
	}
	return m.force(depth.Push(frameWords), m.delay(term, s)[0])
}

func (m *Machine) test(depth lp.Depth, t *core.If, s *scope) bool {
	first := m.scalar(depth, t.Tests[0], s)
	switch t.Kind {
	case core.IfZero:
		return first.number.Sign() == 0
	case core.IfEqual:
		return first.number.Cmp(m.scalar(depth, t.Tests[1], s).number) == 0
	}
	return first.truth
}

var one = big.NewInt(1)

func (m *Machine) prim(depth lp.Depth, t *core.Prim, s *scope) content {
	first, second := m.scalar(depth, t.Args[0], s), one
	if t.Op == core.Not {
		return content{truth: !first.truth}
	}
	if len(t.Args) == 2 {
		second = m.scalar(depth, t.Args[1], s).number
	}
	if t.Op.IsComparison() {
		return content{truth: compare(t.Op, first.number.Cmp(second))}
	}
	return content{number: arithmetic(t.Op, first.number, second)}
}

func compare(op core.Op, order int) bool {
	switch op {
	case core.Eq:
		return order == 0
	case core.Ne:
		return order != 0
	case core.Lt:
		return order < 0
	case core.Le:
		return order <= 0
	case core.Gt:
		return order > 0
	}
	return order >= 0
}

func arithmetic(op core.Op, a, b *big.Int) *big.Int {
	result := new(big.Int)
	switch {
	case op == core.Add || op == core.Succ:
		return result.Add(a, b)
	case op == core.Mul:
		return result.Mul(a, b)
	case (op == core.Sub || op == core.Pred) && a.Cmp(b) > 0:
		return result.Sub(a, b)
	case op == core.Div && b.Sign() != 0:
		return result.Quo(a, b)
	case op == core.Mod && b.Sign() != 0:
		return result.Rem(a, b)
	case op == core.Mod:
		return a
	}
	return result
}
