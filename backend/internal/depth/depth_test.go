package depth_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/depth"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/stricttest"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

func guarded(t *testing.T, text string) []*strict.Func {
	roots := stricttest.Looped(t, text)
	depth.Guard(roots, func(types.Atom) bool { return false })
	return roots
}

func TestOnlyRecursionIsCounted(t *testing.T) {
	for body, counted := range map[string]bool{"ifZ n a (f (n - 1) (a + 1))": false, "ifZ n a (n - f (n / 2) a)": true} {
		roots := guarded(t, "export def f (n a: Nat) : Nat = "+body)
		f := stricttest.Find(t, roots, strict.WordRole)
		assert.Equal(t, []bool{counted, counted, false}, []bool{f.Frame != nil, f.TakesDepth, roots[0].TakesDepth}, body)
	}
}

func TestARecursionThroughGoIsCounted(t *testing.T) {
	roots := guarded(t, `extern def apply (f: Nat -> Nat) (n: Nat) : Nat = "apply"
		export def via (n: Nat) : Nat = ifZ n 0 (apply via (n - 1) + 1)`)
	assert.NotNil(t, stricttest.Find(t, roots, strict.BarredRole).Frame)
}

func TestAFrameAsksForTheSizeOfAGoValue(t *testing.T) {
	roots := guarded(t, `extern type Block = "[512]uint64"
		extern def weigh : Block -> Nat = "weigh"
		export def f (block: Block) (n: Nat) : Nat = ifZ n (weigh block) (n - f block (n / 2))`)
	assert.NotEmpty(t, stricttest.Find(t, roots, strict.BarredRole).Frame.Unknown)
}

func TestALoopCountsTheLinksOfAChain(t *testing.T) {
	for next, counted := range map[string]bool{`\r: Nat. k (r + n)`: true, `if n < 5 then k else succ`: false} {
		roots := guarded(t, "def go (k: Nat -> Nat) (n: Nat) : Nat = ifZ n (k 0) (go ("+next+") (n - 1))\nexport def f : Nat -> Nat = go pred")
		var links, turns int
		for _, f := range strict.Reachable(roots) {
			f.Body.Walk(func(e *strict.Expr) {
				if e.Op == strict.Continue {
					turns, links = turns+1, links+len(e.Links)
				}
			})
		}
		require.Positive(t, turns, next)
		assert.Equal(t, counted, links > 0, next)
	}
}
