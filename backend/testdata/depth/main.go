// This program makes one deep call, and prints its answer or its panic.
package main

import (
	"errors"
	"fmt"
	"os"

	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

func weigh(block [512]uint64) lp.Nat { return lp.N(block[7]) }

func through(f func(lp.Nat) lp.Nat, n lp.Nat) lp.Nat { return f(n) }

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
		"thunks":   func(n lp.Nat) lp.Nat { return Thunks(func(x lp.Nat) lp.Nat { return x.Add(lp.N(1)) }, n, true) },
		"callback": func(n lp.Nat) lp.Nat { return Callback(func(lp.Nat) lp.Nat { panic("mine") }, n) },
		"runaway":  func(n lp.Nat) lp.Nat { return Runaway(n, [512]uint64{}) },
	}[os.Args[1]](n))
}
