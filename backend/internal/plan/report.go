package plan

import (
	"math"
	"math/big"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// maxReported is how many steps of one function get a test of their own. With more, the recover is a small part of its time.
const maxReported = 12

// ReportOverflows lets an attempt on words do without a panic and its recover, which cost more than a short loop does.
// That takes code with no recursion and no closure. Each function in it that may overflow gets one more result, which says that it did not.
//
//	lp.Add(a, b)   →   sum := a + b; if sum < b { return 0, false }
func ReportOverflows(roots []*strict.Func, trace func(pass string, in *strict.Func)) {
	isSimple, mayOverflow := map[*strict.Func]bool{}, map[*strict.Func]bool{}
	callsOnly := func(e *strict.Expr, allowed func(*strict.Func) bool) bool {
		return !e.Contains(func(e *strict.Expr) bool { return e.Func != nil && e.Func.Role == strict.WordRole && !allowed(e.Func) })
	}
	isPlain := func(e *strict.Expr) bool {
		return !e.Contains(isLazy) && callsOnly(e, func(f *strict.Func) bool { return isSimple[f] })
	}
	for _, group := range graph.Groups(roots, (*strict.Func).Callees) {
		if f := group.Nodes[0]; f.Role == strict.WordRole && !group.Cyclic {
			isSimple[f] = isPlain(f.Body) && f.Body.Count(isChecked) <= maxReported
			mayOverflow[f] = f.Body.Contains(isChecked) || !callsOnly(f.Body, func(f *strict.Func) bool { return !mayOverflow[f] })
		}
	}
	functions := strict.Reachable(roots)
	var attempted []*strict.Func
	for _, f := range functions {
		f.Body.Walk(func(e *strict.Expr) {
			if e.Op == strict.Attempt && isPlain(e.OnWords()) {
				e.Mode, attempted = strict.Plain, append(attempted, (&strict.Func{Body: e.OnWords()}).Callees()...)
				trace("report overflow", f)
			}
		})
	}
	onWords := func(f *strict.Func) []*strict.Func {
		return slices.DeleteFunc(f.Callees(), func(f *strict.Func) bool { return f.Role != strict.WordRole })
	}
	for _, f := range graph.Reachable(attempted, onWords) {
		if f.Reports = mayOverflow[f]; f.Reports {
			f.Results = append(slices.Clip(f.Results), strict.Bool)
		}
	}
	for _, f := range functions {
		if f.Reports {
			f.Body = finished(f.Body, f.Results)
		}
		f.Body = spelledOut(f.Body, f.Reports)
	}
}

func isLazy(e *strict.Expr) bool {
	return e.IsSuspension() || slices.ContainsFunc(e.Types, (*strict.Type).IsLazy) || e.Op == strict.Memo || e.Op == strict.Share
}

// isChecked reports whether e itself may overflow.
func isChecked(e *strict.Expr) bool {
	return e.Op == strict.Overflow || e.Op == strict.ToWord || (e.Prim == prim.NatAdd || e.Prim == prim.NatMul) && e.Mode == strict.Checked && e.Type() == strict.Word
}

// spelledOut returns e with a test after each call that reports, and if asked after each other step that may overflow.
func spelledOut(e *strict.Expr, everyStep bool) *strict.Expr {
	switch e = e.Map(func(arg *strict.Expr) *strict.Expr { return spelledOut(arg, everyStep) }); {
	case e.Op == strict.Call && len(e.Types) < len(e.Func.Results):
		vars := strict.NewVars("result", e.Func.Results)
		ok := vars[len(vars)-1]
		ok.Name, e.Types = "ok", e.Func.Results
		return strict.NewLet(vars, e, strict.Unless(strict.Not(strict.NewRef(ok)), strict.NewTuple(strict.Refs(vars[:len(vars)-1])...)))
	case !everyStep || !isChecked(e) || e.Op == strict.Overflow:
		return e
	}
	return strict.BindEach(e.Args, func(int) string { return flat.Unnamed }, func(atoms []*strict.Expr) *strict.Expr { return checked(e.With(atoms...)) })
}

// checked returns a step whose operands are atoms, with its test.
func checked(e *strict.Expr) *strict.Expr {
	largest := new(big.Int).SetUint64(math.MaxUint64)
	if e.Op == strict.ToWord {
		return strict.Unless(strict.NewPrim(prim.NatGt, e.Operand(), strict.NewNumber(strict.Nat, largest)), e)
	}
	a, b := e.Left(), e.Right()
	if e.Mode = strict.Plain; a.Op == strict.Number || a.Op == strict.Zero {
		a, b = b, a
	}
	switch {
	case a.Op != strict.Ref: // Go would refuse the constant
		v := []*strict.Var{{Name: flat.Unnamed, Type: strict.Word}}
		return strict.NewLet(v, a, checked(e.With(strict.NewRef(v[0]), b)))
	case b.Op == strict.Zero || b.IsNumber(0):
		return e
	case b.Op == strict.Number && e.Prim == prim.NatAdd:
		return strict.Unless(strict.NewPrim(prim.NatGt, a, strict.NewNumber(strict.Word, largest.Sub(largest, b.Value))), e)
	case b.Op == strict.Number:
		return strict.Unless(strict.NewPrim(prim.NatGt, a, strict.NewNumber(strict.Word, largest.Div(largest, b.Value))), e)
	case e.Prim == prim.NatAdd:
		return strict.Bind("sum", e, func(sum []*strict.Expr) *strict.Expr {
			return strict.Unless(strict.NewPrim(prim.NatLt, sum[0], b), sum[0])
		})
	}
	halves := []*strict.Var{{Name: "high", Type: strict.Word}, {Name: "product", Type: strict.Word}}
	isLarge := strict.NewPrim(prim.NatNe, strict.NewRef(halves[0]), strict.Whole(strict.Word, 0))
	return strict.NewLet(halves, &strict.Expr{Op: strict.WideMul, Types: strict.TypesOf(halves), Args: []*strict.Expr{a, b}}, strict.Unless(isLarge, strict.NewRef(halves[1])))
}

// finished returns the body of a function with true after its results.
func finished(body *strict.Expr, results []*strict.Type) *strict.Expr {
	return body.MapTails(func(tail *strict.Expr) *strict.Expr {
		switch {
		case tail.Op == strict.Loop:
			return strict.NewLoop(tail.Vars, tail.Starts(), finished(tail.Turn(), results)).Noted(tail.Note)
		case tail.Op == strict.Continue, tail.Op == strict.Overflow, tail.Op == strict.Diverge, tail.Op == strict.Call && tail.Func.Reports:
			tail = tail.With(tail.Args...)
			tail.Types = results
			return tail
		}
		return strict.WithParts(tail, func(parts []*strict.Expr) *strict.Expr {
			return strict.NewTuple(append(slices.Clip(parts), strict.NewTruth(true))...)
		})
	})
}
