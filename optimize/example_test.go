package optimize_test

import (
	"fmt"
	"log"

	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/optimize"
)

func ExampleProgram() {
	program, err := frontend.Check(frontend.Source{Name: "both.lp", Text: []byte(`
		def both (n: Nat) = {square = n * n, cube = n * n * n}
		export def square : Nat -> Nat = both.square`)})
	if err != nil {
		log.Fatal(err)
	}
	optimised, err := optimize.Program(program, optimize.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(optimised)
	// Output: export def square : Nat -> Nat = \n: Nat. n * n
}
