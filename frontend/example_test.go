package frontend_test

import (
	"errors"
	"fmt"

	"github.com/lambdaplus-lang/lambdaplus/frontend"
)

func ExampleCheck() {
	_, err := frontend.Check(frontend.Source{Name: "sum.lp", Text: []byte("def total = 1\ndef next = totl + 1")})
	var faults frontend.Diagnostics
	if errors.As(err, &faults) {
		fmt.Println(faults[0].Line, faults[0].Column, faults[0].Message)
	}
	// Output: 2 12 unknown name "totl"; did you mean "total"?
}

func ExampleFormat() {
	text, _ := frontend.Format(frontend.Source{Name: "sum.lp", Text: []byte("def add(a b:Nat)=a+b")})
	fmt.Print(string(text))
	// Output: def add (a b: Nat) = a + b
}
