package fib_test

import (
	"fmt"

	"github.com/lambdaplus-lang/lambdaplus/examples/fib"
	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

func ExampleFib() {
	fmt.Println(fib.Fib(lp.N(10)))
	fmt.Println(fib.Fib(lp.N(200)))
	// Output:
	// 55
	// 280571172992510140037611932413038677189525
}
