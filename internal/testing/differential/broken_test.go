package differential

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
)

// A fault is one piece of the compiler made wrong, and what the random programs must then complain of.
var faults = []struct{ name, file, right, wrong, test, complaint string }{
	{
		"a tie the wrong way round", "optimize/internal/rules/apply.go",
		"core.NewSum(arg(), rest)", "core.NewSum(rest, arg())", "OptimiserKeeps", "wrong answer",
	},
	{
		"work copied", "optimize/internal/project/sharing.go",
		"*core.Bool, *core.Sum,", "*core.Bool, *core.App, *core.Prim, *core.Sum,", "OptimiserKeeps", "too much work",
	},
	{
		"a fold that trusts a check", "backend/internal/ranges/fold.go",
		"exactFacts(body", "wordFacts(body", "Agree", "wrong answer from the optimised build",
	},
	{
		"a call of Go made again", "backend/internal/plan/words.go",
		" || e.CallsGo()", "", "Agree", "too many calls",
	},
	{
		"a guess on a long number", "backend/internal/plan/length.go",
		"return l.operands[operand]", "return false", "Agree", "too much memory",
	},
	{
		"a panic on a guess", "backend/internal/plan/eager.go",
		" && e.IsTotal() && isQuick(e)", " && isQuick(e) && !e.Prim.IsAppend()", "TwinsInPlainGo", "builds give",
	},
}

// TestFaultsAreCaught builds this package again with each fault put in, and requires its tests to fail.
func TestFaultsAreCaught(t *testing.T) {
	gotest.SkipIfShort(t, "compiles the compiler again for each fault")
	for _, fault := range faults {
		t.Run(fault.name, func(t *testing.T) {
			t.Parallel()
			path, folder := filepath.Join(gotest.Root(), fault.file), t.TempDir()
			text, err := os.ReadFile(path)
			require.NoError(t, err)
			require.Contains(t, string(text), fault.right)
			broken, overlay := filepath.Join(folder, "broken.go"), filepath.Join(folder, "overlay.json")
			require.NoError(t, os.WriteFile(broken, []byte(strings.Replace(string(text), fault.right, fault.wrong, 1)), 0o666))
			replacement, err := json.Marshal(map[string]map[string]string{"Replace": {path: broken}})
			require.NoError(t, err)
			require.NoError(t, os.WriteFile(overlay, replacement, 0o666))
			out, err := exec.Command("go", "test", "-vet=off", "-overlay", overlay, "-run", fault.test, "-failfast", "-short", "-parallel=1", ".",
				"-programs", "2000", "-shrink=false").CombinedOutput()
			assert.Error(t, err)
			assert.Contains(t, string(out), fault.complaint)
		})
	}
}
