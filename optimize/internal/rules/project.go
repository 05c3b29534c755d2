package rules

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// proj drops a projection that takes everything:
//
//	π r → r
func proj(p *core.Proj) (core.Term, bool) { return p.Of, len(p.Picks) == len(p.Of.Type()) }

// merge makes one projection of two:
//
//	π (π r) → π r
func merge(p *core.Proj) (core.Term, bool) {
	inner, ok := p.Of.(*core.Proj)
	if !ok {
		return nil, false
	}
	return core.NewProj(inner.Of, types.At(inner.Picks, p.Picks)), true
}

// commEI projects a function before it is applied:
//
//	π (λx. r) → λx. π r
//	π {l = r} → {l = π r}
func commEI(p *core.Proj) (core.Term, bool) {
	switch of := p.Of.(type) {
	case *core.Lam:
		return core.NewLam(of.Param, core.NewProj(of.Body, p.Picks)), true
	case *core.Label:
		return core.NewLabel(of.Label, core.NewProj(of.Of, p.Picks)), true
	}
	return nil, false
}

// commEE moves a projection from a call to the function:
//
//	π (r s) → (π r) s
//	π (r.l) → (π r).l
func commEE(p *core.Proj) (core.Term, bool) {
	switch of := p.Of.(type) {
	case *core.App:
		return core.NewApp(core.NewProj(of.Func, p.Picks), of.Arg), true
	case *core.Unlabel:
		return core.NewUnlabel(of.Label, core.NewProj(of.Of, p.Picks)), true
	}
	return nil, false
}

// simp drops the parts of a sum that a projection does not take from:
//
//	π (r & s) → π r
func simp(p *core.Proj) (core.Term, bool) {
	sum, ok := p.Of.(*core.Sum)
	if !ok {
		return nil, false
	}
	taken := make([]bool, len(sum.Parts))
	for _, pick := range p.Picks {
		taken[sum.Origins[pick].Part] = true
	}
	if !slices.Contains(taken, false) {
		return nil, false
	}
	var parts []core.Term
	for i, part := range sum.Parts {
		if taken[i] {
			parts = append(parts, part)
		}
	}
	var picks []int
	kept := 0
	for i, origin := range sum.Origins {
		if len(picks) < len(p.Picks) && p.Picks[len(picks)] == i {
			picks = append(picks, kept)
		}
		if taken[origin.Part] {
			kept++
		}
	}
	return core.NewProj(core.NewSum(parts...), picks), true
}

// distE takes from each part of a sum what it has. Simp comes first, so each has something:
//
//	π (r & s) → π r & π s
func distE(p *core.Proj) (core.Term, bool) {
	sum, ok := p.Of.(*core.Sum)
	if !ok {
		return nil, false
	}
	picks := make([][]int, len(sum.Parts))
	for _, origin := range types.At(sum.Origins, p.Picks) {
		picks[origin.Part] = append(picks[origin.Part], origin.Index)
	}
	parts := make([]core.Term, len(sum.Parts))
	for i, part := range sum.Parts {
		parts[i] = core.NewProj(part, picks[i])
	}
	return core.NewSum(parts...), true
}

// commIf pushes a projection into both branches of a conditional of one kind:
//
//	π (ifZ n r s) → ifZ n (π r) (π s)
func commIf(kind core.IfKind) func(*core.Proj) (core.Term, bool) {
	return func(p *core.Proj) (core.Term, bool) {
		of, ok := p.Of.(*core.If)
		if !ok || of.Kind != kind {
			return nil, false
		}
		return core.NewIf(kind, of.Tests, core.NewProj(of.Then, p.Picks), core.NewProj(of.Else, p.Picks)), true
	}
}

// commLet pushes a projection under a let:
//
//	π (let x = s in r) → let x = s in π r
func commLet(p *core.Proj) (core.Term, bool) {
	return underLet(p.Of, func(body core.Term) core.Term { return core.NewProj(body, p.Picks) })
}

// Expand is (δ), which spells out a term as the sum of its parts. Each part is a
// list of indices, and ties must stay in order from one part to the next.
//
//	r → π₁ r & … & πₙ r
func Expand(s Strategy, t core.Term, parts [][]int, use func(core.Term) core.Term) core.Term {
	return s.Share(t, func(ref func() core.Term) core.Term {
		terms := make([]core.Term, len(parts))
		for i, picks := range parts {
			terms[i] = core.NewProj(ref(), picks)
		}
		return use(core.NewSum(terms...))
	})
}
