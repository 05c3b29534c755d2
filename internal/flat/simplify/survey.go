package simplify

import (
	"go/token"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
)

// facts is what a round knows of a function when it starts.
type facts struct {
	size int
	uses int
	// loops counts those of the source in it, and its calls of functions that have any.
	loops int
	// breaker marks a function that is never inlined. Every cycle of calls has one.
	breaker bool
	group   *flat.Func // one member of its recursive group, or nil
	// varies marks the parameters to which the recursion can give ever new functions or numbers.
	varies []bool
	// divides marks the parameters that are used as divisors.
	divides []bool
}

// survey returns the functions that roots need, callees first.
func (s *Simplifier) survey() []*flat.Func {
	s.facts = map[*flat.Func]*facts{}
	var order []*flat.Func
	active := map[*flat.Func]bool{}
	var visit func(*flat.Func)
	visit = func(f *flat.Func) {
		if known := s.facts[f]; known != nil {
			known.uses++
			known.breaker = known.breaker || active[f]
			return
		}
		s.facts[f] = &facts{size: f.Body.Size(), uses: 1, varies: make([]bool, len(f.Params)), divides: make([]bool, len(f.Params))}
		active[f] = true
		for _, callee := range f.Callees() {
			visit(callee)
		}
		active[f], order = false, append(order, f)
	}
	for _, root := range s.roots {
		visit(root)
	}
	for _, group := range flat.Groups(s.roots) {
		for _, f := range group.Nodes {
			if group.Cyclic {
				s.facts[f].group = group.Nodes[0]
			}
		}
	}
	for _, f := range order {
		s.surveyParams(f)
	}
	return order
}

func (s *Simplifier) surveyParams(f *flat.Func) {
	own := s.facts[f]
	finite := map[*flat.Var]bool{} // closures that hold no function, of which there are only so many kinds
	f.Body.Walk(func(e *flat.Expr) {
		if e.Op == flat.Loop {
			own.loops++
		} else if e.Op == flat.Call {
			own.loops += min(s.facts[e.Func].loops, 1)
		}
		switch {
		case e.Op == flat.Prim && (e.Prim.Go == token.QUO || e.Prim.Go == token.REM) && e.Prim.Gives().IsWhole():
			if i := slices.Index(f.Params, e.Right().Var); i >= 0 {
				own.divides[i] = true
			}
		case e.Op == flat.Let && e.Bound().Op == flat.Closure:
			for _, v := range e.Vars {
				finite[v] = !holdsFunction(e.Bound())
			}
		case e.Func != nil && own.group != nil && s.facts[e.Func].group == own.group:
			for i, arg := range e.Args {
				if !finite[arg.Var] && !slices.Contains(f.Params, arg.Var) {
					s.facts[e.Func].varies[i] = true
				}
			}
		}
	})
}
