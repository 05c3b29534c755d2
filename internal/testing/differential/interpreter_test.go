package differential

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/interp"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/random"
	"github.com/lambdaplus-lang/lambdaplus/optimize"
)

// A call that takes more steps than this is taken to need a part that never ends.
const maxSteps = 15_000

// allowed is how much work the optimised program may do where the naive one does so much.
func allowed(naive int) int { return 4*naive + 100 }

func evaluate(t gotest.T, program *frontend.Program, call string, limit int) (answer string, steps int) {
	asked, err := frontend.Expressions(program, gotest.Source(call))
	require.NoError(t, err)
	machine := interp.New(context.Background())
	machine.MaxSteps = limit
	answer, err = machine.Print(opaque.Core(asked).Exports()[0].Body)
	if !errors.Is(err, interp.ErrSteps) {
		require.NoError(t, err)
	}
	return answer, machine.Steps
}

// answers returns what the interpreter gives for each of p.Args, or "" where it does not end.
// It requires the same from the printed output of the optimiser, for no more work.
func answers(t gotest.T, p random.Program) []string {
	program := gotest.Check(t, p.Source)
	var optimised []*frontend.Program
	for _, options := range []optimize.Options{{KeepAll: true, RulesOnly: true}, {KeepAll: true}} {
		optimised = append(optimised, gotest.Check(t, gotest.Optimise(t, program, options).String()))
	}
	wanted := make([]string, len(p.Args))
	for i, args := range p.Args {
		var naiveSteps int
		if wanted[i], naiveSteps = evaluate(t, program, p.Call(args), maxSteps); wanted[i] == "" {
			continue
		}
		for _, other := range optimised {
			answer, steps := evaluate(t, other, p.Call(args), 100*maxSteps)
			require.Equal(t, wanted[i], answer, "wrong answer for %v:\n%s\noptimised:\n%s", args, p.Source, other)
			require.LessOrEqual(t, steps, allowed(naiveSteps), "too much work for %v:\n%s\noptimised:\n%s", args, p.Source, other)
		}
	}
	return wanted
}

func TestOptimiserKeepsAnswersAndWork(t *testing.T) {
	for seed := *first; seed < *first+*programs; seed++ {
		checkOrShrink(t, seed, func(t gotest.T, p random.Program) { answers(t, p) })
	}
}

// TestBrokenRulesAreCaught builds this package again with a fault put in, and requires the test above to fail.
func TestBrokenRulesAreCaught(t *testing.T) {
	t.Parallel()
	for _, fault := range []struct{ file, right, wrong, complaint string }{
		{"optimize/internal/rules/apply.go", "core.NewSum(arg(), rest)", "core.NewSum(rest, arg())", "wrong answer"},
		{"optimize/internal/project/sharing.go", "*core.Bool, *core.Sum,", "*core.Bool, *core.App, *core.Prim, *core.Sum,", "too much work"},
	} {
		path, folder := filepath.Join(gotest.Root(), fault.file), t.TempDir()
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		require.Contains(t, string(text), fault.right)
		broken, overlay := filepath.Join(folder, "broken.go"), filepath.Join(folder, "overlay.json")
		require.NoError(t, os.WriteFile(broken, []byte(strings.Replace(string(text), fault.right, fault.wrong, 1)), 0o666))
		replacement, err := json.Marshal(map[string]map[string]string{"Replace": {path: broken}})
		require.NoError(t, err)
		require.NoError(t, os.WriteFile(overlay, replacement, 0o666))

		out, err := exec.Command("go", "test", "-vet=off", "-overlay", overlay, "-run", "TestOptimiserKeepsAnswersAndWork", ".",
			"-programs", "1000", "-rapid.shrinktime", "0s").CombinedOutput()
		assert.Error(t, err)
		assert.Contains(t, string(out), fault.complaint, "with %s", fault.wrong)
	}
}
