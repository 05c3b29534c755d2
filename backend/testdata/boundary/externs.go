package program

import (
	"sync"
	"sync/atomic"

	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

type point struct{ x, y int }

// n has the name of a parameter in the .lp file, which must not hide it.
func n(text string) lp.Nat {
	value, _ := lp.ParseNat(text)
	return value
}

var watchedCalls int32

func watched(n lp.Nat) lp.Nat {
	atomic.AddInt32(&watchedCalls, 1)
	return n
}

func refuse(lp.Nat) lp.Nat { panic("refused") }

func inParallel(f func(lp.Nat) lp.Nat) (total lp.Nat) {
	var parts [8]lp.Nat
	var all sync.WaitGroup
	for i := range parts {
		all.Go(func() { parts[i] = f(lp.N(1)) })
	}
	all.Wait()
	for _, part := range parts {
		total = total.Add(part)
	}
	return total
}
