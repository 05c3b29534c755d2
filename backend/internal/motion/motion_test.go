package motion_test

import (
	"testing"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/stricttest"
)

var fires, spares = stricttest.Fires, stricttest.Spares

func TestHoist(t *testing.T) {
	stricttest.CheckPass(t, "hoist", "export def f (xs: []int) (k: int) (g: int -> int) (row: int -> []int) : ", []stricttest.Case{
		fires("a call", "int = (for _, x := range xs with {a = 0 then a + x * g k}).a"),
		fires("a division, which may panic", "int = (for _, x := range xs with {a = 0 then a + x * (100 / k)}).a"),
		spares("a call on the element", "int = (for _, x := range xs with {a = 0 then a + g x}).a"),
		spares("a step that is too cheap", "int = (for _, x := range xs with {a = 0 then a + x * (k + 1)}).a"),
		spares("slices that the caller may write to", "[][]int = (for _, x := range xs with {a = each row k}).a"),
	})
}

func TestShareWork(t *testing.T) {
	stricttest.CheckPass(t, "share work", "export def f (k: int) (g: int -> int) (row: int -> []int) : ", []stricttest.Case{
		fires("a call that a test has made", "int = if g k > 0 then g k else 0"),
		spares("calls in two branches", "int = if k > 0 then g k + 1 else g k"),
		spares("other arguments", "int = if g k > 0 then g (k + 1) else 0"),
		spares("slices that the caller may write to", "([]int, []int) = (row k, row k)"),
	})
}

func TestWrapAround(t *testing.T) {
	stricttest.CheckPass(t, "wrap around", "export def f (a b: Nat) : Nat = ", []stricttest.Case{
		fires("the low word", "(a * b + 1) % 18446744073709551616"),
		fires("the low 48 bits", "a * b % 281474976710656"),
		spares("more bits than a word has", "a * b % 36893488147419103232"),
		spares("no power of two", "a * b % 281474976710657"),
		spares("a difference, which stops at 0", "(a * b - 1) % 281474976710656"),
	})
}
