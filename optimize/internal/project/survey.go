package project

import (
	"fmt"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Unfolding a definition may add so many nodes, counting those that it unfolds in turn.
const (
	maxUnfold     = 60
	maxUnfoldOnce = 400 // if it is used in one place
)

// sourceInfo is what is known of a definition of the input. It is nil for one of the output.
type sourceInfo struct {
	group      *core.Def // one member of its recursive group, or nil if it is not recursive
	uses       int
	function   bool
	alias      bool
	unfoldable bool
	// size counts its own nodes, and cost those that it unfolds too.
	size, cost int
	// These two are by the text of a list of picks.
	variants  map[string]*variant
	entangled map[string][]int
}

func (s *sourceInfo) variant(picks []int) *variant { return s.variants[fmt.Sprint(picks)] }

// copyCost returns how much the program grows if the definition is unfolded in one place.
func (s *sourceInfo) copyCost() int {
	if s.uses <= 1 {
		return 0
	}
	return s.size
}

// spareNodes is how much even the smallest program may grow by. A larger one may double as well.
const spareNodes = 400

func (s *sourceInfo) isAlias() bool { return s != nil && s.alias && s.unfoldable }

// survey makes every recursion worth splitting a definition, and sizes up the definitions.
func (p *projector) survey(roots []*core.Def) {
	for _, def := range graph.Reachable(roots, func(def *core.Def) []*core.Def {
		if def.Body != nil {
			p.typeParams = def.TypeParams
			def.Body = p.hoist(p.hoistLets(tie(def)))
		}
		return def.Uses()
	}) {
		p.sources[def] = &sourceInfo{variants: map[string]*variant{}, entangled: map[string][]int{}}
	}
	p.budget = spareNodes
	groups := core.Groups(roots)
	for def := range p.sources {
		for _, used := range def.Uses() {
			p.sources[used].uses++
		}
	}
	for _, group := range groups {
		for _, def := range group.Nodes {
			if def.Body != nil {
				p.measure(def, group)
			}
		}
	}
}

func (p *projector) measure(def *core.Def, group graph.Group[*core.Def]) {
	info := p.sources[def]
	info.function, info.alias = isFunction(def.Body), isAlias(def.Body)
	info.size = core.Size(def.Body)
	p.budget += info.size
	if group.Cyclic {
		info.group = group.Nodes[0]
		return
	}
	info.cost = info.size
	for _, used := range def.Uses() {
		if p.sources[used].unfoldable {
			info.cost += p.sources[used].cost
		}
	}
	small := info.cost <= maxUnfold || info.uses <= 1 && info.cost <= maxUnfoldOnce
	info.unfoldable = small && (info.alias || info.function && handlesSums(def.Shape.Type))
}

// handlesSums reports whether a projection can enter a function of type t, or leave it through an argument.
func handlesSums(t types.Type) bool {
	return len(t) > 1 || slices.ContainsFunc(t[0].Params, func(c *types.Component) bool { return c.Label != "" })
}

// tie returns the body of def, with def itself for a μ at its top.
func tie(def *core.Def) core.Term {
	body := def.Body
	for mu, ok := body.(*core.Mu); ok; mu, ok = body.(*core.Mu) {
		body = core.Substitute(mu.Body, mu.Var, &core.Global{Def: def})
	}
	return body
}

// hoistLets makes definitions of the lets above a function with several results.
// The function can then be split without a copy of their work.
func (p *projector) hoistLets(body core.Term) core.Term {
	var lets []*core.Let
	function := body
	for let, ok := function.(*core.Let); ok; let, ok = function.(*core.Let) {
		lets, function = append(lets, let), let.Body
	}
	if lets == nil || len(body.Type()) == 1 || !isFunction(function) {
		return body
	}
	defs := map[core.Term]*core.Def{}
	byName := func(leaf core.Term) core.Term {
		if def := defs[leaf]; def != nil {
			return &core.Global{Def: def}
		}
		return nil
	}
	for _, let := range lets {
		defs[let.Var] = &core.Def{Decl: core.Decl{Name: p.claim(let.Var)}, TypeParams: p.typeParams, Shape: types.Readable(let.Var.Type()), Body: core.Copy(let.Value, byName)}
	}
	return core.Copy(function, byName)
}

// claim returns a name for the definition that takes the place of v.
func (p *projector) claim(v *core.Var) string {
	if v.Name == syntax.Blank {
		return p.names.Claim("unused")
	}
	return p.names.Claim(v.Name)
}

// hoist turns each local recursive function with several results into a definition,
// which takes the variables that the function used as its first parameters.
func (p *projector) hoist(t core.Term) core.Term {
	mu, ok := t.(*core.Mu)
	if !ok || len(mu.Type()) == 1 || !isFunction(mu) || !core.Mentions(mu.Body, mu.Var) {
		return core.Map(t, p.hoist)
	}
	free := core.FreeVars(mu)
	def := &core.Def{Decl: core.Decl{Name: p.claim(mu.Var)}, TypeParams: p.typeParams}
	def.Shape = types.Readable(core.Abstract(free, mu).Type())
	var self core.Term = &core.Global{Def: def}
	for _, v := range free {
		self = core.NewApp(self, v)
	}
	if def.Body = mu; len(free) > 0 {
		def.Body = core.Copy(core.Abstract(free, core.NewLet(mu.Var, self, mu.Body)), nil)
	}
	return self
}
