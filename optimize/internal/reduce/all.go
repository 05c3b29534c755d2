package reduce

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/optimize/internal/rules"
)

// MaxOutcomes is the limit on the normal forms that All lists.
const MaxOutcomes = 1000

// maxChoices is the limit on the ways to take one step.
const maxChoices = 5000

// All passes to found each normal form that the calculus's free choices allow,
// once, and the one of Normalise first. All paths share maxSteps.
//
// The choices are two: which of several components of one type a projection takes,
// and which of several arguments of one type a λ takes. Each is made by rearranging
// the term just before the rule fires, so the rules themselves stay deterministic.
func All(ctx context.Context, term core.Term, maxSteps int, found func(core.Term)) error {
	r := newReducer(term, maxSteps)
	type state struct {
		term   core.Term
		chosen bool // the choice for its next step is made
	}
	waiting, seen, outcomes := []state{{term: term}}, map[string]bool{}, map[string]bool{}
	for steps := 0; len(waiting) > 0; {
		current := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		next := r.find(current.term)
		if r.turnsLeft < 0 {
			return stepLimit(maxSteps)
		}
		if next == nil {
			if key := spelling(current.term, true); !outcomes[key] {
				if len(outcomes) == MaxOutcomes {
					return limitf("stopped at the limit of %d outcomes; there are more", MaxOutcomes)
				}
				outcomes[key] = true
				found(current.term)
			}
			continue
		}
		if others := alternatives(next); len(others) > 0 && !current.chosen {
			if len(others) >= maxChoices {
				return limitf("stopped at the limit of %d choices for one step", maxChoices)
			}
			for _, other := range slices.Backward(append([]core.Term{current.term}, others...)) {
				if key := spelling(other, false); !seen[key] {
					seen[key], waiting = true, append(waiting, state{other, true})
				}
			}
			continue
		}
		after, err := r.take(ctx, next, steps, maxSteps)
		if err != nil {
			return err
		}
		// Curry only brings the chosen argument to its λ.
		steps, waiting = steps+1, append(waiting, state{after, current.chosen && next.rule == rules.Curry})
	}
	return nil
}

// alternatives returns the whole term with the other choices that the step has.
func alternatives(x *redex) []core.Term {
	var others []core.Term
	switch t := x.redex.(type) {
	case *core.Proj:
		if _, isSum := t.Of.(*core.Sum); isSum {
			choosePicks(t, nil, func(picks []int) bool {
				if !slices.Equal(picks, t.Picks) {
					others = append(others, x.plug(core.NewProj(t.Of, slices.Clone(picks))))
				}
				return len(others) < maxChoices
			})
		}
	case *core.App:
		if _, isLam := t.Func.(*core.Lam); isLam && x.rule != rules.DelayedBeta {
			return reorderings(x)
		}
	}
	return others
}

// choosePicks calls use, until it returns false, with each way to go on from picks to the type of p.
func choosePicks(p *core.Proj, picks []int, use func([]int) bool) bool {
	whole, wanted := p.Of.Type(), p.Type()[len(picks):]
	if len(wanted) == 0 {
		return use(picks)
	}
	start := 0
	if len(picks) > 0 {
		start = picks[len(picks)-1] + 1
	}
	for i := start; i < len(whole); i++ {
		if _, fits := whole[i:].Find(wanted); fits && whole[i] == wanted[0] && !choosePicks(p, append(picks, i), use) {
			return false
		}
	}
	return true
}

// reorderings gives a λ its arguments one by one, with each that it could take coming first.
func reorderings(x *redex) []core.Term {
	whole, outer := x.redex, &redex{path: x.path}
	for len(outer.path) > 0 && outer.path[0].child == 0 {
		if _, isApp := outer.path[0].parent.(*core.App); !isApp {
			break
		}
		whole, outer.path = outer.path[0].parent, outer.path[1:]
	}
	head, args := spine(whole)
	var pieces []core.Term
	for _, arg := range args {
		if sum, ok := arg.(*core.Sum); ok {
			pieces = append(pieces, sum.Parts...)
		} else {
			pieces = append(pieces, arg)
		}
	}
	wanted := head.(*core.Lam).Param.Type()
	var others []core.Term
	for i, piece := range pieces {
		ties := func(earlier core.Term) bool { return len(earlier.Type().Common(piece.Type())) > 0 }
		if len(wanted.Common(piece.Type())) > 0 && slices.ContainsFunc(pieces[:i], ties) {
			others = append(others, outer.plug(core.NewApp(head, slices.Concat(pieces[i:i+1], pieces[:i], pieces[i+1:])...)))
		}
	}
	if len(others) > 0 && len(pieces) > len(args) {
		others = append(others, outer.plug(core.NewApp(head, pieces...)))
	}
	return others
}

// spelling is the same for terms that differ only in the names of their variables,
// and, if unordered, in the order of their sums.
func spelling(term core.Term, unordered bool) string {
	levels := map[*core.Var]int{}
	var spell func(core.Term, int) string
	spell = func(term core.Term, level int) string {
		head := fmt.Sprintf("%T", term)
		switch t := term.(type) {
		case *core.Var:
			return fmt.Sprint("#", levels[t])
		case *core.Global:
			return t.Def.Name
		case *core.Inst:
			head += t.Type().String()
		case *core.Number:
			return t.Value.String()
		case *core.Bool:
			return fmt.Sprint(t.Value)
		case *core.Literal:
			return t.Type().String() + t.Value.ExactString()
		case *core.Loop:
			head += fmt.Sprint(t.Type(), t.Origins)
		case *core.Proj:
			head += fmt.Sprint(t.Picks)
		case *core.Label:
			head += string(t.Label)
		case *core.Unlabel:
			head += string(t.Label)
		case *core.If:
			head += fmt.Sprint(t.Kind)
		case *core.Prim:
			head += fmt.Sprintf("%p", t.Op)
		}
		for _, v := range core.Binders(term) {
			levels[v], level = level, level+1
			for _, c := range v.Type() {
				head += fmt.Sprintf(" %p", c)
			}
		}
		var parts []string
		for _, child := range core.Children(term) {
			parts = append(parts, spell(child, level))
		}
		if _, isSum := term.(*core.Sum); isSum && unordered {
			slices.Sort(parts)
		}
		return "(" + head + " " + strings.Join(parts, " ") + ")"
	}
	return spell(term, 0)
}
