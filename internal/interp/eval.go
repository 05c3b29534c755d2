package interp

import (
	"fmt"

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
	case *core.Inst:
		return m.instance(t)
	case *core.Number:
		return value{{content: content{number: t.Value}}}
	case *core.Bool:
		return value{{content: content{truth: t.Value}}}
	case *core.Literal:
		return value{{content: literal(t.Value, t.Type()[0].Atom)}}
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
			return value{{content: m.operation(depth, t, s)}}
		case *core.Loop:
			return m.loop(t, s)
		case *core.Foreign:
			return m.callGo(depth, t, s)
		case *core.Var, *core.Global, *core.Number, *core.Bool, *core.Literal, *core.Lam, *core.Label, *core.Unlabel, *core.Proj, *core.Sum:
			return m.delay(term, s)
		default:
			panic(fmt.Sprintf("unknown term %T", term))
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
	case core.IfTrue:
		return first.truth
	}
	panic(fmt.Sprintf("unknown conditional %d", t.Kind))
}
