package plan

import (
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
)

// KeepThunksLocal gives a variable and a flag, and no memory of its own, to each thunk that
// is only ever forced by the function that makes it.
//
//	wait := lp.Lazy(func() T { … }); … wait.Force() …   →   wait := func() T { if !hasWait { … }; return waitValue }; … wait() …
func KeepThunksLocal(f *strict.Func) (changed bool) {
	k := &keeper{forcedIn: map[*strict.Var]*strict.Expr{}, escapes: map[*strict.Var]bool{}, isLocal: map[*strict.Var]bool{}}
	if k.survey(f.Body, f.Body); len(k.isLocal) == 0 {
		return false
	}
	var visit func(*strict.Expr) *strict.Expr
	visit = func(e *strict.Expr) *strict.Expr {
		switch e = e.Map(visit); {
		case e.Op == strict.Let && k.isLocal[e.Vars[0]]:
			e.Bound().Op = strict.Once
		case e.Op == strict.Force && k.isLocal[e.Operand().Var]:
			e.Op = strict.Recall
		}
		return e
	}
	f.Body = visit(f.Body)
	return true
}

type keeper struct {
	// forcedIn has the closure, or the whole body, in which each thunk is forced.
	forcedIn         map[*strict.Var]*strict.Expr
	escapes, isLocal map[*strict.Var]bool
}

// survey sees the uses of a thunk before the thunk, whose own work then has its place.
func (k *keeper) survey(e, in *strict.Expr) {
	switch {
	case e.Op == strict.Force && e.Operand().Op == strict.Ref:
		v := e.Operand().Var
		k.escapes[v] = k.escapes[v] || k.forcedIn[v] != nil && k.forcedIn[v] != in
		k.forcedIn[v] = in
		return
	case e.Op == strict.Ref:
		k.escapes[e.Var] = true
	case e.Op == strict.Let && e.Bound().Op == strict.Delay:
		v := e.Vars[0]
		if k.survey(e.Body(), in); !k.escapes[v] && k.forcedIn[v] == in {
			k.isLocal[v] = true
			k.survey(e.Bound().Operand(), in)
		} else {
			delete(k.isLocal, v) // a copy of this let may have been
			k.escapes[v] = true
			k.survey(e.Bound(), in)
		}
		return
	case e.IsSuspension() || e.Op == strict.Memo || e.Op == strict.Share || e.Op == strict.Attempt:
		in = e
	}
	for _, arg := range e.Args {
		k.survey(arg, in)
	}
}
