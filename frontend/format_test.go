package frontend_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/random"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/twin"
	"github.com/lambdaplus-lang/lambdaplus/optimize"
)

func format(t gotest.T, text string) string {
	formatted, err := frontend.Format(gotest.Source(text))
	require.NoError(t, err, text)
	return string(formatted)
}

func TestLayout(t *testing.T) {
	assert.Equal(t, `// Kept apart.

type P = {a: Nat, b: Nat}
extern def g (p: P) : Nat = "g"

// Doc.
def f (x: Nat) = λy: Nat. (x + 1_000) * y // beside
def r = {
  a = 1, // first
  // second
  b = 2,
}
`, format(t, "\n\n// Kept apart.\n\n\ntype P={a:Nat,b:Nat,} extern def g(p:P):Nat=\"g\"\n\n// Doc.\ndef f(x:Nat)=\nλy:Nat.(x+1_000)*y   // beside\ndef r={a=1,// first\n// second\nb=2}"))
}

var (
	gap     = regexp.MustCompile(`\d\.\d|\)\[|import .*|[ (){},.]`)
	comment = regexp.MustCompile(`//.*`)
)

func anyProgram(t *rapid.T) string {
	if rapid.Bool().Draw(t, "on Go data") {
		return twin.Prelude + twin.Draw(rapid.IntRange(0, 1<<20).Draw(t, "seed")).Source
	}
	return random.Programs().Draw(t, "program").Source
}

// meaning is the same for two texts only if they check to the same terms.
func meaning(t gotest.T, text string) string {
	return regexp.MustCompile(`(?m)^//.*\n`).ReplaceAllString(gotest.Check(t, text).String(), "")
}

func TestFormatKeepsMeaningAndCommentsAndIsIdempotent(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		count := 0
		text := gap.ReplaceAllStringFunc(anyProgram(t), func(mark string) string {
			if count++; len(mark) > 1 {
				return mark // a float, an index or an import, which must stay in one piece
			}
			switch rapid.IntRange(0, 200).Draw(t, "comment") {
			case 101, 102, 103:
				return fmt.Sprintf("%s // c%d\n", mark, count)
			case 104, 105:
				return fmt.Sprintf(" // c%d\n\n // d\n%s", count, mark)
			}
			return mark
		})
		formatted := format(t, text)
		require.Equal(t, comment.FindAllString(text, -1), comment.FindAllString(formatted, -1))
		require.Equal(t, formatted, format(t, formatted))
		require.Equal(t, meaning(t, text), meaning(t, formatted))
	})
}

func TestPrintThenParse(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		printed := gotest.Check(t, anyProgram(t)).String()
		require.Equal(t, printed, gotest.Check(t, printed).String())
		require.Equal(t, printed, format(t, printed))
	})
}

func TestPrintingSurvivesShadowedBuiltins(t *testing.T) {
	program := gotest.Check(t, "type Nat = Bool\ndef not (x: Nat) = 1\ndef succ = 5\ndef f (b: Nat) = let rec g (c: Bool) : Bool = if c then g false else b in (if g b then not b else succ) + pred 3")
	for _, p := range []*frontend.Program{program, gotest.Optimise(t, program, optimize.Options{KeepAll: true})} {
		assert.Equal(t, "(3, 7)", gotest.Eval(t, gotest.Check(t, p.String()), "(f true, f false)"))
	}
}

// FuzzFrontEnd requires that no text makes the front end fail in itself, and that what it accepts prints and formats.
func FuzzFrontEnd(f *testing.F) {
	paths, _ := filepath.Glob("../testdata/conformance/*")
	onGoData, _ := filepath.Glob("../testdata/go-data/*.*")
	for seed := range 10 {
		f.Add(twin.Prelude + twin.Draw(seed).Source)
	}
	for _, path := range append(paths, onGoData...) {
		text, err := os.ReadFile(path)
		require.NoError(f, err)
		for part := range strings.SplitSeq(string(text), "---\n") {
			f.Add(regexp.MustCompile(`(?m)^// test:.*\n`).ReplaceAllString(part, ""))
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		if formatted, err := frontend.Format(gotest.Source(text)); err == nil {
			require.Equal(t, string(formatted), format(t, string(formatted)))
		} else {
			require.ErrorAs(t, err, new(frontend.Diagnostics))
		}
		if program, err := frontend.CheckWith(frontend.Options{Importer: gotest.Importer{}}, gotest.Source(text)); err == nil {
			gotest.Check(t, program.String())
			gotest.Check(t, gotest.Optimise(t, program, optimize.Options{KeepAll: true}).String())
			if _, err := backend.Generate(program, backend.Options{}); err != nil {
				require.ErrorAs(t, err, new(frontend.Diagnostics))
			}
		} else {
			require.ErrorAs(t, err, new(frontend.Diagnostics))
		}
	})
}
