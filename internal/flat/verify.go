package flat

import (
	"errors"
	"fmt"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Verifying turns on the checks after each pass, of flat code and of the forms that follow it.
// Tests set it before they compile anything.
var Verifying bool

// VerifyAfter panics if Verifying is set and pass has left roots ill formed.
func VerifyAfter(pass string, roots []*Func) {
	if !Verifying {
		return
	}
	if err := Verify(roots); err != nil {
		panic(fmt.Sprintf("after %s: %v", pass, err))
	}
}

// Verify returns the first fault in roots and what they need: a variable out of its scope
// or bound twice, a wrong number of parts, or a wrong type.
func Verify(roots []*Func) error {
	for _, f := range Reachable(roots) {
		if f.Body == nil {
			continue
		}
		v := &verifier{inScope: map[*Var]bool{}}
		v.bind(f.Params)
		v.same("the results", f.Results, v.expr(f.Body))
		v.require(!f.Constant || len(f.Params) == 0, "a constant has parameters")
		if v.fault != nil {
			return fmt.Errorf("in %s: %w", f.Name, v.fault)
		}
	}
	return nil
}

type verifier struct {
	// inScope has every variable that was bound so far, and is false where its scope has ended.
	inScope map[*Var]bool
	fault   error
}

func (v *verifier) require(holds bool, complaint string) {
	if !holds && v.fault == nil {
		v.fault = errors.New(complaint)
	}
}

func (v *verifier) same(what string, wanted, found []Type) {
	if !slices.Equal(wanted, found) {
		v.require(false, "wrong types for "+what)
	}
}

func (v *verifier) bind(vars []*Var) {
	for _, variable := range vars {
		if _, bound := v.inScope[variable]; bound {
			v.require(false, variable.Name+" is bound twice")
		}
		v.inScope[variable] = true
	}
}

// each returns the types of es, each of which must have one result.
func (v *verifier) each(es []*Expr) (ts []Type) {
	for _, e := range es {
		own := v.expr(e)
		v.require(len(own) == 1, "an operand has several results")
		ts = append(ts, own...)
	}
	return ts
}

func (v *verifier) expr(e *Expr) []Type {
	switch e.Op {
	case Ref:
		if !v.inScope[e.Var] {
			v.require(false, e.Var.Name+" is out of scope")
		}
	case Number, Truth:
		v.require(e.Value != nil && e.Value.Sign() >= 0, "a literal has no value")
	case Prim:
		v.require(e.Prim.Step == nil, "succ or pred is left")
		v.same("an operation", slices.Concat(e.Prim.Params...), v.each(e.Args))
	case If:
		v.same("a test", types.Bool, v.expr(e.Test()))
		then := v.expr(e.Then())
		v.same("the branches", then, v.expr(e.Else()))
		return then
	case Let, Rec:
		return v.binding(e, v.expr)
	case Tuple:
		v.require(len(e.Args) > 1, "a tuple has fewer than two parts")
		return v.each(e.Args)
	case Call:
		v.same("a call", TypesOf(e.Func.Params), v.each(e.Args))
	case Closure, GoFunc:
		v.closure(e)
	case Apply:
		heads, args := e.Split()
		given := v.each(args)
		for i, head := range v.each(heads) {
			v.same("an application", Bare(head.Params), given)
			v.same("its result", e.Types[i:i+1], []Type{head.Result()})
		}
	case Foreign:
		v.each(e.Args)
	case Literal:
		v.require(e.Constant != nil, "a literal has no value")
	case Loop:
		v.loop(e)
	case Next, Stop:
		v.require(false, "a turn ends in the wrong place")
	default:
		panic(e.Unknown())
	}
	return e.Results()
}

func (v *verifier) loop(e *Expr) {
	v.same("the starts", TypesOf(e.Slots()), v.each(e.Starts()))
	if e.Range() != nil {
		v.require(len(v.expr(e.Range())[0].Atom.Ranged()) == len(e.Names()), "a range has the wrong names")
	}
	v.bind(e.Vars)
	v.same("a turn", TypesOf(e.Slots()), v.turn(e.Turn()))
	for _, variable := range e.Vars {
		v.inScope[variable] = false
	}
}

func (v *verifier) turn(e *Expr) []Type {
	switch e.Op {
	case Let, Rec:
		return v.binding(e, v.turn)
	case If:
		v.same("a test", types.Bool, v.expr(e.Test()))
		v.same("the branches", v.turn(e.Then()), v.turn(e.Else()))
	case Next:
		v.same("the steps", e.Types, v.each(e.Args))
	default:
		v.require(e.Op == Stop, "a turn does not end")
	}
	return e.Results()
}

func (v *verifier) binding(e *Expr, body func(*Expr) []Type) []Type {
	if e.Op == Rec {
		v.bind(e.Vars)
	}
	if v.same("a let", TypesOf(e.Vars), v.expr(e.Bound())); e.Op == Let {
		v.bind(e.Vars)
	}
	results := body(e.Body())
	for _, variable := range e.Vars {
		v.inScope[variable] = false
	}
	return results
}

func (v *verifier) closure(e *Expr) {
	params := TypesOf(e.Func.Params)
	if len(e.Args) > len(params) || slices.ContainsFunc(e.Args, func(arg *Expr) bool { return !arg.IsAtom() }) {
		v.require(false, "a closure holds too much, or more than atoms")
		return
	}
	v.same("a closure", params[:len(e.Args)], v.each(e.Args))
	if e.Op == GoFunc {
		return
	}
	var results []Type
	for _, t := range e.Types {
		v.same("the parameters of a closure", params[len(e.Args):], Bare(t.Params))
		results = append(results, t.Result())
	}
	v.same("the results of a closure", e.Func.Results, results)
}
