package cost

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/notes"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// NoteSecondPasses adds to an export's notes each loop that goes over data which another has gone over.
// It must come before the passes that cut one loop into several.
func NoteSecondPasses(root *strict.Func, export *notes.Export) {
	(&reader{export: export, known: map[*strict.Func][]pass{}, data: map[*strict.Var]*strict.Var{}, isResult: map[*strict.Var]bool{}}).function(root)
}

// pass is one loop over the data in a variable.
type pass struct {
	over *strict.Var
	at   source.Pos
	// waits says that it uses what an earlier loop gave.
	waits bool
}

type reader struct {
	export *notes.Export
	// known has the passes that each function makes over its parameters.
	known map[*strict.Func][]pass
	// data has the variable that another is a part of, or a name for.
	data map[*strict.Var]*strict.Var
	// isResult has the variables that come from a loop over data.
	isResult map[*strict.Var]bool
}

func (r *reader) function(f *strict.Func) []pass {
	if passes, ok := r.known[f]; ok {
		return passes
	}
	r.known[f] = nil
	r.known[f] = slices.DeleteFunc(r.passes(f.Body, f), func(p pass) bool { return !slices.Contains(f.Params, p.over) })
	return r.known[f]
}

// dataOf returns the variable that holds the slice or the string e, or nil.
func (r *reader) dataOf(e *strict.Expr) *strict.Var {
	switch {
	case e.Op == strict.Ref:
		return cmp.Or(r.data[e.Var], e.Var)
	case e.Op == strict.Force, e.Op == strict.Ready, e.Op == strict.Delay, e.Op == strict.Prim && e.Prim.Form == prim.Cutting:
		return r.dataOf(e.Args[0])
	}
	return nil
}

func (r *reader) usesResult(e *strict.Expr) bool {
	return e.Contains(func(e *strict.Expr) bool { return e.Op == strict.Ref && r.isResult[e.Var] })
}

// passes returns the first over each variable that a run of e may make, and notes the later ones.
func (r *reader) passes(e *strict.Expr, in *strict.Func) (made []pass) {
	switch {
	case e.Op == strict.If: // only one of its branches is run
		test, then := r.passes(e.Test(), in), r.passes(e.Then(), in)
		otherwise := slices.DeleteFunc(r.passes(e.Else(), in), func(p pass) bool { return firstOver(then, p.over) != nil })
		return r.inTurn(test, append(then, otherwise...))
	case e.IsBinding():
		made = r.passes(e.Bound(), in)
		for _, v := range e.Vars {
			r.data[v], r.isResult[v] = r.dataOf(e.Bound()), made != nil || r.usesResult(e.Bound())
		}
		return r.inTurn(made, r.passes(e.Body(), in))
	case e.Op == strict.For || e.Op == strict.Loop:
		for _, input := range e.Args[1:] {
			made = r.inTurn(made, r.passes(input, in))
		}
		return r.inTurn(r.inTurn(made, r.ofLoop(e, in)), r.passes(e.Turn(), in))
	}
	for _, part := range usualParts(e) {
		made = r.inTurn(made, r.passes(part, in))
	}
	if e.Op == strict.Call && isUsualCall(in, e) {
		for _, p := range r.function(e.Func) {
			if over := r.dataOf(e.Args[slices.Index(e.Func.Params, p.over)]); over != nil {
				made = r.inTurn(made, []pass{{over, p.at, r.usesResult(e)}})
			}
		}
	}
	return made
}

// ofLoop returns a pass for the range of a loop, and for what it indexes by one of its own variables.
func (r *reader) ofLoop(loop *strict.Expr, in *strict.Func) (made []pass) {
	over := func(data *strict.Expr) {
		if v := r.dataOf(data); v != nil && data.Type().Atom.Is(types.Slice, types.String) && firstOver(made, v) == nil {
			made = append(made, pass{v, placeOf(loop, in.At), r.usesResult(loop)})
		}
	}
	if loop.Op == strict.For && loop.Range() != nil && len(loop.Names()) > 1 && loop.Turn().Mentions(loop.Names()[1]) {
		over(loop.Range())
	}
	for i, v := range loop.Carried() { // as in a recursion on xs[1:]
		isCut := func(e *strict.Expr) bool {
			return e.Op == strict.Prim && e.Prim.Form == prim.Cutting && e.Args[0].Var == v
		}
		if loop.Turn().Contains(isCut) {
			over(loop.Starts()[i])
		}
	}
	loop.Turn().Walk(func(e *strict.Expr) {
		if e.Op == strict.Prim && e.Prim.Form == prim.Indexing && e.Args[1].Mentions(loop.Vars...) && loop.IsInvariant(e.Args[0]) {
			over(e.Args[0])
		}
	})
	return made
}

func firstOver(passes []pass, data *strict.Var) *pass {
	if i := slices.IndexFunc(passes, func(p pass) bool { return p.over == data }); i >= 0 {
		return &passes[i]
	}
	return nil
}

// inTurn returns the passes of earlier and then later, and notes those that go over the same data again.
func (r *reader) inTurn(earlier, later []pass) []pass {
	for _, p := range later {
		first := firstOver(earlier, p.over)
		if first == nil {
			earlier = append(earlier, p)
			continue
		}
		other := "the loop on " + lineOf(first.at, p.at)
		if first.at == p.at {
			other = "an earlier run of this loop"
		}
		cause := "it is not sure to be run with %s, or their turns differ, so the two are not fused"
		if p.waits {
			cause = "it needs what %s gives"
		}
		add(r.export, notes.SecondPass, p.at, fmt.Sprintf("this goes over %s again: "+cause, p.over.Name, other))
	}
	return earlier
}

func lineOf(at, from source.Pos) string {
	switch {
	case at.File == nil:
		return "an earlier line"
	case at.File != from.File:
		return fmt.Sprintf("line %d of %s", at.Line(), at.File.Name)
	}
	return fmt.Sprint("line ", at.Line())
}
