// Package reduce drives the rule table as the paper does: by substitution, under
// λ too, to a normal form.
//
// Each step takes the outermost, leftmost redex. Only if there is none does it
// unroll a μ, and only one whose value is needed. Only if there is none of those
// does it apply δ.
package reduce

import (
	"context"
	"fmt"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/core/instance"
	"github.com/lambdaplus-lang/lambdaplus/optimize/internal/rules"
)

// maxSize is the limit on the nodes of a term.
const maxSize = 100_000

// Step is one rewrite. Before and After are whole terms, and Redex is a part of Before.
type Step struct {
	Rule                 rules.Name
	Before, Redex, After core.Term
}

// LimitError reports a reduction that was cut short.
type LimitError struct{ message string }

func (e *LimitError) Error() string { return e.message }

func limitf(format string, args ...any) *LimitError { return &LimitError{fmt.Sprintf(format, args...)} }

// Normalise returns the normal form of term, or the term so far and an error. Trace may be nil.
func Normalise(ctx context.Context, term core.Term, maxSteps int, trace func(Step)) (core.Term, error) {
	r := newReducer(term, maxSteps)
	for steps := 0; ; steps++ {
		found := r.find(term)
		if r.turnsLeft < 0 {
			return term, stepLimit(maxSteps)
		}
		if found == nil {
			return term, nil
		}
		next, err := r.take(ctx, found, steps, maxSteps)
		if err != nil {
			return term, err
		}
		if trace != nil {
			trace(Step{found.rule, term, found.redex, next})
		}
		term = next
	}
}

type reducer struct {
	// groups has a member of its group for each recursive definition.
	groups    map[*core.Def]*core.Def
	instances *instance.Set
	// room is how much the step that is being taken may still copy.
	room int
	// turnsLeft is how many turns, and steps inside them, the loops may still take.
	turnsLeft int
}

func stepLimit(maxSteps int) *LimitError {
	return limitf("stopped at the limit of %d steps, with no normal form yet; --steps raises the limit", maxSteps)
}

func newReducer(term core.Term, maxSteps int) *reducer {
	r := &reducer{groups: map[*core.Def]*core.Def{}, instances: instance.NewSet(nil), turnsLeft: maxSteps}
	r.addGroups(term)
	return r
}

func (r *reducer) addGroups(term core.Term) {
	for _, group := range core.Groups([]*core.Def{{Body: term}}) {
		for _, def := range group.Nodes {
			if group.Cyclic {
				r.groups[def] = group.Nodes[0]
			}
		}
	}
}

// take returns the whole term after a step, unless that is past a limit.
func (r *reducer) take(ctx context.Context, found *redex, steps, maxSteps int) (core.Term, error) {
	if steps >= maxSteps {
		return nil, stepLimit(maxSteps)
	}
	next := found.plug(found.result)
	if r.room < 0 || core.Exceeds(next, maxSize) {
		return nil, limitf("stopped after %d steps: the next term is past the limit of %d nodes", steps, maxSize)
	}
	return next, ctx.Err()
}

// Allows leaves lets to β, and gives an argument to the parts of a sum before it projects them, as the paper's traces do.
func (r *reducer) Allows(rule rules.Name, t core.Term) bool {
	if rule == rules.CommEE {
		head, _ := spine(t.(*core.Proj).Of)
		_, isSum := head.(*core.Sum)
		return !isSum || head == t.(*core.Proj).Of
	}
	return rule != rules.CommLet
}

func (r *reducer) Bind(v *core.Var, value, body core.Term) core.Term {
	size := core.Size(value)
	return core.Copy(body, func(leaf core.Term) core.Term {
		if leaf != core.Term(v) {
			return nil
		}
		if r.room -= size; r.room < 0 {
			return nil
		}
		return core.Copy(value, nil)
	})
}

func (r *reducer) Share(value core.Term, use func(func() core.Term) core.Term) core.Term {
	size := core.Size(value)
	return use(func() core.Term {
		if r.room -= size; r.room < 0 {
			return value
		}
		return core.Copy(value, nil)
	})
}

// unfold returns the body of def. Recursion among definitions becomes nested μs.
func (r *reducer) unfold(def *core.Def, open map[*core.Def]*core.Var) core.Term {
	if r.groups[def] == nil {
		return core.Copy(def.Body, nil)
	}
	self := core.NewShapedVar(def.Name, def.Shape)
	open[def], r.room = self, r.room-core.Size(def.Body)
	defer delete(open, def)
	return core.NewMu(self, core.Copy(def.Body, func(leaf core.Term) core.Term {
		global, ok := leaf.(*core.Global)
		switch {
		case !ok || r.groups[global.Def] != r.groups[def] || r.room < 0:
			return nil
		case open[global.Def] != nil:
			return open[global.Def]
		}
		return r.unfold(global.Def, open)
	}))
}

// spine returns the function at the bottom of an application, and its arguments in order.
func spine(t core.Term) (head core.Term, args []core.Term) {
	app, ok := t.(*core.App)
	if !ok {
		return t, nil
	}
	head, args = spine(app.Func)
	return head, append(args, app.Arg)
}
