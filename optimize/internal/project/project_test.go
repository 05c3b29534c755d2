package project_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
	"github.com/lambdaplus-lang/lambdaplus/optimize/internal/project"
)

// In go, a needs b, which needs c, and so on to e. Nothing needs z.
const recursion = `def go (k n: Nat) : {a: Nat, b: Nat, c: Nat, d: Nat, e: Nat, y: Nat, z: Nat} =
	ifZ n {a = k, b = k, c = k, d = k, e = k, y = k, z = 77}
	  (let r = go k (n - 1) in {a = r.a + r.b, b = r.b + r.c, c = r.c + r.d, d = r.d + r.e, e = r.e + 1, y = r.y * 2, z = r.z * 77})
`

func TestAResultThatIsNotAskedForIsCut(t *testing.T) {
	for name, text := range map[string]string{
		"directly":                  "export def f (n: Nat) : Nat = go.y 1 n",
		"at the end of a chain":     "export def f (n: Nat) : Nat = go.a 1 n",
		"from a join":               "export def f (n: Nat) : (Nat, Nat) = (go.e, go.y) 1 n",
		"in a choice":               "export def f (n: Nat) : Nat = (ifZ n go.y go.e) 1 n",
		"after a partial call":      "export def f (n: Nat) : Nat = let g = go (n * n) in g.y n + g.e 2",
		"through a local function":  "export def f (n: Nat) : Nat = let g (m: Nat) = go m m in g.y n + g.e 2",
		"under the lets of a value": "def g = let k = go.e 1 9 in \\n: Nat. go k n\nexport def f (n: Nat) : Nat = g.y n",
	} {
		source := gotest.Check(t, recursion+text)
		projected := opaque.Wrap(project.Program(opaque.Core(source), func(def *core.Def) bool { return def.Export }, nil), opaque.Info{})
		assert.Equal(t, gotest.Eval(t, source, "f 5"), gotest.Eval(t, projected, "f 5"), name)
		assert.NotContains(t, projected.String(), "77", name)
	}
}
