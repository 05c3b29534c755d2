package loops

import (
	"go/token"
	"math/big"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// mergeMutual makes one function of each set that reach each other by tail calls,
// with a parameter that says whose turn it is. That function then becomes a loop.
//
//	even n = … odd (n - 1)    →   group turn n = if turn < 1 then … group 1 (n - 1)
//	odd n = … even (n - 1)                       else … group 0 (n - 1)
func mergeMutual(functions []*strict.Func, trace Trace) {
	for _, group := range graph.Groups(functions, tailCallees) {
		if len(group.Nodes) > 1 {
			trace("mutual loop", merge(group.Nodes))
		}
	}
}

// tailCallees counts a call under an addition too, since an accumulator will make that a tail call.
func tailCallees(f *strict.Func) []*strict.Func {
	var callees []*strict.Func
	var visit func(*strict.Expr) bool
	visit = func(e *strict.Expr) bool {
		if e.Op == strict.Call && slices.Equal(e.Func.Results, f.Results) {
			callees = append(callees, e.Func)
		} else if e.Op == strict.Prim && e.Prim.Go == token.ADD && e.Prim.Commutative {
			e.Left().AnyTail(visit)
			e.Right().AnyTail(visit)
		}
		return false
	}
	f.Body.AnyTail(visit)
	return callees
}

func merge(members []*strict.Func) *strict.Func {
	first := members[0]
	turn := &strict.Var{Name: "turn", Type: strict.Word}
	merged := &strict.Func{Name: first.Name + "Group", Role: first.Role, Params: []*strict.Var{turn}, Results: first.Results}
	// Members share the parameters that have the same type.
	slots, turns := map[*strict.Func][]int{}, map[*strict.Func]*strict.Expr{}
	for i, f := range members {
		turns[f] = strict.NewNumber(strict.Word, big.NewInt(int64(i)))
		for _, param := range f.Params {
			slot := 1
			for slot < len(merged.Params) && (merged.Params[slot].Type != param.Type || slices.Contains(slots[f], slot)) {
				slot++
			}
			if slot == len(merged.Params) {
				merged.Params = append(merged.Params, &strict.Var{Name: param.Name, Type: param.Type})
			}
			slots[f] = append(slots[f], slot)
		}
	}
	enter := func(f *strict.Func, args []*strict.Expr) *strict.Expr {
		all := []*strict.Expr{turns[f]}
		for _, param := range merged.Params[1:] {
			all = append(all, strict.Make(strict.Zero, param.Type))
		}
		for i, slot := range slots[f] {
			all[slot] = args[i]
		}
		return strict.NewCall(merged, all)
	}
	var redirect func(*strict.Expr) *strict.Expr
	redirect = func(e *strict.Expr) *strict.Expr {
		if e = e.Map(redirect); turns[e.Func] != nil {
			return enter(e.Func, e.Args)
		}
		return e
	}
	// Halving the members finds one in logarithmic time.
	var choose func([]*strict.Func) *strict.Expr
	choose = func(some []*strict.Func) *strict.Expr {
		if half := len(some) / 2; half > 0 {
			return strict.NewIf(strict.NewPrim(prim.NatLt, strict.NewRef(turn), turns[some[half]]), choose(some[:half]), choose(some[half:]))
		}
		var own []*strict.Expr
		for _, slot := range slots[some[0]] {
			own = append(own, strict.NewRef(merged.Params[slot]))
		}
		return redirect(some[0].Body.Substitute(some[0].Params, own))
	}
	merged.Body = choose(members)
	for _, f := range members {
		f.Body = enter(f, strict.Refs(f.Params))
	}
	return merged
}
