package divmod_test

import (
	"fmt"

	"github.com/lambdaplus-lang/lambdaplus/examples/divmod"
	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

func ExampleDivMod() {
	fmt.Println(divmod.DivMod(lp.N(17), lp.N(5)))
	// Output: 3 2
}

func ExampleDiv() {
	fmt.Println(divmod.Div(lp.N(700_000_001), lp.N(7)))
	// Output: 100000000
}
