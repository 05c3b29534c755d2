package latency

import (
	"fmt"

	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

func Example() {
	samples := []uint64{1 << 63, 1 << 63, 3}
	fmt.Println(Mean(samples), Peak(samples))
	fmt.Println(Report(samples, lp.N(5)))
	// Output:
	// 6148914691236517206 9223372036854775808
	// 3 18446744073709551619 170141183460469231731687303715884105737 3 9223372036854775808 2 0 2
}
