package depth

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// frames estimates memory in words. The limit leaves some room for it to fall short.
type frames struct{ isSmall func(types.Atom) bool }

const (
	callWords    = 4 // return address, frame pointer and depth
	closureWords = 10
	// thunkWords is what lp.Thunk counts for the frame of its function.
	thunkWords = 12
)

func (s frames) add(frame *strict.Frame, ts ...*strict.Type) {
	for _, t := range ts {
		switch {
		case t.Kind == strict.PackKind:
			s.add(frame, t.Parts...)
		case t.ByValue:
			frame.Words++
			s.add(frame, t.Parts...)
		case t.Kind == strict.GoKind && !s.isSmall(t.Atom):
			frame.Unknown = append(frame.Unknown, t)
		case t.Kind == strict.GoKind:
			frame.Words += 3
		case t.Kind == strict.NatKind:
			frame.Words += 2
		default:
			frame.Words++
		}
	}
}

func (s frames) ofFunction(f *strict.Func) *strict.Frame {
	frame := &strict.Frame{Words: callWords}
	for _, param := range f.Params {
		s.add(frame, param.Type)
	}
	s.addExpr(frame, f.Body)
	return frame
}

// addExpr counts what e names, what its calls return, and the closures that it makes.
func (s frames) addExpr(frame *strict.Frame, e *strict.Expr) {
	switch e.Op {
	case strict.Delay, strict.Lambda:
		frame.Words += closureWords
		return
	case strict.Once:
		frame.Words += callWords
		s.add(frame, e.Operand().Types...)
	case strict.Ready:
		if !e.Type().ByValue {
			frame.Words += closureWords / 2
		}
	case strict.Call, strict.Apply, strict.Foreign, strict.Force:
		s.add(frame, e.Types...)
	case strict.For:
		if e.CallsGo() { // the turn is a closure, under the frames of the iterator
			frame.Words += 4 * (callWords + closureWords)
		}
	case strict.Prim:
		if e.Type() == strict.Nat { // a call too, whose operands are kept across the next
			s.add(frame, strict.Nat)
		}
	case strict.Let:
		if e.Bound().Op != strict.Call && e.Bound().Op != strict.Prim || e.Bound().Type() == strict.Word {
			s.add(frame, e.Bound().Types...)
		}
	case strict.If:
		var then, otherwise strict.Frame
		s.addExpr(frame, e.Test())
		s.addExpr(&then, e.Then())
		s.addExpr(&otherwise, e.Else())
		frame.Words += max(then.Words, otherwise.Words)
		frame.Unknown = slices.Concat(frame.Unknown, then.Unknown, otherwise.Unknown)
		return
	}
	for _, arg := range e.Args {
		s.addExpr(frame, arg)
	}
}

// mark gives a frame to each large thunk, and to each Continue that lengthens a chain.
// Links holds the variables through which the last turn of the loop is still reachable.
func (s frames) mark(e *strict.Expr, links map[*strict.Var]bool) *strict.Expr {
	reachesBack := func(e *strict.Expr) bool {
		return slices.ContainsFunc(e.Types, (*strict.Type).IsLazy) && e.Contains(func(e *strict.Expr) bool { return links[e.Var] })
	}
	switch {
	case e.Op == strict.Loop:
		return s.markLoop(e)
	case e.IsBinding() && len(links) > 0 && reachesBack(e.Bound()):
		for _, v := range e.Vars {
			links[v] = v.Type.IsLazy()
		}
	}
	e = e.Map(func(arg *strict.Expr) *strict.Expr { return s.mark(arg, links) })
	if e.Op == strict.Delay {
		frame := &strict.Frame{}
		if s.addExpr(frame, e.Operand()); frame.Words > 2*thunkWords || frame.Unknown != nil {
			e.Frame = frame
		}
	}
	return e
}

func (s frames) markLoop(e *strict.Expr) *strict.Expr {
	links := map[*strict.Var]bool{}
	for i, v := range e.Vars {
		if v.Type.IsLazy() && e.Turn().AnyTail(func(tail *strict.Expr) bool { return tail.Op == strict.Continue && tail.Args[i].Var != v }) {
			links[v] = true
		}
	}
	e = e.Map(func(arg *strict.Expr) *strict.Expr { return s.mark(arg, links) })
	if len(links) == 0 {
		return e
	}
	frame := s.ofLink(e.Turn())
	carried := slices.DeleteFunc(slices.Clone(e.Vars), func(v *strict.Var) bool { return !links[v] })
	e.Args[0] = e.Turn().MapTails(func(tail *strict.Expr) *strict.Expr {
		if tail.Op == strict.Continue && slices.ContainsFunc(tail.Args, func(arg *strict.Expr) bool { return lengthens(arg, e.Vars, links) }) {
			tail.Frame, tail.Links = frame, carried
		}
		return tail
	})
	return e
}

// ofLink estimates the heap that one turn of a loop can leave behind: its closures, and the Go values in them.
func (s frames) ofLink(body *strict.Expr) *strict.Frame {
	frame := &strict.Frame{}
	var visit func(e *strict.Expr, captured bool)
	visit = func(e *strict.Expr, captured bool) {
		switch {
		case captured && e.Op == strict.Ref && e.Type().Kind == strict.GoKind:
			s.add(frame, e.Type())
		case !captured && (e.IsSuspension() || e.Op == strict.Ready && !e.Type().ByValue):
			frame.Words += closureWords
		}
		for _, arg := range e.Args {
			visit(arg, captured || e.IsSuspension())
		}
	}
	visit(body, false)
	frame.Words = max(frame.Words, closureWords)
	return frame
}

// lengthens reports whether arg is a new thunk or closure that keeps one of links alive.
func lengthens(arg *strict.Expr, loopVars []*strict.Var, links map[*strict.Var]bool) bool {
	return arg.AnyTail(func(tail *strict.Expr) bool {
		return tail.Type().IsLazy() && !slices.Contains(loopVars, tail.Var) &&
			tail.Contains(func(e *strict.Expr) bool { return links[e.Var] })
	})
}
