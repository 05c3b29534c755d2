package simplify

import (
	"go/constant"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// Inlining puts a copy of a small function in place of its call:
//
//	twice (n * n)   →   let x = n * n in x + x

// Sizes, in nodes, up to which a function is inlined.
const (
	alwaysInline = 24
	inlineOnce   = 120  // if it has one use, or is given a known function
	inlineCycle  = 400  // if its one use is in its own recursion, which may then become a loop
	inlineLoop   = 2000 // if it has one use and a loop, whose inputs then need not be thunks
	inlineBeside = 200  // if it has a loop and its caller has another, since the two may become one
	maxDepth     = 24
	maxFree      = 7 // a constant that is computed anew at each use
)

// call takes simplified arguments.
func (r *rewriter) call(f *flat.Func, args []*flat.Expr) *flat.Expr {
	if r.shouldInline(f, args) && (r.movesOnly(f) || r.afford(f.Body.Weight())) {
		r.trace(Inline, f)
		r.changed = true
		params := flat.Fresh(f.Params)
		body := f.Body.Clone(f.Params, params)
		r.count(body)
		for i := range params {
			r.bind(params[i:i+1], args[i])
		}
		r.depth++
		defer func() { r.depth-- }()
		return r.expr(body)
	}
	if special, rest := r.specialise(f, args); special != nil {
		return r.call(special, rest)
	}
	return flat.NewCall(f, args)
}

// movesOnly reports whether this is the one call of f, so that inlining it copies nothing.
func (r *rewriter) movesOnly(f *flat.Func) bool {
	return r.facts[f].uses == 1 && r.depth == 0 && r.facts[r.in] != nil
}

func (r *rewriter) shouldInline(f *flat.Func, args []*flat.Expr) bool {
	facts := r.facts[f]
	switch {
	case facts == nil || f.Body == nil || facts.breaker || r.depth >= maxDepth:
		return false
	case f.Constant:
		// Its work may move only to another place that is itself run once.
		runsOnce := r.in.Constant || r.in.Root && len(r.in.Params) == 0
		return isFree(f.Body) || facts.uses == 1 && runsOnce && r.depth == 0 && facts.group == nil && facts.size <= inlineCycle
	case facts.size <= alwaysInline+len(args):
		return true
	case facts.uses == 1 && facts.group != nil && r.facts[r.in] != nil && facts.group == r.facts[r.in].group:
		return facts.size <= inlineCycle
	case facts.uses == 1 && facts.group == nil && facts.loops > 0:
		return facts.size <= inlineLoop
	case facts.group == nil && facts.loops > 0 && r.facts[r.in] != nil && r.facts[r.in].loops > facts.loops && facts.size <= inlineBeside:
		return true
	}
	return facts.size <= inlineOnce && (facts.uses == 1 || slices.ContainsFunc(args, r.isClosure))
}

// isFree reports whether the body of a constant costs nothing to repeat.
func isFree(e *flat.Expr) bool {
	switch e.Op {
	case flat.Number:
		return e.Value.BitLen() <= 256
	case flat.Literal:
		return e.Constant.Kind() != constant.String || len(constant.StringVal(e.Constant)) <= 256
	case flat.Prim:
		// Go's compiler works out such arithmetic on the constants of packages, as 48 * time.Hour.
		isArithmetic := e.Prim.Form == prim.Operator && e.Prim.Cost == prim.Cheap && e.IsTotal() && e.Size() <= maxFree
		return len(e.Args) == 0 || isArithmetic && !slices.ContainsFunc(e.Args, func(arg *flat.Expr) bool { return arg.Op == flat.Call || !isFree(arg) })
	case flat.Tuple:
		return !slices.ContainsFunc(e.Args, func(part *flat.Expr) bool { return !isFree(part) })
	case flat.Call:
		return len(e.Args) == 0 && (e.Func.Constant || e.Func.Body == nil)
	}
	return e.Op == flat.Truth
}

func (r *rewriter) isClosure(e *flat.Expr) bool {
	value, _ := r.definition(e)
	return value.Op == flat.Closure
}
