package project

import (
	"fmt"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	"github.com/lambdaplus-lang/lambdaplus/optimize/internal/rules"
)

// variant is a definition cut down to some of its results: one half of Bekić's theorem.
type variant struct {
	def, source *core.Def
	picks       []int
	// depth counts the variants of the same recursion that led to this one.
	depth int
}

// maxDepth stops entangled results from being peeled off one variant at a time.
const maxDepth = 3

// maxVariants keeps the code of a definition quadratic in its number of results.
func maxVariants(t types.Type) int { return 2*len(t) + 8 }

// callee rewrites a function that is about to be applied. Only here is a
// definition split: elsewhere its results might yet be joined for one call.
func (p *projector) callee(function core.Term) core.Term {
	function = p.head(function)
	target := function
	switch t := function.(type) {
	case *core.Unlabel:
		if of := p.callee(t.Of); of != t.Of {
			return p.head(core.WithChild(t, 0, of))
		}
	case *core.Let:
		// The function under the let takes this argument before the next one arrives.
		if body := p.callee(t.Body); body != t.Body {
			return core.NewLet(t.Var, t.Value, body)
		}
	case *core.Proj:
		target = t.Of
	}
	global, ok := target.(*core.Global)
	if !ok || p.sources[global.Def] == nil {
		return function
	}
	proj, projected := function.(*core.Proj)
	switch info := p.sources[global.Def]; {
	case info.unfoldable && projected:
		return p.callee(core.NewProj(p.unfold(global), proj.Picks))
	case info.unfoldable:
		return p.callee(p.unfold(global))
	case info.function && projected:
		return p.split(proj, global.Def)
	}
	return function
}

func (p *projector) unfold(global *core.Global) core.Term {
	return p.fired(rules.Unfold, global, core.Copy(global.Def.Body, nil))
}

// split returns the variant that proj asks for, or a projection of a wider one.
func (p *projector) split(proj *core.Proj, def *core.Def) core.Term {
	info, picks, depth := p.sources[def], proj.Picks, 0
	if info.group != nil && info.group == p.sources[p.current.source].group {
		depth = p.current.depth + 1
	}
	if info.variants[fmt.Sprint(picks)] == nil && (depth >= maxDepth || len(info.variants) >= maxVariants(def.Shape.Type)) {
		return core.NewProj(p.whole(def), picks)
	}
	rule := rules.Unfold
	if info.group != nil {
		rule = rules.CommMu
	}
	return p.fired(rule, proj, p.variant(def, picks, depth))
}

// whole returns the output's counterpart of def.
func (p *projector) whole(def *core.Def) core.Term {
	if p.sources[def] == nil {
		return &core.Global{Def: def}
	}
	return p.variant(def, def.Shape.Type.All(), maxDepth)
}

func (p *projector) variant(source *core.Def, picks []int, depth int) core.Term {
	info, key := p.sources[source], fmt.Sprint(picks)
	if info.variants[key] == nil {
		def := *source
		if whole := source.Shape.Type; len(picks) < len(whole) {
			part := whole.Pick(picks)
			def = core.Def{Decl: core.Decl{Name: p.names.Claim(variantName(source.Name, part))}, Shape: types.Readable(part)}
		}
		info.variants[key] = &variant{def: &def, source: source, picks: picks, depth: depth}
		p.variants = append(p.variants, info.variants[key])
	}
	return &core.Global{Def: info.variants[key].def}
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
	body := rules.Half(v.source.Body, v.picks, nil)
	if len(v.picks) == len(v.source.Shape.Type) {
		body = body.(*core.Proj).Of
	}
	// Every use of an alias is unfolded, so nothing can join its results to others.
	if p.sources[v.source].isAlias() {
		body = p.callee(body)
	}
	v.def.Body = p.visit(body)
}
