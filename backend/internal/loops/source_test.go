package loops_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/loops"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/stricttest"
)

func TestWorkIsTakenOutOfTheLoopsOfTheSource(t *testing.T) {
	for _, c := range []struct {
		name   string
		pass   func(*strict.Func) bool
		items  string
		suffix string
		fires  bool
	}{
		{"a count", loops.CountTurns, "a = 0 then a + 1, b = 0 then b + x", "", true},
		{"a count that is read", loops.CountTurns, "a = 0 then a + 1, b = 0 then b + a", "", false},
		{"a count from 1", loops.CountTurns, "a = 1 then a + 1, b = 0 then b + x", "", true},
		{"a count that may stop", loops.CountTurns, "a = 0 then a + 1, b = 0 then b + x", "while x > 0", false},
		{"one test", loops.ShareTests, "a = 0 then if x > 0 then a + x else 0, b = 0 then if x > 0 then b + a else b", "", true},
		{"two tests", loops.ShareTests, "a = 0 then if x > 0 then a + x else 0, b = 0 then if x > 1 then b + a else b", "", false},
		{"a maximum that is settled", loops.DropSettledExtremes, "a = 5 then max a 5, b = 0 then b + a", "", true},
		{"one that is not", loops.DropSettledExtremes, "a = 5 then max a 6, b = 0 then b + a", "", false},
		{"a minimum that is not", loops.DropSettledExtremes, "a = 5 then min a 4, b = 0 then b + a", "", false},
	} {
		roots := stricttest.Plan(t, "export def f (xs: []int) : {a: int, b: int} = for _, x := range xs with {"+c.items+"} "+c.suffix)
		assert.Equal(t, c.fires, c.pass(roots[0]), c.name)
		assert.NoError(t, strict.Verify(roots), c.name)
	}
}

var fires, spares = stricttest.Fires, stricttest.Spares

func TestLeaveEarly(t *testing.T) {
	stricttest.CheckPass(t, "leave early", "export def f (xs: []int) : {a: Bool, b: int} = for i, x := range xs with ", []stricttest.Case{
		fires("a flag, and the first place", "{a = false then a || x > 0, b = 0 then if a then b else i}"),
		spares("a flag beside a sum", "{a = false then a || x > 0, b = 0 then b + x}"),
		spares("a flag that can change back", "{a = false then !a && x > 0, b = 0 then if a then b else i}"),
	})
}

func TestFuse(t *testing.T) {
	const prelude = `
		def total (xs: []float64) = (for _, x := range xs with {t = 0.0 then t + x}).t
		def above (xs: []float64) (k: float64) = (for _, x := range xs with {t = 0.0 then if x > k then t + 1 else t}).t
		def squares (xs: []float64) = (for _, x := range xs with {all = each x * x}).all
		export def f (xs ys: []float64) : float64 = `
	stricttest.CheckPass(t, "fuse", prelude, []stricttest.Case{
		fires("two loops over one slice", "total xs / above xs 0"),
		fires("a slice that feeds a loop", "total (squares xs)"),
		fires("one whose length is read too", "let s = squares xs in total s / float64 (len s)"),
		fires("a slice that is only counted", "float64 (len (squares xs))"),
		spares("two slices", "total xs / above ys 0"),
		spares("a loop that needs the other's result", "above xs (total xs)"),
		spares("a loop that may not be needed", "if total xs > 0 then above xs 0 else 0"),
		spares("a slice that is read again", "let s = squares xs in total s / s[0]"),
	})
}

func TestBuildStrings(t *testing.T) {
	const loop = "(for _, x := range xs with {a = \"\" then %s}).a"
	stricttest.CheckPass(t, "build strings", "export def f (xs: []string) : string = ", []stricttest.Case{
		fires("text at the end", fmt.Sprintf(loop, `a + " " + x`)),
		fires("text that may start again", fmt.Sprintf(loop, `if x == "" then "" else a + x`)),
		fires("a recursion", `if len xs == 0 then "" else xs[0] + f xs[1:]`),
		spares("text at the start", fmt.Sprintf(loop, "x + a")),
		spares("a string that a test reads", fmt.Sprintf(loop, "if a < x then a + x else a")),
		spares("one that never grows", fmt.Sprintf(loop, `if x != "" then x else a`)),
	})
}

func TestRecursionOverGoDataRunsUpward(t *testing.T) {
	stricttest.CheckPass(t, "run upward", "export def f (xs: []float64) (i: int) (k: int8) : float64 = ", []stricttest.Case{
		fires("an index", "if i >= len xs then 0 else xs[i] + f xs (i + 1) k"),
		fires("the rest of a slice", "if len xs == 0 then 0 else xs[0] + f xs[1:] i k"),
		spares("two elements at a time", "if len xs == 0 then 0 else xs[0] + f xs[2:] i k"),
		spares("a counter that may wrap around", "if k == 0 then 0 else xs[0] + f xs i (k + 1)"),
	})
}

func TestGuardExtremes(t *testing.T) {
	stricttest.CheckPass(t, "guard extremes", "export def f ", []stricttest.Case{
		fires("floats", "(xs: []float64) : float64 = (for _, x := range xs with {a = 0.0 then max a x}).a"),
		spares("integers", "(xs: []int) : int = (for _, x := range xs with {a = 0 then max a x}).a"),
	})
}
