package rules

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Unroll is (μ):
//
//	μx. r → r{μx. r/x}
func Unroll(s Strategy, t *core.Mu) core.Term { return s.Bind(t.Var, t, t.Body) }

// trivialMu drops a μ that does not recur:
//
//	μx. r → r    if x is not free in r
func trivialMu(t *core.Mu) (core.Term, bool) { return t.Body, !core.Mentions(t.Body, t.Var) }

// Half is the body of one half of a recursion that Bekić's theorem has split: the
// picks of body, with the recursion itself replaced as self says.
func Half(body core.Term, picks []int, self func(core.Term) core.Term) core.Term {
	return core.NewProj(core.Copy(body, self), picks)
}

// commMu is Bekić's theorem, with the halves nested as the paper prints it:
//
//	π₁ (μx. r) → μx₁. π₁ r{x₁ & μx₂. π₂ r{x₁ & x₂/x} / x}
//
// Nesting is exponential in the number of components, so the optimiser makes
// each Half once, as a definition of its own.
func commMu(p *core.Proj) (core.Term, bool) {
	mu, ok := p.Of.(*core.Mu)
	if !ok {
		return nil, false
	}
	whole := mu.Type()
	others := whole.Others(p.Picks)
	x1 := core.NewVar(names.Extend(mu.Var.Name, "1"), p.Type())
	x2 := core.NewVar(names.Extend(mu.Var.Name, "2"), whole.Pick(others))
	half := func(picks []int, second core.Term) core.Term {
		return Half(mu.Body, picks, func(leaf core.Term) core.Term {
			if leaf != core.Term(mu.Var) {
				return nil
			}
			return core.Copy(rejoin(whole, p.Picks, x1, second), nil)
		})
	}
	return core.NewMu(x1, half(p.Picks, core.NewMu(x2, half(others, x2)))), true
}

// rejoin returns the value of type whole that has first at picks and second at
// the other indices. That is first & second, unless it would reorder a tie.
func rejoin(whole types.Type, picks []int, first, second core.Term) core.Term {
	if leading, _ := whole.Find(first.Type()); slices.Equal(leading, picks) {
		return core.NewSum(first, second)
	}
	parts := make([]core.Term, len(whole))
	for i, pick := range picks {
		parts[pick] = core.Project(first, i)
	}
	for i, other := range whole.Others(picks) {
		parts[other] = core.Project(core.Copy(second, nil), i)
	}
	return core.NewSum(parts...)
}
