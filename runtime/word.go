package lp

import "math/bits"

// Overflow is the panic that abandons a computation on machine words.
// Programs are pure, so the caller starts again on exact numbers.
type Overflow struct{}

// OnWords calls compute, and reports whether it finished. It did not if it met
// an [Overflow]. Any other panic goes on.
func OnWords(compute func()) bool {
	finished, tooDeep := attempt(compute)
	if tooDeep {
		panic(ErrDepth)
	}
	return finished
}

// attempt lets ErrDepth unwind the stack before it goes on. Raised again in the
// deferred call, it would take quadratic time to get through nested attempts.
func attempt(compute func()) (finished, tooDeep bool) {
	defer func() {
		fault := recover()
		if tooDeep = fault == ErrDepth; fault != nil && !tooDeep && fault != (Overflow{}) {
			panic(fault)
		}
	}()
	compute()
	return true, false
}

// Word returns a as a machine word, and abandons [OnWords] if it does not fit.
func Word(a Nat) uint64 {
	if a.large != nil {
		panic(Overflow{})
	}
	return a.word
}

// Clamp returns a as a machine word, or the largest word if it does not fit.
func Clamp(a Nat) uint64 { return a.word }

// Add returns a + b, and abandons [OnWords] if it does not fit.
func Add(a, b uint64) uint64 {
	sum := a + b
	if sum < b { // not a, so that a running total is added to where it lies
		panic(Overflow{})
	}
	return sum
}

// Mul returns a × b, and abandons [OnWords] if it does not fit.
func Mul(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	if high != 0 {
		panic(Overflow{})
	}
	return low
}

// Sub returns a - b, or 0 if b is the greater.
func Sub(a, b uint64) uint64 {
	if a < b {
		return 0
	}
	return a - b
}

// Div returns a / b, or 0 if b is 0.
func Div(a, b uint64) uint64 {
	if b == 0 {
		return 0
	}
	return a / b
}

// Mod returns a % b, or a if b is 0.
func Mod(a, b uint64) uint64 {
	if b == 0 {
		return a
	}
	return a % b
}
