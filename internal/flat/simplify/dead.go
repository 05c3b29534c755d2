package simplify

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/bitset"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// removeDead removes the parameters that no result depends on, and then the results that
// this or another pass has left without a use. It reports whether it found any.
//
//	go n junk = ifZ n 0 (go (n - 1) (junk * junk) + 2)   →   go n = ifZ n 0 (go (n - 1) + 2)
//
// The paper's rules cannot see these, since an argument is not a projection. A result that
// the source ignores is theirs to cut, and stays here. Room is how much the program
// may grow by, where callers differ in what they need of a function.
func removeDead(roots []*flat.Func, room flat.Weight, trace Trace) bool {
	s := &cutter{trace: trace, deps: findDependencies(roots), made: map[cut]*flat.Func{}, isCut: map[*flat.Func]bool{}, room: room}
	for _, root := range roots {
		s.waiting = append(s.waiting, work{cut{root, bitset.Below(len(root.Params)), bitset.Below(len(root.Results))}, root})
	}
	for i := 0; i < len(s.waiting); i++ {
		w := s.waiting[i]
		s.live = map[*flat.Var]bool{}
		w.into.Body = s.expr(w.source.Body, w.results).Clone(types.At(w.source.Params, w.params.Indices()), w.into.Params)
	}
	return s.changed
}

// cut is a function with only some of its parameters and results.
type cut struct {
	source          *flat.Func
	params, results bitset.Set
}

type work struct {
	cut
	into *flat.Func
}

type cutter struct {
	trace   Trace
	deps    dependencies
	made    map[cut]*flat.Func
	isCut   map[*flat.Func]bool
	room    flat.Weight
	waiting []work
	live    map[*flat.Var]bool
	changed bool
}

var first = bitset.Of(0)

// function returns a cut of f that has at least the wanted results, and all the parameters from keepFrom on.
func (s *cutter) function(f *flat.Func, wanted bitset.Set, keepFrom int) (cut, *flat.Func) {
	cutFor := func(results bitset.Set) cut {
		needs := s.deps.needs(f, results)
		return cut{f, bitset.Where(len(f.Params), func(i int) bool { return i >= keepFrom || needs.Has(i) }), results}
	}
	c := cutFor(s.deps.closed(f, wanted))
	// Two cuts of a constant would each do its work.
	if s.made[c] == nil && (f.Constant || f.Body == nil || s.isCut[f] && s.room < 0) {
		c = cutFor(bitset.Below(len(f.Results)))
	}
	if f.Body == nil {
		return c, f
	}
	if s.made[c] == nil {
		made := &flat.Func{
			Name:     f.Name,
			At:       f.At,
			Params:   flat.Fresh(types.At(f.Params, c.params.Indices())),
			Results:  types.At(f.Results, c.results.Indices()),
			Constant: f.Constant,
		}
		s.note(DeadParam, f, len(made.Params) < len(f.Params))
		s.note(DeadResult, f, len(made.Results) < len(f.Results))
		s.made[c], s.waiting = made, append(s.waiting, work{c, made})
		if s.isCut[f] {
			s.room -= f.Weight()
		}
		s.isCut[f] = true
	}
	return c, s.made[c]
}

func (s *cutter) note(pass Pass, f *flat.Func, happened bool) {
	if happened {
		s.changed = true
		s.trace(pass, f)
	}
}

func (s *cutter) one(e *flat.Expr) *flat.Expr { return s.expr(e, first) }

// expr returns the wanted results of e, and marks the variables that they use.
func (s *cutter) expr(e *flat.Expr, wanted bitset.Set) *flat.Expr {
	switch e.Op {
	case flat.Ref:
		s.live[e.Var] = true
		return e
	case flat.Tuple:
		return flat.NewTuple(e.With(types.At(e.Args, wanted.Indices())...).Map(s.one).Args...)
	case flat.If:
		return flat.NewIf(s.one(e.Test()), s.expr(e.Then(), wanted), s.expr(e.Else(), wanted))
	case flat.Let, flat.Rec:
		return s.let(e, wanted)
	case flat.Call, flat.Closure, flat.GoFunc:
		return s.call(e, wanted)
	case flat.Apply:
		heads, args := e.Split()
		return flat.NewApply(types.At(heads, wanted.Indices()), args).Map(s.one).Placed(e.At)
	case flat.Foreign:
		return pick(e.Map(s.one), bitset.Below(len(e.Types)), wanted)
	case flat.Loop:
		return s.loop(e, wanted)
	case flat.Next, flat.Stop:
		return e.KeepingSlots(wanted).Map(s.one)
	case flat.Number, flat.Truth, flat.Literal, flat.Prim:
		return e.Map(s.one)
	}
	panic(e.Unknown())
}

func (s *cutter) let(e *flat.Expr, wanted bitset.Set) *flat.Expr {
	body := s.expr(e.Body(), wanted)
	if !slices.ContainsFunc(e.Vars, func(v *flat.Var) bool { return s.live[v] }) {
		return body
	}
	used := bitset.Where(len(e.Vars), func(i int) bool { return s.live[e.Vars[i]] || e.Vars[i].Ignored })
	if e.Op == flat.Rec {
		return e.With(s.expr(e.Bound(), bitset.Below(len(e.Vars))), body)
	}
	vars, value := types.At(e.Vars, used.Indices()), s.expr(e.Bound(), used)
	s.changed = s.changed || len(vars) < len(e.Vars) && value.Op != flat.Let
	return flat.NewLet(vars, value, body)
}

func (s *cutter) loop(e *flat.Expr, wanted bitset.Set) *flat.Expr {
	live := s.deps.liveSlots(e, wanted)
	loop := e.Keeping(wanted, live, s.expr(e.Turn(), live))
	for i, input := range loop.Args[1:] {
		loop.Args[1+i] = s.one(input)
	}
	s.changed = s.changed || len(loop.Vars) < len(e.Vars)
	return loop
}

func (s *cutter) call(e *flat.Expr, wanted bitset.Set) *flat.Expr {
	if e.Op == flat.GoFunc {
		wanted = bitset.Below(len(e.Func.Results))
	}
	c, callee := s.function(e.Func, wanted, len(e.Args))
	needs := s.deps.needs(e.Func, wanted)
	call := &flat.Expr{Op: e.Op, Func: callee, Types: e.Types, At: e.At}
	var block flat.Block
	return block.Scoped(func() *flat.Expr {
		for i, arg := range e.Args {
			if needs.Has(i) {
				call.Args = append(call.Args, s.one(arg))
			} else if c.params.Has(i) {
				call.Args = append(call.Args, filler(e.Func.Params[i].Type, &block))
			}
		}
		if e.Op == flat.GoFunc {
			return call
		}
		if e.Op == flat.Closure {
			call.Types = types.At(e.Types, c.results.Indices())
		}
		return pick(call, c.results, wanted)
	})
}

// filler is an argument that only an unwanted result would look at.
func filler(t flat.Type, block *flat.Block) *flat.Expr {
	switch zero := prim.Zero(t.Atom); {
	case t.IsFunction():
	case zero != nil:
		return flat.NewLiteral(t.Atom, zero)
	case t.Atom.Is(types.Slice):
		return flat.NewPrim(prim.List(t.Atom, 0))
	}
	vars := flat.NewVars("unused", []flat.Type{t})
	block.BindRec(vars, flat.NewRef(vars[0]))
	return flat.NewRef(vars[0])
}

// pick returns the wanted results of e, which has the results in has.
func pick(e *flat.Expr, has, wanted bitset.Set) *flat.Expr {
	if has == wanted {
		return e
	}
	vars, all := flat.NewVars(flat.Unnamed, e.Results()), has.Indices()
	var parts []*flat.Expr
	for _, j := range wanted.Indices() {
		parts = append(parts, flat.NewRef(vars[slices.Index(all, j)]))
	}
	return flat.NewLet(vars, e, flat.NewTuple(parts...))
}
