package explain_test

import (
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/explain"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/random"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/twin"
)

var programs = flag.Int("programs", 40, "how many random programs of each kind to try")

var others = map[string]string{"-": "+", "*": "+", "<": ">=", ">": "<=", "==": "!=", "&&": "||", "true": "false", "false": "true", "min": "max", "max": "min"}

// changed returns the source with each number, or else each operator, in the cuts made another.
func changed(text string, cuts []explain.Cut, numbers bool) string {
	file, _ := source.Decode("", []byte(text))
	tokens := syntax.Tokens(file)
	for i, token := range slices.Backward(tokens[:len(tokens)-1]) {
		if !slices.ContainsFunc(cuts, func(cut explain.Cut) bool { return cut.Offset <= token.At.Offset && token.End() <= cut.EndOffset }) {
			continue
		}
		var other string
		switch isLabel := i > 0 && tokens[i-1].Selects || tokens[i+1].Is("=", ":", "]"); {
		case !numbers && (token.Text != "-" && token.Text != "*" || tokens[i-1].EndsOperand()):
			other = others[token.Text]
		case numbers && token.Kind == syntax.NumberToken && !isLabel:
			other = map[bool]string{true: "2", false: "1"}[token.Text == "1"]
		}
		if other != "" {
			text = text[:token.At.Offset] + other + text[token.End():]
		}
	}
	return text
}

var owner = regexp.MustCompile(`\b[a-zA-Z0-9]+_(\pL)`)

// withoutOwners takes the export off the name of each helper. One that several share is named after the first, which may be cut.
func withoutOwners(code string) string { return owner.ReplaceAllString(code, "_$1") }

// tryChanges requires each export's Go to stay the same when what it cuts is changed, and returns how many changes that tried.
func tryChanges(t *testing.T, text string) (tried int) {
	for i, export := range report(t, text).Exports {
		for _, numbers := range []bool{true, false} {
			other := changed(text, export.Cut, numbers)
			if _, err := frontend.CheckWith(frontend.Options{Importer: packages{}}, gotest.Source(other)); other != text && err == nil {
				tried++
				require.Equal(t, withoutOwners(export.Go), withoutOwners(report(t, other).Exports[i].Go), "%s of\n%s\nas\n%s", export.Name, text, other)
			}
		}
	}
	return tried
}

func TestChangingWhatIsCutLeavesTheGoAlone(t *testing.T) {
	t.Run("examples", func(t *testing.T) {
		t.Parallel()
		tried := 0
		for _, text := range cutPrograms {
			tried += tryChanges(t, unmarked(text))
		}
		for _, name := range []string{"latency/latency", "divmod/divmod", "evenodd/evenodd", "fib/fib", "stats/stats", "scores/scores", "bench/workloads/workloads"} {
			if text, err := os.ReadFile(filepath.Join(gotest.Root(), "examples", name+".lp")); assert.NoError(t, err) && !(testing.Short() && strings.Contains(name, "bench")) {
				tried += tryChanges(t, string(text))
			}
		}
		assert.Greater(t, tried, 40)
	})
	for kind, draw := range map[string]func(int) string{
		"on Nat":       func(seed int) string { return random.Programs().Example(seed).Source },
		"generic":      func(seed int) string { return random.Generic().Example(seed).Source },
		"on Go's data": func(seed int) string { return twin.Prelude + twin.Draw(seed).Source },
	} {
		t.Run(kind, func(t *testing.T) {
			t.Parallel()
			count, tried := *programs, 0
			if testing.Short() {
				count = 6
			}
			for seed := range count {
				tried += tryChanges(t, draw(seed+1))
			}
			assert.Greater(t, tried, count/2)
		})
	}
}
