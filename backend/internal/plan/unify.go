package plan

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
)

// unifyVariants sends the callers of a variant to one that is told less of what they
// want, if that turns out to return every result as a value all the same.
func (p *Plan) unifyVariants() {
	serves := func(other, v *variant) bool {
		if other == v || other.wanted.Union(v.wanted) != v.wanted || p.exact.layouts[other] == nil {
			return false
		}
		return !slices.ContainsFunc([]*mode{p.exact, p.words}, func(m *mode) bool {
			a, b := m.layouts[other], m.layouts[v]
			return !a.results.IsEmpty() || slices.ContainsFunc(v.Params, func(param *flat.Var) bool { return a.lazy[param] != b.lazy[param] })
		})
	}
	var standIn func(*variant) *variant
	standIn = func(v *variant) *variant {
		if i := slices.IndexFunc(p.variants[v.Func], func(other *variant) bool { return serves(other, v) }); i >= 0 {
			return standIn(p.variants[v.Func][i])
		}
		return v
	}
	for _, v := range p.reachable {
		for _, targets := range v.targets {
			for i, target := range targets {
				targets[i] = standIn(target)
			}
		}
	}
	p.reachable = graph.Reachable(p.entries, (*variant).callees)
}
