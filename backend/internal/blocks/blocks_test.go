package blocks_test

import (
	"testing"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/stricttest"
)

var fires, spares = stricttest.Fires, stricttest.Spares

// over returns the start of an export that is the result a of a loop.
func over(element, result string) string {
	return "export def f (xs ys: []" + element + ") (k: " + element + ") : " + result + " = let all = for i, x := range xs with "
}

const result = " in all.a"

func TestUnroll(t *testing.T) {
	stricttest.CheckPass(t, "unroll", over("int", "int"), []stricttest.Case{
		fires("a sum", "{a = 0 then a + x}"+result),
		fires("a maximum", "{a = 0 then max a x}"+result),
		fires("a linear recurrence", "{a = 0 then a * k + x}"+result),
		fires("one with a shift", "{a = 0 then (a << 5) - a + x}"+result),
		spares("a recurrence that is not linear", "{a = 1 then a * a + x}"+result),
		spares("a factor that changes", "{a = 1 then a * x + 1}"+result),
		spares("a product after an exclusive or", "{a = 1 then (a ^ x) * 31}"+result),
		spares("a division, which takes longer than the loop's test", "{a = 0 then a + x / k}"+result),
		spares("a loop that may stop anywhere", "{a = 0 then a + x} while x > 0"+result),
	})
	stricttest.CheckPass(t, "unroll", over("float64", "float64"), []stricttest.Case{
		spares("a sum of floats, which must keep its order", "{a = 0.0 then a + x}"+result),
		fires("a choice of floats, in order", "{a = 0.0 then if x > a then x else a}"+result),
	})
}

func TestCountByLibrary(t *testing.T) {
	stricttest.CheckPass(t, "count by library", over("byte", "int"), []stricttest.Case{
		fires("one byte", "{a = 0 then if x == k then a + 1 else a}"+result),
		fires("a test the other way round", "{a = 0 then if x != 10 then a else a + 1}"+result),
		spares("all other bytes", "{a = 0 then if x != 10 then a + 1 else a}"+result),
		spares("a byte that changes", "{a = 0 then if x == ys[i] then a + 1 else a}"+result),
		spares("a count by two", "{a = 0 then if x == k then a + 2 else a}"+result),
	})
	stricttest.CheckPass(t, "count by library", "export def f (s: string) : int = (for _, r := range s with {n = 0 then if r == ", []stricttest.Case{
		fires("an ASCII character", "'a' then n + 1 else n}).n"),
		spares("the character that stands for bad UTF-8", "0xFFFD then n + 1 else n}).n"),
	})
}

func TestCheckBoundsOnce(t *testing.T) {
	stricttest.CheckPass(t, "check bounds once", over("int", "int"), []stricttest.Case{
		fires("a slice read on every turn", "{a = 0 then a + x * ys[i]}"+result),
		spares("one read on some turns", "{a = 0 then if x > 0 then a + ys[i] else a}"+result),
		spares("a loop that may stop before the end", "{a = 0 then a + ys[i]} while x > 0"+result),
		spares("another index", "{a = 0 then a + ys[i / 2]}"+result),
	})
}

func TestTabulate(t *testing.T) {
	stricttest.CheckPass(t, "tabulate", over("byte", "int"), []stricttest.Case{
		fires("tests of one byte", "{a = 0 then if x == 32 || x >= 9 && x <= 13 then a + 1 else a}"+result),
		spares("tests of two", "{a = 0 then if x == 32 || x >= k && x <= 13 then a + 1 else a}"+result),
		spares("a test that panics for some byte", "{a = 0 then if 100 / x > 2 || x == 7 then a + 1 else a}"+result),
	})
}

func TestCountWithoutBranches(t *testing.T) {
	stricttest.CheckPass(t, "count without branches", over("int", "int"), []stricttest.Case{
		fires("two tests", "{a = 0 then if x > 0 && x < k then a + 1 else a}"+result),
		spares("a test that guards the next", "{a = 0 then if x != 0 && k / x > 1 then a + 1 else a}"+result),
		spares("a term that the tests guard", "{a = 0 then if x >= 0 && x < k then a + ys[x] else a}"+result),
	})
}
