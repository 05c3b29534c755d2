// Package project drives the paper's rules so as to push every projection as far
// in as it goes, without ever copying work.
//
// It goes once over each definition, from the top down, and differs from plain
// reduction in three ways. β makes a let. All the projections of a let's variable
// are merged into one before that is pushed into its value. And a projected
// definition is split once for each set of results, not once for each call.
//
//	def both (n: Nat) : (Nat, Nat) = ifZ n (0, 1) (let (s, p) = both (n - 1) in (s + n, p * n))
//	def sum = fst both
//
// becomes
//
//	def both1 (n: Nat) : {1: Nat} = ifZ n {1 = 0} {1 = (both1 (n - 1)).1 + n}
//	def sum = both1.1
//
// No other pass cuts a result that the source ignores.
package project

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	"github.com/lambdaplus-lang/lambdaplus/optimize/internal/rules"
)

// Trace is told of each rule as it fires, and of the definition that it fires in.
type Trace func(rule rules.Name, in *core.Def, before, after core.Term)

// Program returns a program that has the definitions keep, and what they need. Trace may be nil.
func Program(program *core.Program, keep func(*core.Def) bool, trace Trace) *core.Program {
	program = program.Copy()
	p := newProjector(map[*core.Def]*sourceInfo{}, program.Names(), trace)
	roots := slices.DeleteFunc(slices.Clone(program.Defs), func(def *core.Def) bool { return !keep(def) })
	p.survey(roots)
	result := program.WithDefs(nil)
	for _, root := range roots {
		result.Defs = append(result.Defs, p.whole(root).(*core.Global).Def)
	}
	// The variants that a root asks for are built before the next root, so that what they save can pay for that one's.
	for _, root := range slices.Clone(p.variants) {
		built := len(p.variants)
		for p.build(root); built < len(p.variants); built++ {
			p.build(p.variants[built])
			result.Defs = append(result.Defs, p.variants[built].def)
		}
	}
	return result
}

type projector struct {
	trace Trace
	names *names.Scope
	// budget is how many nodes the program may still grow by.
	budget int

	sources  map[*core.Def]*sourceInfo
	variants []*variant
	current  *variant
	// typeParams has those of the definition that is being surveyed, which what is hoisted out of it keeps.
	typeParams []types.Atom
	// probe, if it is not nil, is told of each variant in place of its being made.
	probe func(*core.Def, []int)

	aliases   map[*core.Var]core.Term // lets that were replaced by their values
	functions map[*core.Var]core.Term // lets whose values may be copied to where they are projected and applied
	requests  map[*core.Var]*request  // lets whose bodies are being visited
}

func newProjector(sources map[*core.Def]*sourceInfo, names *names.Scope, trace Trace) *projector {
	return &projector{
		trace:     trace,
		names:     names,
		sources:   sources,
		aliases:   map[*core.Var]core.Term{},
		functions: map[*core.Var]core.Term{},
		requests:  map[*core.Var]*request{},
	}
}

// afford reports whether the program may grow by so many nodes, and if so counts them.
func (p *projector) afford(nodes int) bool {
	if nodes > 0 && p.budget < 0 {
		return false
	}
	p.budget -= nodes
	return true
}

func (p *projector) fired(rule rules.Name, before, after core.Term) core.Term {
	if p.trace != nil {
		p.trace(rule, p.current.def, before, after)
	}
	return core.Placed(after, core.PlaceOf(before))
}

func (p *projector) step(t core.Term) (core.Term, rules.Name) { return p.stepBy(sharing{}, t) }

func (p *projector) stepBy(strategy rules.Strategy, t core.Term) (core.Term, rules.Name) {
	next, rule := rules.Step(strategy, t)
	if rule != "" {
		p.fired(rule, t, next)
	}
	return next, rule
}

// visit returns t with nothing left to rewrite.
func (p *projector) visit(term core.Term) core.Term {
	switch t := p.head(term).(type) {
	case *core.Var:
		p.requests[t].addAll()
		return t
	case *core.Global:
		return p.whole(t.Def)
	case *core.Proj:
		if v, ok := t.Of.(*core.Var); ok {
			return p.requests[v].add(t)
		}
		if _, ofLoop := t.Of.(*core.Loop); ofLoop { // its steps may now mention less
			return p.head(core.Map(t, p.visit))
		}
		return core.Map(t, p.visit)
	case *core.Let:
		return p.let(t)
	case *core.If:
		return p.conditional(t)
	case *core.Loop:
		return p.loop(t)
	case *core.Prim, *core.Mu:
		simpler, _ := p.step(core.Map(t, p.visit))
		return simpler
	default:
		return core.Map(t, p.visit)
	}
}

// head rewrites at the root of t until no rule fits there.
func (p *projector) head(t core.Term) core.Term {
	for {
		next, changed := p.headStep(t)
		if !changed {
			return next
		}
		t = next
	}
}

func (p *projector) headStep(term core.Term) (core.Term, bool) {
	switch t := term.(type) {
	case *core.Var, *core.Global:
		return p.lookUp(t)
	case *core.Proj:
		if of, ok := p.lookUp(t.Of); ok {
			return core.NewProj(of, t.Picks), true
		}
	case *core.Unlabel:
		term = core.WithChild(t, 0, p.head(t.Of))
	case *core.App:
		t = core.WithChild(t, 0, p.callee(t.Func)).(*core.App)
		if straddles(t) {
			return p.fired(rules.Delta, t, expandArgument(t)), true
		}
		term = t
	default:
		return t, false
	}
	next, rule := p.step(term)
	return next, rule != ""
}

// lookUp returns what a name is an alias for.
func (p *projector) lookUp(term core.Term) (core.Term, bool) {
	switch t := term.(type) {
	case *core.Var:
		if alias := p.aliases[t]; alias != nil {
			return alias, true
		}
	case *core.Global:
		if p.sources[t.Def].isAlias() {
			return p.fired(rules.Unfold, t, t.Def.Body), true
		}
	}
	return term, false
}

func (p *projector) conditional(t *core.If) core.Term {
	tests := slices.Clone(t.Tests)
	for i, test := range tests {
		tests[i] = p.visit(test)
	}
	next, rule := p.step(core.NewIf(t.Kind, tests, t.Then, t.Else))
	if rule == rules.IfEqZero {
		next, rule = p.step(next)
	}
	if rule != "" {
		return p.visit(next)
	}
	t = next.(*core.If)
	return core.NewIf(t.Kind, t.Tests, p.visit(t.Then), p.visit(t.Else))
}

// straddles reports whether an argument that is not a sum is partly for a λ and partly for its body.
func straddles(t *core.App) bool {
	lam, isLam := t.Func.(*core.Lam)
	if _, isSum := t.Arg.(*core.Sum); !isLam || isSum {
		return false
	}
	own := len(lam.Param.Type().Common(t.Arg.Type()))
	return own > 0 && own < len(t.Arg.Type())
}

func expandArgument(t *core.App) core.Term {
	arg := t.Arg.Type()
	own, _ := arg.Find(t.Func.(*core.Lam).Param.Type().Common(arg))
	return rules.Expand(sharing{}, t.Arg, [][]int{own, arg.Others(own)}, func(sum core.Term) core.Term {
		return core.NewApp(t.Func, sum)
	})
}
