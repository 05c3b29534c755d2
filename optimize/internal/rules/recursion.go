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

// half is the body of one half of a recursion that Bekić's theorem has split: the
// picks of body, with the recursion itself replaced as self says.
func half(body core.Term, picks []int, self func(core.Term) core.Term) core.Term {
	return core.NewProj(core.Copy(body, self), picks)
}

// commMuByName is Bekić's theorem for a recursion that has a name, where each half gets one too.
// The uses of f in r are projected in their turn, and so come to name the halves.
//
//	π₁ f → f₁    where f = r and f₁ = π₁ r
func commMuByName(s Strategy, p *core.Proj) (core.Term, bool) {
	global, isGlobal := p.Of.(*core.Global)
	namer, canName := s.(HalfNamer)
	if !isGlobal || !canName {
		return nil, false
	}
	return namer.NameHalf(global.Def, p.Picks, func() core.Term { return half(global.Def.Body, p.Picks, nil) }), true
}

// commMu is Bekić's theorem, with the halves nested as the paper prints it:
//
//	π₁ (μx. r) → μx₁. π₁ r{x₁ & μx₂. π₂ r{x₁ & x₂/x} / x}
//
// Nesting is exponential in the number of components, so the optimiser names its
// recursions and takes the rule above.
func commMu(p *core.Proj) (core.Term, bool) {
	mu, ok := p.Of.(*core.Mu)
	if !ok {
		return nil, false
	}
	whole := mu.Type()
	others := whole.Others(p.Picks)
	x1 := core.NewVar(names.Extend(mu.Var.Name, "1"), p.Type())
	x2 := core.NewVar(names.Extend(mu.Var.Name, "2"), whole.Pick(others))
	nested := func(picks []int, second core.Term) core.Term {
		return half(mu.Body, picks, func(leaf core.Term) core.Term {
			if leaf != core.Term(mu.Var) {
				return nil
			}
			return core.Copy(rejoin(whole, p.Picks, x1, second), nil)
		})
	}
	return core.NewMu(x1, nested(p.Picks, core.NewMu(x2, nested(others, x2)))), true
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
