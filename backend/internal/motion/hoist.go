package motion

import (
	"go/token"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// hoist takes out of each loop the work that is the same on every turn. Go's compiler does not.
//
//	for … x - mean xs …   →   let m = mean xs in for … x - m …
//
// The let is lazy, so a loop with no turns still computes nothing.
func hoist(body *flat.Expr) *flat.Expr {
	moved := false
	var visit func(e *flat.Expr, depth int) *flat.Expr
	visit = func(e *flat.Expr, depth int) *flat.Expr {
		if e.Op != flat.Loop {
			return e.Map(func(arg *flat.Expr) *flat.Expr { return visit(arg, depth) })
		}
		if e = e.Map(func(arg *flat.Expr) *flat.Expr { return visit(arg, depth+1) }); depth >= maxNesting {
			return e
		}
		h := &hoister{varying: map[*flat.Var]bool{}, varies: map[*flat.Expr]bool{}}
		for _, v := range e.Vars {
			h.varying[v] = true
		}
		h.survey(e.Turn())
		return h.block.Scoped(func() *flat.Expr {
			e.Args[0] = h.rest(e.Turn(), false)
			moved = moved || h.moved
			return e
		})
	}
	if body = visit(body, 0); moved {
		return body
	}
	return nil
}

// maxNesting bounds the loops that one expression is looked at for.
const maxNesting = 8

type hoister struct {
	block flat.Block
	// varying has the variables that stay in the loop, and varies the expressions that do.
	varying map[*flat.Var]bool
	varies  map[*flat.Expr]bool
	moved   bool
}

// survey fills in varying and varies.
func (h *hoister) survey(e *flat.Expr) {
	if e.Op == flat.Let {
		h.survey(e.Bound())
		for _, v := range e.Vars {
			h.varying[v] = h.varies[e.Bound()] || !mayMove(e.Bound(), false)
		}
		h.survey(e.Body())
		h.varies[e] = h.varies[e.Bound()] || h.varies[e.Body()]
		return
	}
	if len(e.Vars) > 0 {
		h.varies[e] = slices.ContainsFunc(e.FreeVars(), func(v *flat.Var) bool { return h.varying[v] })
		return
	}
	h.varies[e] = h.varying[e.Var] || e.Op == flat.Next || e.Op == flat.Stop
	for _, arg := range e.Args {
		h.survey(arg)
		h.varies[e] = h.varies[e] || h.varies[arg]
	}
}

// rest returns what is left of e in the loop. IsOnlyRead says that nothing keeps its value.
func (h *hoister) rest(e *flat.Expr, isOnlyRead bool) *flat.Expr {
	switch {
	case e.Op == flat.Let && !h.varying[e.Vars[0]]:
		h.block.Bind(e.Vars, e.Bound())
		h.moved = h.moved || isWork(e.Bound())
		return h.rest(e.Body(), isOnlyRead)
	case e.Op == flat.Let:
		return e.With(h.rest(e.Bound(), false), h.rest(e.Body(), isOnlyRead))
	case !h.varies[e] && len(e.Results()) == 1 && mayMove(e, isOnlyRead) && isWork(e):
		h.moved = true
		return h.block.Name(e)
	case len(e.Vars) > 0: // what could leave it has done so
		return e
	}
	rest := e.With(slices.Clone(e.Args)...)
	for i, arg := range e.Args {
		rest.Args[i] = h.rest(arg, i == 0 && e.Op == flat.Prim && (e.Prim.Form == prim.Indexing || e.Prim.Name == "len"))
	}
	return rest
}

func mayMove(e *flat.Expr, isOnlyRead bool) bool {
	return arePlain(e.Results()) || isOnlyRead && e.Op == flat.Call && e.Results()[0].Atom.Is(types.Slice) && arePlain(types.Of(e.Results()[0].Atom.Go.Elem))
}

// isWork reports whether e takes enough time to be worth a variable of its own.
func isWork(e *flat.Expr) bool {
	operations := 0
	return e.Contains(func(e *flat.Expr) bool {
		if e.Op != flat.Prim {
			return e.Op == flat.Call || e.Op == flat.Loop || e.Op == flat.Apply || e.CallsGo()
		}
		switch op := e.Prim; {
		case op.Form == prim.Operator && op != prim.Not, op.Form == prim.Conversion && op.Gives().Is(types.Float):
			operations++
		case op.Form == prim.Indexing && op.Takes(0).Is(types.Map), op.Name == "has":
			return true
		}
		return operations > 1 || e.Prim.Go == token.QUO || e.Prim.Go == token.REM || e.Prim.Go == token.MUL && !e.Right().IsLiteral() && !e.Left().IsLiteral()
	})
}
