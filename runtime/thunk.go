package lp

import (
	"sync/atomic"
)

// Thunk is a value that is computed when it is first needed.
type Thunk[T any] struct {
	compute func(Depth) T // nil once value is set
	value   T
	// concurrent thunks are never written to: compute keeps the value.
	concurrent bool
}

// forceWords is the frames of Thunk.run and of a small compute, and the thunk that they keep alive.
const forceWords = 22

// Lazy returns a thunk for one goroutine.
func Lazy[T any](compute func(Depth) T) *Thunk[T] { return &Thunk[T]{compute: compute} }

// ConcurrentLazy returns a thunk that several goroutines may force.
func ConcurrentLazy[T any](compute func(Depth) T) *Thunk[T] {
	var cell Cell[T]
	return &Thunk[T]{concurrent: true, compute: func(depth Depth) T { return cell.Get(depth, compute) }}
}

// Ready returns a thunk whose value is known.
func Ready[T any](value T) *Thunk[T] { return &Thunk[T]{value: value} }

// Force returns the value, and computes it if that is still to do.
func (t *Thunk[T]) Force(depth Depth) T {
	if t.compute == nil {
		return t.value
	}
	return t.run(depth)
}

// Pending reports whether Force may still have work to do.
func (t *Thunk[T]) Pending() bool { return t.compute != nil }

// Value returns the value of a thunk that is not pending.
func (t *Thunk[T]) Value() T { return t.value }

func (t *Thunk[T]) run(depth Depth) T {
	if depth = depth.Push(forceWords); depth.Full() {
		return onNewStack(depth, t.run)
	}
	value := t.compute(depth)
	if !t.concurrent {
		t.value, t.compute = value, nil
	}
	return value
}

func onNewStack[T any](depth Depth, compute func(Depth) T) (value T) {
	depth.OnNewStack(func(depth Depth) { value = compute(depth) })
	return value
}

// Deferred is a value, or else a thunk for it. A value that is known takes no memory of its own.
type Deferred[T any] struct {
	value T
	thunk *Thunk[T]
}

// Now returns a value that is known.
func Now[T any](value T) Deferred[T] { return Deferred[T]{value: value} }

// Later returns the value that thunk will compute.
func Later[T any](thunk *Thunk[T]) Deferred[T] { return Deferred[T]{thunk: thunk} }

// Force returns the value, and computes it if that is still to do.
func (d Deferred[T]) Force(depth Depth) T {
	if d.thunk == nil {
		return d.value
	}
	return d.thunk.Force(depth)
}

// Pending reports whether Force may still have work to do.
func (d Deferred[T]) Pending() bool { return d.thunk != nil && d.thunk.Pending() }

// Value returns a value that is not pending.
func (d Deferred[T]) Value() T {
	if d.thunk == nil {
		return d.value
	}
	return d.thunk.value
}

// Cell keeps the value of a top-level constant. The zero Cell is empty.
//
// It takes no lock: goroutines that race compute the same value, and a constant
// that needs itself ends in [ErrDepth] and not in a deadlock.
type Cell[T any] struct{ value atomic.Pointer[T] }

// Get returns the kept value, or else computes and keeps it.
func (c *Cell[T]) Get(depth Depth, compute func(Depth) T) T {
	if kept := c.value.Load(); kept != nil {
		return *kept
	}
	if depth = depth.Push(forceWords); depth.Full() {
		return onNewStack(depth, func(depth Depth) T { return c.Get(depth, compute) })
	}
	value := compute(depth)
	c.value.CompareAndSwap(nil, &value)
	return *c.value.Load()
}

// Unbound stands for an extern with no Go binding, where no answer needs it.
func Unbound[T any](name string) T { panic("extern " + name + " has no Go binding") }
