// This program makes one deep call, and prints its answer or its panic.
package main

import (
	"errors"
	"fmt"
	"os"
	"runtime"

	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

func weigh(block [512]uint64) lp.Nat { return lp.N(block[7]) }

func through(f func(lp.Nat) lp.Nat, n lp.Nat) lp.Nat { return f(n) }

func throughWide(f func(lp.Nat) lp.Nat, n lp.Nat) lp.Nat {
	var scratch [1024]uint64
	k, _ := n.Uint64()
	scratch[k%1024] = 1
	return f(n).Add(lp.N(scratch[(k+1)%1024]))
}

// inlined is small enough for Go to put its array into the frame of its caller.
func inlined(n lp.Nat) lp.Nat {
	var scratch [1024]uint64
	k, _ := n.Uint64()
	scratch[k%1024] = k
	return lp.N(scratch[k*k%1024] + 1)
}

// bottom returns how many MiB each stack takes.
func bottom(lp.Nat) lp.Nat {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return lp.N(stats.StackInuse / uint64(runtime.NumGoroutine()) >> 20)
}

func main() {
	defer func() {
		if fault := recover(); fault != nil {
			err, _ := fault.(error)
			fmt.Println("recovered", errors.Is(err, lp.ErrDepth), fault)
		}
	}()
	n, _ := lp.ParseNat(os.Args[2])
	fmt.Println(map[string]func(lp.Nat) lp.Nat{
		"deep": Deep, "deepExact": DeepExact, "deepPairs": DeepPairs, "closures": Closures,
		"wideCallback": WideCallback, "wideExtern": WideExtern, "stackSize": StackSize,
		"counter":  func(n lp.Nat) lp.Nat { x := lp.N(1 << 63).Mul(lp.N(4)); return Counter(n, x, true).Sub(x) },
		"thunks":   func(n lp.Nat) lp.Nat { return Thunks(func(x lp.Nat) lp.Nat { return x.Add(lp.N(1)) }, n, true) },
		"callback": func(n lp.Nat) lp.Nat { return Callback(func(lp.Nat) lp.Nat { panic("mine") }, n) },
		"runaway":  func(n lp.Nat) lp.Nat { return Runaway(n, [512]uint64{}) },
	}[os.Args[1]](n))
}
