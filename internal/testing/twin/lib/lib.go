// Package lib is the Go that random programs import. Their twins do without it.
package lib

import lp "github.com/lambdaplus-lang/lambdaplus/runtime"

// Named types, and constants of them and of none.
type (
	Count int
	Small int8
	Real  float64
	Text  string
	Flag  bool
	Row   []int
)

const (
	Three Count = 3
	Least Small = -128
	Half  Real  = 0.5
	Seven       = 7
	Tenth       = 0.1
	Word        = "ab"
)

// Box has a field of several kinds.
type Box struct {
	I int
	X float64
	S string
	N lp.Nat
}

// Crate has those fields by embedding.
type Crate struct {
	Box
	K int
}

// Twice is a method for a pointer.
func (b *Box) Twice() int { return 2 * b.I }

// Plus is a method for a value.
func (c Count) Plus(other int) int { return int(c) + other }

// Maybe returns nil unless ok.
func Maybe(ok bool, b Box) *Box {
	if !ok && ^uint(0)>>63 == 0 {
		panic("no box") // qemu, which runs the tests for 386, cannot recover from a nil pointer
	} else if !ok {
		return nil
	}
	return &b
}

// Apply calls back.
func Apply(f func(int) int, n int) int { return f(n) }

// DivMod has two results, and may panic.
func DivMod(a, b int) (int, int) { return a / b, a % b }

// Seq is an iterator that panics if it is used again.
type Seq[T any] func(yield func(int, T) bool)

func once[T any](all []T) Seq[T] {
	used := false
	return func(yield func(int, T) bool) {
		if used {
			panic("a second run")
		}
		used = true
		for i := 0; i < len(all) && yield(i, all[i]); i++ {
		}
	}
}

// Ints returns an iterator.
func Ints(all []int) Seq[int] { return once(all) }

// Floats returns an iterator.
func Floats(all []float64) Seq[float64] { return once(all) }

// Nats returns an iterator.
func Nats(all []lp.Nat) Seq[lp.Nat] { return once(all) }

// Signed, Unsigned, Long, Wide and Huge are constraints.
type (
	Signed   interface{ ~int8 | ~int64 }
	Unsigned interface{ ~uint8 | ~uint32 | ~uint64 }
	Long     interface{ ~int64 }
	Wide     interface{ ~uint32 | ~uint64 }
	Huge     interface{ ~uint64 }
)
