package strict

import (
	"cmp"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/bitset"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// NewLoop returns a loop that takes turn again and again, with vars starting as starts.
func NewLoop(vars []*Var, starts []*Expr, turn *Expr) *Expr {
	return &Expr{Op: Loop, Types: turn.Types, Vars: vars, Args: append([]*Expr{turn}, starts...)}
}

// NewFor returns a loop whose results are the last values of carried.
// Over is nil if it has no range, and then it has no names.
func NewFor(carried, names []*Var, starts []*Expr, over, turn *Expr) *Expr {
	e := &Expr{Op: For, Types: TypesOf(carried), Vars: slices.Concat(carried, names), Args: append([]*Expr{turn}, starts...)}
	if over != nil {
		e.Args = append(e.Args, over)
	}
	return e
}

// Turn returns the body of a Loop or a For.
func (e *Expr) Turn() *Expr { return e.Args[0] }

// Carried returns the variables that a Loop or a For takes from turn to turn.
func (e *Expr) Carried() []*Var {
	if e.Op == For {
		return e.Vars[:len(e.Types)]
	}
	return e.Vars
}

// Starts returns the first value of each of those.
func (e *Expr) Starts() []*Expr { return e.Args[1 : 1+len(e.Carried())] }

// Names returns the variables to which the range of a For gives a value on each turn.
func (e *Expr) Names() []*Var { return e.Vars[len(e.Types):] }

// Range returns what a For goes over, or nil.
func (e *Expr) Range() *Expr {
	if len(e.Names()) == 0 {
		return nil
	}
	return e.Args[len(e.Args)-1]
}

// Breaks reports whether e may end the For around it.
func (e *Expr) Breaks() bool { return e.AnyTail(func(e *Expr) bool { return e.Op == Break }) }

// RewriteFors replaces each loop of the source in f for which change returns something, and reports whether there was any.
func RewriteFors(f *Func, change func(loop *Expr) *Expr) (changed bool) {
	var visit func(*Expr) *Expr
	visit = func(e *Expr) *Expr {
		if e = e.Map(visit); e.Op == For {
			if other := change(e); other != nil {
				other.Walk(func(part *Expr) {
					if part.Op == For || part.Op == Prim {
						part.At = cmp.Or(part.At, e.At)
					}
				})
				e, changed = other, true
			}
		}
		return e
	}
	if f.Body.Contains(func(e *Expr) bool { return e.Op == For }) {
		f.Body = visit(f.Body)
	}
	return changed
}

// WithTurn returns a loop with another turn.
func (e *Expr) WithTurn(turn *Expr) *Expr { return e.With(append([]*Expr{turn}, e.Args[1:]...)...) }

// EachStep reports whether every turn of a loop that goes on has a step for its ith variable that passes test.
func (e *Expr) EachStep(i int, test func(step *Expr) bool) bool {
	return !e.Turn().AnyTail(func(end *Expr) bool { return end.Op == Continue && !test(end.Args[i]) })
}

// Straight returns the lets of a turn that has no branch, and its Continue. That is nil for any other turn.
func (e *Expr) Straight() (lets []*Expr, next *Expr) {
	for next = e.Turn(); next.Op == Let; next = next.Body() {
		lets = append(lets, next)
	}
	if next.Op != Continue {
		return nil, nil
	}
	return lets, next
}

// IsInvariant reports whether part, which stands in a loop, mentions nothing that the loop binds.
func (e *Expr) IsInvariant(part *Expr) bool {
	var used []*Var
	part.Walk(func(e *Expr) {
		if e.Op == Ref {
			used = append(used, e.Var)
		}
	})
	binds := func(e *Expr) bool {
		return slices.ContainsFunc(e.Vars, func(v *Var) bool { return slices.Contains(used, v) })
	}
	return len(used) == 0 || !binds(e) && !e.Turn().Contains(binds)
}

// ReadsElsewhere reports whether a loop mentions its ith variable other than in the steps of that variable.
func (e *Expr) ReadsElsewhere(i int) bool {
	return e.Turn().MapTails(func(end *Expr) *Expr {
		if end.Op != Continue {
			return end
		}
		return end.With(slices.Delete(slices.Clone(end.Args), i, i+1)...)
	}).Mentions(e.Vars[i])
}

// Replacing returns the results of a For, with known[i] for each that is not nil. The loop keeps only the other
// variables, which must not read those. Its range must be an atom.
func (e *Expr) Replacing(known []*Expr) *Expr {
	others := bitset.Where(len(known), func(i int) bool { return known[i] == nil }).Indices()
	if len(others) == 0 {
		return NewTuple(known...)
	}
	results, last := slices.Clone(known), NewVars(flat.Unnamed, types.At(e.Types, others))
	for j, i := range others {
		results[i] = NewRef(last[j])
	}
	turn := e.Turn().MapTails(func(end *Expr) *Expr {
		if end.Op != Continue {
			return &Expr{Op: end.Op, Types: TypesOf(last)}
		}
		return NewContinue(TypesOf(last), types.At(end.Args, others)...)
	})
	return NewLet(last, NewFor(types.At(e.Vars, others), e.Names(), types.At(e.Starts(), others), e.Range(), turn), NewTuple(results...))
}

// WithNamedRange returns use of a For whose range is an atom.
func (e *Expr) WithNamedRange(use func(loop *Expr) *Expr) *Expr {
	name := "all"
	if atom := e.Range().Type().Atom; !atom.Is(types.Slice, types.Array, types.String) {
		name = "turns"
	}
	return Bind(name, e.Range(), func(over []*Expr) *Expr {
		return use(e.With(append(slices.Clone(e.Args[:len(e.Args)-1]), over[0])...))
	})
}
