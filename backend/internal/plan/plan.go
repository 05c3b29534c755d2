// Package plan decides when each value is computed and how numbers are held, and
// so takes lazy flat functions to strict ones.
//
// A value is computed at once if it is sure to be needed (demand.go) or is too
// cheap to be worth a thunk (eager.go). What a function is sure to need depends on
// which of its results are wanted, so it is compiled once for each such set. Code
// that loops is compiled a second time, on machine words (words.go). A loop whose results
// are not all sure to be needed is split into loops that can each run whole (split.go).
//
//	let x = f n in let y = g n in if x > 0 then y else y * x     x and y are sure to be needed
//	let x = f n in h c x                                         x is a thunk, unless h is sure to need it
package plan

import (
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/bitset"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Functions returns the strict function for each root.
func (p *Plan) Functions() []*strict.Func {
	p = p.settled()
	functions := make([]*strict.Func, len(p.entries))
	for i, entry := range p.entries {
		functions[i] = p.entry(entry)
	}
	for i := 0; i < len(p.waiting); i++ {
		p.waiting[i]()
	}
	moveAttemptsUp(functions)
	return functions
}

// Analyse plans roots and what they need. Unless tuned, the plan is plain call-by-need:
// no strictness, no early arithmetic, and no words.
func Analyse(roots []*flat.Func, tuned bool) *Plan {
	p := &Plan{
		roots:     roots,
		tuned:     tuned,
		shared:    prepare(roots),
		givenToGo: givenToGo(roots),
		variants:  map[*flat.Func][]*variant{},
		protocols: map[flat.Type]*protocol{},

		thunks: map[*strict.Type]*strict.Type{},
	}
	flat.VerifyAfter("prepare", roots)
	p.findDemands(roots)
	if tuned {
		p.lengths = findLengths(roots)
	}
	if p.exact = p.newMode(strict.Nat); tuned {
		p.words = p.newMode(strict.Word)
		p.unifyVariants()
		p.chooseAttempts()
	}
	return p
}

// Plan is what is decided for one program.
type Plan struct {
	roots   []*flat.Func
	tuned   bool
	entries []*variant // one for each root
	// shared holds the function types that are ever applied together with others.
	shared    map[flat.Type]bool
	givenToGo map[types.Atom]bool
	variants  map[*flat.Func][]*variant
	reachable []*variant
	protocols map[flat.Type]*protocol
	lengths   *lengths

	exact, words *mode

	thunks  map[*strict.Type]*strict.Type
	waiting []func() // bodies still to build
}

// variant is a function for callers that are sure to need the results in wanted.
// If that is empty, they still need some result, but cannot say which.
type variant struct {
	*flat.Func
	wanted bitset.Set

	// needed holds the parameters and lets that are then sure to be needed.
	needed map[*flat.Var]bool
	needs  need // the same for callers, by parameter
	// stepNeeds is that for the step alone, if the body is a choice between a base case and a step.
	stepNeeds need
	targets   map[*flat.Expr][]*variant
	loops     map[*flat.Expr]loopFacts
	watchers  []*variant // those that call it

	wordFacts
}

// protocol is how all the closures of one function type are called.
type protocol struct {
	needs    need // by parameter
	watchers []*variant
}

// closure is a variant that has been given its first few arguments.
type closure struct {
	*variant
	captured int
}

func (p *Plan) protocol(t flat.Type) *protocol {
	if p.protocols[t] == nil {
		p.protocols[t] = &protocol{needs: need{diverges: p.tuned}}
	}
	return p.protocols[t]
}

func (v *variant) callees() []*variant {
	var callees []*variant
	v.Body.Walk(func(e *flat.Expr) { callees = append(callees, v.targets[e]...) })
	return callees
}

// neededOf returns which of vars are sure to be needed.
func (v *variant) neededOf(vars []*flat.Var) bitset.Set {
	return bitset.Where(len(vars), func(i int) bool { return v.needed[vars[i]] })
}

var only = bitset.Of(0)

// whenForced is what is wanted of a lazy value with so many results, once something asks for one.
func whenForced(results int) bitset.Set {
	if results == 1 {
		return only
	}
	return bitset.Set{}
}
