package plan

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
)

// wordFacts says whether a call of a variant from exact code first tries machine words.
//
// The attempt covers a whole recursion. If each of its calls made an attempt of
// its own, one overflow at the bottom would cost quadratic time.
//
// It covers no call of Go. That would be made again after an overflow, and Go may call
// back into another attempt, so the repeats would multiply.
type wordFacts struct {
	group   *variant // one member of its recursion, or nil
	counts  bool     // it reaches arithmetic on Nat
	repeats bool     // it reaches a recursion or a loop that does, so words are worth the attempt
	barred  bool     // it reaches a large literal or a call of Go, or gives Go a func, which could outlive the attempt
	covered bool     // every such recursion or loop that it reaches is inside some attempt
	attempt bool

	dispatcher *strict.Func
}

func (p *Plan) chooseAttempts() {
	for _, group := range graph.Groups(p.entries, (*variant).callees) {
		facts, hasLoop := wordFacts{covered: true}, false
		if group.Cyclic {
			facts.group = group.Nodes[0]
		}
		for _, v := range group.Nodes {
			v.Body.Walk(func(e *flat.Expr) {
				facts.barred = facts.barred || e.CallsGo() || e.Op == flat.GoFunc || e.Op == flat.Number && !e.Value.IsUint64()
				facts.counts = facts.counts || v.countsAt(e)
				hasLoop = hasLoop || e.Op == flat.Loop && e.Turn().Contains(v.countsAt)
				for _, callee := range v.targets[e] {
					if callee.Constant { // its closures are on exact numbers
						facts.barred = facts.barred || slices.ContainsFunc(callee.Results, flat.Type.IsFunction)
					} else {
						facts.repeats, facts.barred = facts.repeats || callee.repeats, facts.barred || callee.barred
						facts.covered = facts.covered && callee.covered
					}
				}
			})
		}
		if hasLoop || group.Cyclic && facts.counts {
			facts.repeats, facts.covered = true, false
		}
		for _, v := range group.Nodes {
			v.wordFacts = facts
			v.attempt = facts.repeats && !facts.covered && !facts.barred && p.exact.layouts[v].isFirstOrder()
			v.covered = v.covered || v.attempt
		}
	}
	for _, v := range p.reachable {
		for _, callee := range v.callees() {
			// No attempt further up can cover it, so it makes its own, if its arguments turn out to be computed.
			if v.barred && callee.repeats && !callee.covered && !callee.barred && p.words.layouts[callee].isFirstOrder() {
				callee.attempt = true
			}
		}
	}
}

// countsAt reports whether e itself may do arithmetic on Nat.
func (v *variant) countsAt(e *flat.Expr) bool {
	return e.Op == flat.Prim && e.Prim.IsOnNat() || e.Op == flat.Apply && slices.Contains(e.Types, flat.Nat) ||
		slices.ContainsFunc(v.targets[e], func(callee *variant) bool { return callee.counts && !callee.Constant })
}

// fastest returns the mode in which each variant runs unless a number overflows.
func (p *Plan) fastest() map[*variant]*mode {
	modes := map[*variant]*mode{}
	var attempts []*variant
	for _, v := range p.reachable {
		if modes[v] = p.exact; v.attempt {
			attempts = append(attempts, v)
		}
	}
	for _, v := range graph.Reachable(attempts, (*variant).callees) {
		modes[v] = p.words
	}
	return modes
}

// isFirstOrder reports whether only plain values go in and come out.
func (l *layout) isFirstOrder() bool {
	return l.results.IsEmpty() && !slices.ContainsFunc(l.Results, flat.Type.IsFunction) &&
		!slices.ContainsFunc(l.Params, func(v *flat.Var) bool { return l.lazy[v] || v.Type.IsFunction() })
}

// entry returns what exact code calls for v, from outside its recursion.
func (p *Plan) entry(v *variant) *strict.Func {
	if !v.attempt {
		return p.exact.function(v)
	}
	if v.dispatcher == nil {
		exact, words := p.exact.function(v), p.words.function(v)
		f := &strict.Func{Name: v.Name, At: v.At, Results: exact.Results}
		attempt := &strict.Expr{Op: strict.Attempt, Types: f.Results, Args: make([]*strict.Expr, 2)}
		var wordArgs []*strict.Expr
		for i, param := range exact.Params {
			f.Params = append(f.Params, &strict.Var{Name: param.Name, Type: param.Type})
			arg := strict.NewRef(f.Params[i])
			if wordArgs = append(wordArgs, p.coerce(arg, words.Params[i].Type)); words.Params[i].Type == strict.Word || param.Type.IsLazy() {
				attempt.Args = append(attempt.Args, arg)
			}
		}
		attempt.Args[0] = p.coerceAll(strict.NewCall(words, wordArgs), f.Results)
		attempt.Args[1] = strict.NewCall(exact, strict.Refs(f.Params))
		f.Body, v.dispatcher = attempt, f
		if v.Constant {
			v.dispatcher = &strict.Func{Name: v.Name, Results: f.Results, Body: strict.NewCall(f, nil)}
			f.Name += "Value"
			memoise(v.dispatcher)
		}
	}
	return v.dispatcher
}

// callee returns what code laid out by l calls for v.
func (l *layout) callee(v *variant) *strict.Func {
	if v.Constant || l.mode == l.exact && (v.group == nil || v.group != l.group) {
		return l.entry(v)
	}
	return l.function(v)
}
