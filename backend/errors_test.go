package backend_test

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
)

func TestWhatGoCannotSay(t *testing.T) {
	cases := map[string]string{
		"export def a : Nat = 1\nexport def A : Nat = 2":       `its Go name A is also that of the export "a"`,
		"export def x' : Nat = 1\nexport def xPrime : Nat = 2": "its Go name XPrime",
		"\nexport def 名 : Nat = 1":                             "no capital form",
		"\nexport def _a : Nat = 1":                            "no capital form",
		"extern def g : Nat = \"F\"\nexport def f : Nat = g":   `also that of the extern binding "F"`,
		"extern type R\nexport def f (r: R) : Nat = 1":         `the extern type "R" has no Go binding`,
		"export def f : Nat = n + 1\nextern def n : Nat":       `the extern "n" has no Go binding`,
	}
	for _, binding := range []string{"", "1", "f()", "f; g", "func() int { return 1 }", "f // x", "f /* x */", "f\n", "a.b", "-x.F", "../x.F", "C.F", "[]int", "_", "`f`"} {
		cases["\nextern def f : Nat = "+strconv.Quote(binding)] = "cannot bind"
	}
	for _, binding := range []string{"", "1", "int; var x", "[f()]int", "struct{ a int `x` }", "int // x", "interface{ M() }", "(int"} {
		cases["\nextern type T = "+strconv.Quote(binding)] = "cannot bind"
	}
	for source, want := range cases {
		for _, naive := range []bool{false, true} {
			_, err := backend.Generate(gotest.Check(t, source), backend.Options{Naive: naive})
			var faults frontend.Diagnostics
			if assert.ErrorAs(t, err, &faults, source) {
				assert.Contains(t, faults[0].Message, want, source)
				assert.Equal(t, 2, faults[0].Line, source)
			}
		}
	}
	_, err := backend.Generate(gotest.Check(t, ""), backend.Options{Package: "p; func init() {}"})
	assert.ErrorContains(t, err, "not a valid name")
}

func TestAFaultOfOursSaysSo(t *testing.T) {
	_, err := backend.Generate(new(frontend.Program), backend.Options{})
	assert.ErrorAs(t, err, new(*frontend.InternalError))
	assert.ErrorContains(t, err, "fault in lambdaplus")
	assert.NotContains(t, err.Error(), "goroutine")
}
