// Package simplify has the passes that follow the paper's rules: inlining,
// constant folding, specialisation on function arguments, and the removal of dead
// parameters and results. They work on flat functions, and never copy work.
package simplify

import "github.com/lambdaplus-lang/lambdaplus/internal/flat"

// Pass names a transformation, for traces.
type Pass string

const (
	Inline     Pass = "inline"
	Specialise Pass = "specialise"
	DeadParam  Pass = "dead parameter"
	DeadResult Pass = "dead result"
)

// Trace is told of each transformation, and of the function that it is done to.
type Trace func(pass Pass, f *flat.Func)

// Each round can expose more to do. The bounds make sure that the passes end.
const (
	maxCycles = 3
	maxRounds = 5
)

// Run simplifies roots and what they need, in place. Trace may be nil.
func Run(roots []*flat.Func, trace Trace) {
	if trace == nil {
		trace = func(Pass, *flat.Func) {}
	}
	size := 0
	for _, f := range flat.Reachable(roots) {
		size += f.Body.Size()
	}
	s := &simplifier{trace: trace, budget: 4*size + 20_000}
	s.rounds(roots)
	for cycle := 0; cycle < maxCycles && slice(roots, trace); cycle++ {
		s.rounds(roots)
	}
	for _, f := range flat.Reachable(roots) {
		Sink(f)
	}
}

type simplifier struct {
	trace Trace
	// budget is how many nodes inlining and specialisation may still copy.
	budget  int
	changed bool

	facts       map[*flat.Func]*facts
	specialised map[specialisation]*flat.Func
	generation  map[*flat.Func]int // how many specialisations a function is from the source
	waiting     []*flat.Func
}

func (s *simplifier) rounds(roots []*flat.Func) {
	s.specialised, s.generation = map[specialisation]*flat.Func{}, map[*flat.Func]int{}
	for range maxRounds {
		s.changed = false
		for _, f := range s.survey(roots) {
			for s.waiting = append(s.waiting, f); len(s.waiting) > 0; {
				next := s.waiting[0]
				s.waiting = s.waiting[1:]
				s.function(next)
			}
		}
		if !s.changed {
			return
		}
	}
}

func (s *simplifier) function(f *flat.Func) {
	if f.Body == nil {
		return
	}
	f.Body = newRewriter(s, f).body(f.Body)
	if facts := s.facts[f]; facts != nil {
		facts.size = f.Body.Size()
	}
}
