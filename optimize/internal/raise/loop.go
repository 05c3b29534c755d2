package raise

import (
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// loop returns a loop, and where each of its results is. Each item mentions just what its step does,
// so that it needs no more than it did in the source.
func (r *raiser) loop(e *flat.Expr) (core.Term, []path) {
	l := &loopRaiser{raiser: r, primes: map[*flat.Var]*core.Item{}}
	if e.Range() != nil {
		l.head.Range = r.one(e.Range())
	}
	for _, v := range e.Names() {
		l.head.Names = append(l.head.Names, core.NewVar(v.Name, types.Type{v.Type}))
		r.vars[v] = l.head.Names[len(l.head.Names)-1]
	}
	labels, results := names.NewScope(nil), make([]core.Item, len(e.Slots()))
	labels.Reserve(syntax.Blank)
	for i, v := range e.Slots() {
		label := labels.Claim(strings.TrimRight(v.Name, "'"))
		if results[i] = (core.Item{Kind: core.SliceItem, Label: types.Label(label)}); !e.Shape.Slices.Has(i) {
			before := core.NewVar(label, types.Type{v.Type})
			results[i] = core.Item{Label: types.Label(label), Var: before, Next: core.NewVar(label+"'", before.Type()), Start: r.one(e.Starts()[i])}
			r.vars[v] = before
		}
	}
	l.findPrimes(e, results)
	next := l.next(e.Turn())
	for i := range results {
		switch item := &results[i]; {
		case item.Kind == core.SliceItem:
			item.Value, item.Filter = l.element(next, i, e.Slots()[i].Type.Atom)
		case item.Value != nil: // it was a let
		case next == nil:
			item.Value = item.Var
		default:
			item.Value = r.one(next.Args[i])
		}
	}
	var paths []path
	for _, slot := range e.Shape.Outputs {
		paths = append(paths, path{results[slot].Label})
	}
	return core.NewLoop(l.head, append(l.lets, results...)), paths
}

type loopRaiser struct {
	*raiser
	head core.Head
	lets []core.Item
	// primes has the variable whose step is just this let, which its prime can then stand for.
	primes map[*flat.Var]*core.Item
}

// findPrimes takes only the lets that mention their variable. To mention any other as a prime would be to need more.
func (l *loopRaiser) findPrimes(e *flat.Expr, results []core.Item) {
	values, end := map[*flat.Var]*flat.Expr{}, e.Turn()
	for end.IsBinding() || end.Op == flat.If {
		if end.Op == flat.Let && len(end.Vars) == 1 {
			values[end.Vars[0]] = end.Bound()
		}
		end = end.Args[1] // the body of a let, or what follows a while that holds
	}
	for i, step := range end.Args {
		if !e.Shape.Slices.Has(i) && values[step.Var].Mentions(e.Slots()[i:i+1]) {
			l.primes[step.Var] = &results[i]
		}
	}
}

// under makes items of the lets at the top of e, and returns what is under them.
func (l *loopRaiser) under(e *flat.Expr) *flat.Expr {
	for ; e.IsBinding(); e = e.Body() {
		if item := l.primes[e.Vars[0]]; item != nil {
			item.Value, l.vars[e.Vars[0]] = l.one(e.Bound()), item.Next
			continue
		}
		v, value := l.binding(e)
		l.lets = append(l.lets, core.Item{Kind: core.LetItem, Var: v, Value: value})
	}
	return e
}

// next finds the while, and returns the Next of a turn. It returns nil if the loop is sure to stop at once.
func (l *loopRaiser) next(turn *flat.Expr) *flat.Expr {
	switch turn = l.under(turn); turn.Op {
	case flat.If:
		l.head.While = l.one(turn.Test())
		return l.under(turn.Then())
	case flat.Stop:
		l.head.While = &core.Bool{Value: false}
		return nil
	case flat.Next:
		if l.head.Range == nil {
			l.head.While = &core.Bool{Value: true}
		}
		return turn
	}
	panic(turn.Unknown())
}

// element returns what the step of a slice appends, and when. The filter is nil if it always does.
func (l *loopRaiser) element(next *flat.Expr, slot int, slice types.Atom) (value, filter core.Term) {
	if next != nil {
		step := l.under(next.Args[slot])
		if step.Op == flat.If {
			filter, step = l.one(step.Test()), l.under(step.Then())
		}
		if step.Prim.IsAppend() {
			return l.one(step.Right()), filter
		}
	}
	// It stays empty, so any term of the right type will do.
	never := core.NewVar("never", types.Of(slice.Go.Elem))
	return core.NewMu(never, never), &core.Bool{Value: false}
}
