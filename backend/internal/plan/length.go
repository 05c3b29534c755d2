package plan

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/bitset"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// lengths finds the exact numbers that may be long. The others come from small literals by
// small steps, as a counter does, and no program runs long enough to make one of those long.
// It starts from none, and adds until nothing changes.
type lengths struct {
	long    map[*flat.Var]bool
	results map[*flat.Func]bitset.Set
	// operands holds the operands of primitives that may be long.
	operands map[*flat.Expr]bool
	queue    graph.Queue[*flat.Func]
}

func findLengths(roots []*flat.Func) *lengths {
	l := &lengths{long: map[*flat.Var]bool{}, results: map[*flat.Func]bitset.Set{}, operands: map[*flat.Expr]bool{}}
	callers := map[*flat.Func][]*flat.Func{}
	for _, group := range flat.Groups(roots) {
		for _, f := range group.Nodes {
			for _, callee := range f.Callees() {
				callers[callee] = append(callers[callee], f)
			}
			for _, param := range f.Params {
				l.long[param] = f.Root
			}
		}
		l.queue.Add(group.Nodes...)
	}
	l.queue.Drain(func(f *flat.Func) {
		if found := l.results[f].Union(l.expr(f.Body)); found != l.results[f] {
			l.results[f] = found
			l.queue.Add(callers[f]...)
		}
	})
	return l
}

// expr returns which results of e may be long.
func (l *lengths) expr(e *flat.Expr) bitset.Set {
	switch e.Op {
	case flat.If:
		l.expr(e.Test())
		return l.expr(e.Then()).Union(l.expr(e.Else()))
	case flat.Let, flat.Rec:
		for _, v := range e.Vars {
			l.long[v] = l.long[v] || e.Op == flat.Rec
		}
		for _, i := range l.expr(e.Bound()).Indices() {
			l.long[e.Vars[i]] = true
		}
		return l.expr(e.Body())
	case flat.Loop:
		for _, v := range e.Vars {
			l.long[v] = true
		}
	}
	args := bitset.Where(len(e.Args), func(i int) bool { return !l.expr(e.Args[i]).IsEmpty() })
	if e.Func != nil {
		l.pass(e, args)
	}
	switch e.Op {
	case flat.Ref:
		return longIf(l.long[e.Var])
	case flat.Number, flat.Truth:
		return longIf(!e.Value.IsUint64())
	case flat.Literal:
		return bitset.Set{}
	case flat.Prim:
		return longIf(l.operation(e, args))
	case flat.Tuple:
		return args
	case flat.Call:
		return l.results[e.Func]
	case flat.Closure, flat.GoFunc, flat.Apply, flat.Foreign, flat.Loop, flat.Next, flat.Stop:
		return bitset.Below(len(e.Types))
	}
	panic(e.Unknown())
}

func longIf(long bool) bitset.Set { return bitset.Where(1, func(int) bool { return long }) }

// pass gives the arguments of e to its function. Those that a closure gets later may be anything.
func (l *lengths) pass(e *flat.Expr, long bitset.Set) {
	for i, param := range e.Func.Params {
		if (i >= len(e.Args) || long.Has(i)) && !l.long[param] {
			l.long[param] = true
			l.queue.Add(e.Func)
		}
	}
}

func (l *lengths) operation(e *flat.Expr, long bitset.Set) bool {
	for _, i := range long.Indices() {
		l.operands[e.Args[i]] = true
	}
	switch e.Prim {
	case prim.NatAdd: // a sum of two variables may double on every turn
		return !long.IsEmpty() || !e.Left().IsLiteral() && !e.Right().IsLiteral()
	case prim.NatSub, prim.NatDiv:
		return long.Has(0)
	case prim.NatMod:
		return long.Has(0) && (long.Has(1) || !e.Right().IsLiteral() || e.Right().IsNumber(0))
	}
	return e.Prim.Result.Equal(types.Nat) && e.Prim.Form != prim.Conversion
}

// takesConstantTime reports whether the operation e does so even on exact numbers.
func (l *lengths) takesConstantTime(e *flat.Expr) bool {
	isLong := func(operand *flat.Expr) bool { return l.operands[operand] }
	switch e.Prim.Cost {
	case prim.Cheap:
		return true
	case prim.Reading:
		return !isLong(e.Left()) || !isLong(e.Right())
	case prim.Writing, prim.Growing:
		return !slices.ContainsFunc(e.Args, isLong)
	}
	panic("no cost for " + e.Prim.Name)
}
