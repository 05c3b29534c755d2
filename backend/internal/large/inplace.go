package large

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// UpdateInPlace lets the loops of f add to and multiply large numbers where they
// lie, as one does with math/big, and not in new memory at each step.
//
//	a, b = b, a.Add(b)   →   a, b = b, lp.AddTo(a, b)
//
// That is safe for a variable that owns its number: it starts as a copy, is read
// only by operations that keep no part of it, and hands it on to one variable at most.
func UpdateInPlace(f *strict.Func) (changed bool) {
	update := func(e *strict.Expr) *strict.Expr {
		o := &owners{vars: e.Carried(), owns: map[*strict.Var]bool{}, givers: map[*strict.Var][]*strict.Var{}}
		for _, v := range e.Carried() {
			o.owns[v] = v.Type == strict.Nat
		}
		for o.changed = true; o.changed; {
			o.changed = false
			o.checkTail(e.Turn())
		}
		e.Args[0] = e.Turn().MapTails(o.rewrite)
		for _, v := range graph.Reachable(o.spent, func(v *strict.Var) []*strict.Var { return o.givers[v] }) {
			changed = true
			if start := &e.Starts()[slices.Index(e.Vars, v)]; !(*start).IsSmallLiteral() {
				*start = strict.Make(strict.Own, strict.Nat, *start)
			}
		}
		return e
	}
	strict.RewriteFors(f, update)
	f.Body = f.Body.MapLoops(update)
	return changed
}

type owners struct {
	vars    []*strict.Var
	owns    map[*strict.Var]bool
	changed bool
	// spent holds the variables that are changed in place, and givers those that hand their numbers to each variable.
	spent  []*strict.Var
	givers map[*strict.Var][]*strict.Var
}

// makesNew reports whether e is an operation whose result shares no memory with its operands.
// Mod may return its first operand.
func makesNew(e *strict.Expr) bool {
	return e.IsOnNat() && e.Prim != prim.NatMod || e.Op == strict.ToNat || e.Op == strict.IsShort || e.Op == strict.Clamp
}

func (o *owners) disown(v *strict.Var) {
	if o.owns[v] {
		o.owns[v], o.changed = false, true
	}
}

// escape disowns the variables whose numbers the value of e may keep.
func (o *owners) escape(e *strict.Expr) {
	if e.IsSuspension() {
		e.Walk(func(e *strict.Expr) { o.disown(e.Var) })
		return
	}
	o.disown(e.Var)
	for _, arg := range e.Args {
		if !makesNew(e) || arg.Op != strict.Ref {
			o.escape(arg)
		}
	}
}

func (o *owners) checkTail(e *strict.Expr) {
	switch {
	case !e.Continues(): // the loop is over, and its numbers are never changed again
	case e.Op == strict.If:
		o.escape(e.Test())
		o.checkTail(e.Then())
		o.checkTail(e.Else())
	case e.IsBinding():
		if o.escape(e.Bound()); e.Op == strict.Set {
			o.disown(e.Vars[0])
		}
		o.checkTail(e.Body())
	default:
		for i, arg := range e.Args {
			again := slices.ContainsFunc(e.Args[:i], func(earlier *strict.Expr) bool { return earlier.Var == arg.Var })
			if arg.Op == strict.Ref && o.owns[arg.Var] && o.owns[o.vars[i]] && !again {
				continue
			}
			if o.escape(arg); !makesNew(arg) && !arg.IsSmallLiteral() {
				o.disown(o.vars[i])
			}
		}
	}
}

// rewrite spends an owner on the one operation of a Continue that mentions it.
func (o *owners) rewrite(e *strict.Expr) *strict.Expr {
	if e.Op != strict.Continue {
		return e
	}
	args := slices.Clone(e.Args)
	for i, arg := range args {
		if o.owns[arg.Var] {
			o.givers[o.vars[i]] = append(o.givers[o.vars[i]], arg.Var)
		}
		if arg.Prim != prim.NatAdd && arg.Prim != prim.NatMul || arg.Mode != strict.Checked || isSmallStep(arg) {
			continue
		}
		for side, operand := range arg.Args {
			elsewhere := func(other *strict.Expr) bool { return other != arg && other.Mentions(operand.Var) }
			if o.owns[operand.Var] && !slices.ContainsFunc(e.Args, elsewhere) && !arg.Args[1-side].Mentions(operand.Var) {
				args[i] = arg.With(operand, arg.Args[1-side])
				args[i].Mode, o.spent = strict.InPlace, append(o.spent, operand.Var)
				break
			}
		}
	}
	return e.With(args...)
}

// isSmallStep recognises a counter, which is not worth the trouble.
func isSmallStep(e *strict.Expr) bool {
	return e.Prim == prim.NatAdd && slices.ContainsFunc(e.Args, (*strict.Expr).IsSmallLiteral)
}
