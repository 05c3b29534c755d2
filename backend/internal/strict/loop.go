package strict

import (
	"slices"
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
