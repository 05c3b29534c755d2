// Package simplify has the passes that follow the paper's rules. They work on flat
// functions, and never make a program do a piece of work twice.
//
// A round goes over each function once, callees first. It inlines (inline.go), builds
// known functions into their callers (specialise.go, closure.go) and applies the laws of
// the primitives (laws.go). When rounds find no more, dead parameters go (dead.go),
// which may give the rounds more to do. Last, each let sinks to its uses (sink.go).
package simplify

import (
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
)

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

// Simplifier simplifies one program. Its budget holds over all its runs.
type Simplifier struct {
	roots []*flat.Func
	trace Trace
	// limit is the weight past which nothing more is copied.
	limit flat.Weight
	// room is what is left of that in this round, and own what the current function may take even when none is.
	room, own flat.Weight
	started   bool // the first round is over
	changed   bool

	facts       map[*flat.Func]*facts
	specialised map[specialisation]*flat.Func
	generation  map[*flat.Func]int // how many specialisations a function is from the source
	waiting     []*flat.Func
}

// A program may grow by half, and by spareWeight more. In the first round each function
// has ownWeight besides, so that a greedy one starves no other.
const (
	spareWeight = 30 * flat.Line
	ownWeight   = 16 * flat.Line
)

// New returns a simplifier for roots and what they need. Trace may be nil.
func New(roots []*flat.Func, trace Trace) *Simplifier {
	if trace == nil {
		trace = func(Pass, *flat.Func) {}
	}
	return &Simplifier{roots: roots, trace: trace, limit: flat.WeightOf(roots)*3/2 + spareWeight}
}

// Room returns how much the program may still grow by.
func (s *Simplifier) Room() flat.Weight { return s.limit - flat.WeightOf(s.roots) }

// Run simplifies the program in place.
func (s *Simplifier) Run() {
	s.rounds()
	for cycle := 0; cycle < maxCycles && removeDead(s.roots, s.Room(), s.trace); cycle++ {
		flat.VerifyAfter("dead parameters", s.roots)
		s.rounds()
	}
	for _, f := range flat.Reachable(s.roots) {
		Sink(f)
	}
	flat.VerifyAfter("sink", s.roots)
}

func (s *Simplifier) rounds() {
	s.specialised, s.generation = map[specialisation]*flat.Func{}, map[*flat.Func]int{}
	for range maxRounds {
		s.changed, s.room = false, s.Room()
		for _, f := range s.survey() {
			if s.own = 0; !s.started {
				s.own = ownWeight
			}
			for s.waiting = append(s.waiting, f); len(s.waiting) > 0; {
				next := s.waiting[0]
				s.waiting = s.waiting[1:]
				s.function(next)
			}
		}
		flat.VerifyAfter("a round of simplify", s.roots)
		if s.started = true; !s.changed {
			return
		}
	}
}

// afford reports whether a copy of this weight may be made, and if so counts it.
func (s *Simplifier) afford(weight flat.Weight) bool {
	switch {
	case s.room > 0:
		s.room -= weight
	case s.own >= weight:
		s.own -= weight
	default:
		return false
	}
	return true
}

func (s *Simplifier) function(f *flat.Func) {
	if f.Body == nil {
		return
	}
	f.Body = newRewriter(s, f).body(f.Body)
	if facts := s.facts[f]; facts != nil {
		facts.size = f.Body.Size()
	}
}
