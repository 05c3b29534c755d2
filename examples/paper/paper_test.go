package paper

import (
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
	"github.com/lambdaplus-lang/lambdaplus/optimize"
)

func load(t *testing.T) (program *frontend.Program, text string) {
	paths, err := filepath.Glob("*.lp")
	require.NoError(t, err)
	for _, path := range paths {
		section, err := os.ReadFile(path)
		require.NoError(t, err)
		text += string(section)
	}
	return gotest.Check(t, text), text
}

func ask(t *testing.T, program *frontend.Program, expression string) *frontend.Program {
	asked, err := frontend.Expressions(program, gotest.Source(expression))
	require.NoError(t, err)
	return asked
}

func lines(t *testing.T, program *frontend.Program, expression string, options optimize.ReduceOptions) []string {
	var out strings.Builder
	require.NoError(t, optimize.Reduce(context.Background(), &out, ask(t, program, expression), options))
	return strings.Split(strings.TrimSpace(out.String()), "\n")
}

func TestExamplesReachThePapersResults(t *testing.T) {
	program, text := load(t)
	require.NotEmpty(t, gotest.Cases(text, "reduce"))
	for _, c := range gotest.Cases(text, "reduce") {
		assert.Equal(t, []string{c[1]}, lines(t, program, c[0], optimize.ReduceOptions{}), c[0])
	}
	for _, c := range gotest.Cases(text, "all") {
		assert.Equal(t, strings.Split(c[1], " | "), lines(t, program, c[0], optimize.ReduceOptions{All: true}), c[0])
	}
	for _, c := range gotest.Cases(text, "test") {
		assert.Equal(t, c[1], gotest.Eval(t, program, c[0]), c[0])
	}
}

// Each step is read back as text, so it is the checker that says what type it has.
func TestEveryStepKeepsItsType(t *testing.T) {
	program, text := load(t)
	for _, c := range gotest.Cases(text, "reduce") {
		want := opaque.Core(ask(t, program, c[0])).Exports()[0].Shape.Type
		trace := lines(t, program, c[0], optimize.ReduceOptions{Trace: true})
		// The long evaluations repeat the same few steps.
		for i, line := range trace[:min(len(trace), 100)] {
			if i < len(trace)-1 {
				require.Contains(t, line, "«")
				_, line, _ = strings.Cut(line, " ")
			}
			got := opaque.Core(ask(t, program, strings.NewReplacer("«", "", "»", "").Replace(line))).Exports()[0].Shape.Type
			require.True(t, want.Equal(got), "%s: %s", c[0], line)
		}
	}
}

func TestTracesUseTheRulesOfTheAppendices(t *testing.T) {
	program, _ := load(t)
	both := []string{"def", "comm_ei", "comm_ee", "comm_μ", "comm_ifZ", "simp", "proj", "dist_i", "β"}
	for name, want := range map[string][]string{"div": append(both, "comm_ifEq", "dβ"), "even": append(both, "tμ", "arith")} {
		used := map[string]bool{}
		trace := lines(t, program, name, optimize.ReduceOptions{Trace: true})
		for _, line := range trace[:len(trace)-1] {
			used[strings.Fields(line)[0]] = true
		}
		assert.ElementsMatch(t, want, slices.Collect(maps.Keys(used)), name)
	}
}
