package evenodd_test

import (
	"fmt"

	"github.com/lambdaplus-lang/lambdaplus/examples/evenodd"
	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

func ExampleEvenOdd() {
	fmt.Println(evenodd.EvenOdd(lp.N(10)))
	// Output: 0 1
}

func ExampleEven() {
	fmt.Println(evenodd.Even(lp.N(700_000_001)))
	// Output: 1
}
