package lower_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
)

func TestRoots(t *testing.T) {
	for _, c := range []struct{ name, source, want string }{
		{"the fields of a λ are the results of one function", "export def f (x: Nat) : {low: Nat, high: Nat} = {low = x, high = succ x}", "f(x) = f(x)\nf(x) = ((x + 1), x)"},
		{"a local function takes what it captured", `export def f (x: Nat) : Nat = let g (y: Nat) = x + y in g 1`, "f(x) = f(x)\nf(x) = g(x, 1)\ng(x, y) = (x + y)"},
		{"a constant is fetched where it is used", "def k = 2 * 3\nexport def f (x: Nat) : Nat = x + k",
			"f(x) = f(x)\nf(x) = let k = k() in (x + k)\nk() = (2 * 3)"},
		{"results that part share one closure",
			"def g (x: Nat) = (x, x)\nexport def f (c: Bool) : (Nat, Nat) = ({1 = g.1} & {2 = if c then g.2 else succ}) 5",
			"f(c) = f(c)\nf(c) = let g, g = g[] in let test = c in let v = if test then g else v[] in apply(g, v, 5)\ng(x) = (x, x)\nv(x) = (x + 1)"},
	} {
		assert.Equal(t, c.want, gotest.ShowFlat(gotest.Lower(t, c.source)), c.name)
	}
}
