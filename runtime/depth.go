package lp

import (
	"errors"
	"math/bits"
	"reflect"
	"runtime"
)

// ErrDepth is the value of the panic that ends a recursion past the depth limit.
// Recover it, and test for it with [errors.Is].
var ErrDepth = errors.New("recursion is past the depth limit")

// Depth is how much stack a computation has taken. A computation starts at 0.
//
// Go cannot recover from a full stack, so recursive code adds up an estimate of its
// frames. Every so often it stops to see what they really took, and long before
// the stack fills it moves on to a new goroutine.
type Depth int64

const (
	// stackWords leaves a margin below 16 MiB, past which Go would double the stack.
	stackWords = 13 << 17
	// maxStacks makes the limit about 2.3 GiB, or 600 MiB on a 32-bit machine.
	maxStacks = 184 * bits.UintSize / 64
	// maxChainWords bounds the heap of a loop that builds a chain.
	maxChainWords = maxStacks * stackWords * 3 / 4
)

// Push accounts for a frame of about so many machine words.
func (d Depth) Push(words int) Depth {
	if words > stackWords/2 {
		words = stackWords / 2
	}
	return d + Depth(words)<<countShift
}

// Full reports whether the computation must go on through [Depth.OnNewStack].
func (d Depth) Full() bool { return d >= fullCount<<countShift }

// OnNewStack calls f with room for more frames, on a new stack if this one is used up,
// and waits for it. If f panics or ends its goroutine, the same happens to the caller.
// Past the limit it panics with [ErrDepth].
func (d Depth) OnNewStack(f func(Depth)) {
	g := gaugeOf(d)
	if g.resuming {
		f(g.resumed().depth())
		return
	}
	next := g.measured(stackMark())
	switch {
	case next.stacks() >= maxStacks:
		panic(ErrDepth)
	case next.stacks() == g.stacks():
		f(next.depth())
	default:
		onGoroutine(func() {
			next.mark = stackMark()
			f(next.depth())
		})
	}
}

func onGoroutine(f func()) {
	outcome := make(chan func(), 1)
	go func() {
		resume := runtime.Goexit
		defer func() {
			if fault := recover(); fault != nil {
				resume = func() { panic(fault) }
			}
			outcome <- resume
		}()
		f()
		resume = func() {}
	}()
	(<-outcome)()
}

// Words returns the size of a T in machine words, for [Depth.Push].
func Words[T any]() int { return int(reflect.TypeFor[T]().Size() * 8 / bits.UintSize) }

// Chain is the memory that a loop has put into a chain of thunks or closures.
// Such a loop is a recursion whose frames are on the heap, and has a limit too.
type Chain int

// Grow accounts for one more link, and panics with [ErrDepth] past the limit.
func (c *Chain) Grow(words int) {
	if *c += Chain(words); *c > maxChainWords {
		panic(ErrDepth)
	}
}
