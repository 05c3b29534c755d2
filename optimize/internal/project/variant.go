package project

import (
	"fmt"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	"github.com/lambdaplus-lang/lambdaplus/optimize/internal/rules"
)

// variant is a definition cut down to some of its results: one half of Bekić's theorem.
type variant struct {
	def, source *core.Def
	// body returns what the table's rule gives for it, still to be visited.
	body func() core.Term
	// depth counts the variants of the same recursion that led to this one.
	depth int
}

// maxDepth stops entangled results from being peeled off one variant at a time.
const maxDepth = 3

// split returns the picks of def: a variant for just those, or a projection of a wider one.
func (p *projector) split(def *core.Def, picks []int) core.Term {
	info, wider := p.sources[def], picks
	if p.probe == nil && info.variant(picks) == nil {
		if p.depthOf(def) >= maxDepth {
			wider = p.entangled(def, picks)
		}
		if info.variant(wider) == nil && p.budget < 0 {
			wider = def.Shape.Type.All()
		}
	}
	if len(wider) == len(def.Shape.Type) {
		return core.Project(p.whole(def), picks...)
	}
	half, _ := p.stepBy(splitting{projector: p}, core.NewProj(&core.Global{Def: def}, wider))
	return core.Project(half, within(wider, picks)...)
}

// depthOf returns the depth of a variant of def that the current one asks for.
func (p *projector) depthOf(def *core.Def) int {
	if group := p.sources[def].group; group != nil && group == p.sources[p.current.source].group {
		return p.current.depth + 1
	}
	return 0
}

// splitting is the strategy under which the table splits a definition.
type splitting struct {
	sharing
	*projector
}

func (s splitting) Allows(rule rules.Name, t core.Term) bool {
	recursive := s.sources[s.splittable(t.(*core.Proj))].group != nil
	return rule == rules.CommMu && recursive || rule == rules.Unfold && !recursive
}

// NameHalf makes each half once, as a definition of its own.
func (s splitting) NameHalf(def *core.Def, picks []int, body func() core.Term) core.Term {
	return s.variant(def, picks, s.depthOf(def), body)
}

// whole returns the output's counterpart of def.
func (p *projector) whole(def *core.Def) core.Term {
	if p.sources[def] == nil {
		return &core.Global{Def: def}
	}
	return p.variant(def, def.Shape.Type.All(), maxDepth, func() core.Term { return core.Copy(def.Body, nil) })
}

func (p *projector) variant(source *core.Def, picks []int, depth int, body func() core.Term) core.Term {
	info, whole := p.sources[source], source.Shape.Type
	if p.probe != nil {
		p.probe(source, picks)
		return &core.Global{Def: &core.Def{TypeParams: source.TypeParams, Shape: types.Readable(whole.Pick(picks))}}
	}
	if info.variant(picks) == nil {
		def := *source
		if part := whole.Pick(picks); len(part) < len(whole) {
			def = core.Def{Decl: core.Decl{Name: p.names.Claim(variantName(source.Name, part))}, TypeParams: source.TypeParams, Shape: types.Readable(part)}
		}
		v := &variant{def: &def, source: source, body: body, depth: depth}
		info.variants[fmt.Sprint(picks)], p.variants = v, append(p.variants, v)
		if len(info.variants) > 1 {
			p.budget -= info.size // build pays back what the variant leaves out
		}
	}
	return &core.Global{Def: info.variant(picks).def}
}

func variantName(name string, part types.Type) string {
	labels := part.Labels()
	if len(labels) == 0 || len(labels) > 3 {
		return names.Extend(name, "Part")
	}
	for _, label := range labels {
		name = names.Join(name, string(label))
	}
	return name
}

func (p *projector) build(v *variant) {
	if v.source.Body == nil {
		return
	}
	p.current = v
	clear(p.aliases)
	info, body := p.sources[v.source], v.body()
	// Every use of an alias is unfolded, so nothing can join its results to others.
	if info.isAlias() {
		body = p.callee(body)
	}
	v.def.Body = p.visit(body)
	p.budget += max(info.size-core.Size(v.def.Body), 0)
}

// maxProbes bounds the search in entangled, each step of which goes over a whole definition.
const maxProbes = 32

// entangled returns picks with all the results of def that they need in turn, through its recursion.
// It finds them by projecting for trial, and noting what the recursive calls are asked for.
func (p *projector) entangled(def *core.Def, picks []int) []int {
	info := p.sources[def]
	if known := info.entangled[fmt.Sprint(picks)]; known != nil {
		return known
	}
	wanted := map[*core.Def][]int{}
	var waiting graph.Queue[*core.Def]
	trial := newProjector(p.sources, p.names, nil)
	trial.current, trial.budget = p.current, p.budget
	trial.probe = func(asked *core.Def, picks []int) {
		if wider := union(wanted[asked], picks); p.sources[asked].group == info.group && len(wider) > len(wanted[asked]) {
			wanted[asked] = wider
			waiting.Add(asked)
		}
	}
	trial.probe(def, picks)
	probes := 0
	waiting.Drain(func(next *core.Def) {
		if probes++; probes > maxProbes {
			wanted[def] = def.Shape.Type.All()
		} else if len(wanted[def]) < len(def.Shape.Type) {
			trial.visit(core.NewProj(core.Copy(next.Body, nil), wanted[next]))
		}
	})
	info.entangled[fmt.Sprint(picks)] = wanted[def]
	return wanted[def]
}
