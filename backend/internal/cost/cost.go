// Package cost finds the work that is left in strict code, and says where in the source it comes from, and why.
//
// It follows the way that a call takes while its numbers fit in words.
package cost

import (
	"cmp"
	"fmt"
	"go/token"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/notes"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Note adds to an export's notes the allocations, thunks and recursions that its function reaches.
func Note(root *strict.Func, export *notes.Export) {
	for _, group := range graph.Groups([]*strict.Func{root}, usualCallees) {
		for _, f := range group.Nodes {
			s := &survey{export: export, in: f, repeats: group.Cyclic}
			s.visit(f.Body, cmp.Or(f.At, root.At), "")
			if group.Cyclic {
				s.recursion(group.Nodes, cmp.Or(f.At, root.At))
			}
		}
	}
}

// usualParts leaves out what is done only after an overflow, and what is done once for good.
func usualParts(e *strict.Expr) []*strict.Expr {
	switch e.Op {
	case strict.Attempt:
		return e.Args[:1]
	case strict.Memo, strict.Static:
		return nil
	}
	return e.Args
}

func walk(e *strict.Expr, visit func(*strict.Expr)) {
	visit(e)
	for _, part := range usualParts(e) {
		walk(part, visit)
	}
}

func isUsualCall(from *strict.Func, e *strict.Expr) bool {
	return e.Func != nil && (e.Func.Role != strict.ExactRole || from.Role == strict.ExactRole)
}

func usualCallees(f *strict.Func) (callees []*strict.Func) {
	walk(f.Body, func(e *strict.Expr) {
		if isUsualCall(f, e) {
			callees = append(callees, e.Func)
		}
	})
	return callees
}

// placeOf returns the first place in e, or else outer.
func placeOf(e *strict.Expr, outer source.Pos) (at source.Pos) {
	e.Contains(func(e *strict.Expr) bool { at = e.At; return at.File != nil })
	return cmp.Or(at, outer)
}

// add keeps one cost of a kind for each place, since passes copy code.
func add(export *notes.Export, kind notes.CostKind, at source.Pos, cause string) {
	if !slices.ContainsFunc(export.Costs, func(c notes.Cost) bool { return c.Kind == kind && c.At == at }) {
		export.Costs = append(export.Costs, notes.Cost{Kind: kind, At: at, Cause: cause})
	}
}

// survey goes over one function.
type survey struct {
	export *notes.Export
	in     *strict.Func
	// repeats says that what is being visited is in a loop or a recursion.
	repeats bool
}

// visit takes the place of what is around e, and the name of the variable that e is for.
func (s *survey) visit(e *strict.Expr, at source.Pos, name string) {
	switch at = cmp.Or(e.At, at); e.Op {
	case strict.Delay, strict.Once:
		if !onlyLooksUp(e.Operand()) {
			add(s.export, notes.Thunk, placeOf(e, at), whyLazy(e, name))
		}
	case strict.Lambda, strict.GoLambda:
		if len(e.FreeVars()) > 0 {
			add(s.export, notes.Allocation, at, "this function is passed on as a closure, which holds the values that it uses")
		}
	case strict.Prim:
		if cause := s.allocation(e); cause != "" {
			defer add(s.export, notes.Allocation, at, cause) // what its operands say of the same place comes first
		}
	case strict.Loop, strict.For:
		defer func(outer bool) { s.repeats = outer }(s.repeats)
		s.repeats = true
	}
	s.export.TriesWords = s.export.TriesWords || e.Op == strict.Attempt || e.Func != nil && !isUsualCall(s.in, e)
	for i, part := range usualParts(e) {
		switch name = ""; {
		case e.IsBinding() && i == 0 && len(e.Vars) == 1:
			name = e.Vars[0].Name
		case e.Op == strict.Call:
			name = e.Func.Params[i].Name
		}
		s.visit(part, at, name)
	}
}

// onlyLooksUp reports whether a thunk just takes one result out of another.
func onlyLooksUp(e *strict.Expr) bool {
	return e.Contains(func(e *strict.Expr) bool { return e.Op == strict.Field && e.Operand().Op != strict.Share }) &&
		!e.Contains(func(e *strict.Expr) bool { return e.At.File != nil })
}

func whyLazy(thunk *strict.Expr, name string) string {
	if name == "" || name == flat.Unnamed || name == "results" {
		name = "this"
	}
	has := func(test func(*strict.Expr) bool) bool { return thunk.Operand().Contains(test) }
	why := "it is too long to compute on a guess"
	switch {
	case has((*strict.Expr).CallsGo):
		why = "Go is never called on a guess"
	case has(func(e *strict.Expr) bool { return e.Op == strict.For }):
		why = "a loop is never run on a guess"
	case has(func(e *strict.Expr) bool { return e.Op == strict.Call || e.Op == strict.Apply }):
		why = "a call is never made on a guess"
	case has(func(e *strict.Expr) bool { return e.Op == strict.Force || e.Op == strict.Recall }):
		why = "it uses another thunk"
	case has(func(e *strict.Expr) bool { return e.Op == strict.Prim && !e.Prim.Total }):
		why = "it may panic"
	case has(func(e *strict.Expr) bool { return e.Op == strict.Prim && e.Prim.Cost != prim.Cheap }):
		why = "its time depends on the size of its operands"
	}
	if why = fmt.Sprintf("%s is not sure to be needed, and %s", name, why); thunk.Op == strict.Once {
		return why + "; it takes a flag, and no memory"
	}
	return why
}

// allocation says why an operation takes memory, or returns "".
func (s *survey) allocation(e *strict.Expr) string {
	op, gives := e.Prim, e.Prim.Gives()
	switch isText := func(t types.Atom) bool { return t.Is(types.String) }; {
	case op.IsAppendText():
		return "the text is gathered in a slice, which then becomes a string"
	case op.IsAppend():
		return "this makes a slice"
	case op.Form == prim.Listing && gives.Is(types.Slice) && len(e.Args) > 0:
		return "this list is made anew each time"
	case op.Form == prim.Operator && op.Go == token.ADD && isText(gives):
		return "joining strings makes a new one"
	case op.Form == prim.Conversion && isText(gives) != isText(op.Takes(0)) && !gives.Is(types.Interface):
		return "a conversion to or from a string makes a copy"
	case op.Form == prim.Conversion && gives.Is(types.Interface) && !op.Takes(0).Is(types.Interface, types.Pointer, types.Map) && e.Operand().Literal() == nil:
		return "a value that becomes an interface may be copied to the heap"
	case e.IsOnNat() && e.Type() == strict.Nat && (op == prim.NatAdd || op == prim.NatMul) && s.repeats && s.in.Role != strict.WordRole:
		return "this is on exact numbers, which take memory past 64 bits; they are not tried on words where a recursion calls Go, has a large literal, or takes or gives a function or a thunk"
	}
	return ""
}

// recursion notes each call that the function makes within its own group.
func (s *survey) recursion(group []*strict.Func, at source.Pos) {
	isOwn := func(e *strict.Expr) bool { return slices.Contains(group, e.Func) }
	cause := "work is left to do after this call, and no pass can turn it into a loop"
	switch {
	case s.in.Body.Contains(func(e *strict.Expr) bool { return e.IsSuspension() && e.Contains(isOwn) }):
		cause = "it calls itself from inside a thunk or a closure, so it cannot become a loop"
	case mostOnOnePath(s.in.Body, isOwn) > 1:
		cause = "one call makes several more, so they cannot all become a loop"
	}
	walk(s.in.Body, func(e *strict.Expr) {
		if isOwn(e) {
			add(s.export, notes.Recursion, cmp.Or(e.At, at), cause)
		}
	})
}

// mostOnOnePath returns how many expressions that pass test one run of e may meet. One in a loop counts twice.
func mostOnOnePath(e *strict.Expr, test func(*strict.Expr) bool) (count int) {
	if e.Op == strict.If {
		return mostOnOnePath(e.Test(), test) + max(mostOnOnePath(e.Then(), test), mostOnOnePath(e.Else(), test))
	}
	if test(e) {
		count++
	}
	for _, part := range usualParts(e) {
		count += mostOnOnePath(part, test)
	}
	if e.Op == strict.Loop || e.Op == strict.For {
		count += mostOnOnePath(e.Turn(), test)
	}
	return count
}
