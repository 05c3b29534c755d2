package plan

import (
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat/simplify"
)

// maxHeight bounds the nesting of Go expressions and closures, on which Go's compiler is slow.
const maxHeight = 40

// prepare gives every joint application atoms for arguments, and moves deeply
// nested expressions into functions. It returns the types that are applied jointly.
func prepare(roots []*flat.Func) map[flat.Type]bool {
	shared := map[flat.Type]bool{}
	for _, f := range flat.Reachable(roots) {
		f.Body = nameJointArguments(spellTables(f.Body), shared)
		simplify.Sink(f)
		outline(f, &f.Body, true)
	}
	return shared
}

func nameJointArguments(e *flat.Expr, shared map[flat.Type]bool) *flat.Expr {
	e = e.Map(func(arg *flat.Expr) *flat.Expr { return nameJointArguments(arg, shared) })
	if e.Op != flat.Apply || len(e.Types) == 1 {
		return e
	}
	heads, _ := e.Split()
	for _, head := range heads {
		shared[head.Results()[0]] = true
	}
	var block flat.Block
	return block.Scoped(func() *flat.Expr { return e.Map(block.Name) })
}

// outline returns the height of what it leaves in slot. Tail positions stay, since they may become loops.
func outline(in *flat.Func, slot **flat.Expr, tail bool) int {
	e, height := *slot, 0
	for i := range e.Args {
		goesOn := i > 0 && (e.IsBinding() || e.Op == flat.If && tail)
		inner := outline(in, &e.Args[i], tail && goesOn || e.Op == flat.Loop && i == 0)
		if !goesOn {
			inner++
		}
		height = max(height, inner)
	}
	if tail || height < maxHeight {
		return height
	}
	*slot = callOf(in, e)
	return 1
}

// callOf returns a call of a new function whose body is e.
func callOf(in *flat.Func, e *flat.Expr) *flat.Expr {
	free := e.FreeVars()
	part := &flat.Func{Name: in.Name + "Part", Params: flat.Fresh(free), Results: e.Results()}
	part.Body = e.Clone(free, part.Params)
	return flat.NewCall(part, flat.Refs(free))
}
