package anyorder_test

import (
	"fmt"

	"github.com/lambdaplus-lang/lambdaplus/examples/anyorder"
	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

func Example() {
	fmt.Println(anyorder.Percent(lp.N(140)), anyorder.AtMost(lp.N(9), lp.N(5)))
	fmt.Println(anyorder.PowerOfTwo(lp.N(70)))
	fmt.Println(anyorder.Thrice(func(n lp.Nat) lp.Nat { return n.Mul(n) }, lp.N(3)))
	// Output:
	// 100 5
	// 1180591620717411303424
	// 6561
}
