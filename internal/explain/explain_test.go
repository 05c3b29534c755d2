package explain_test

import (
	"encoding/json"
	"fmt"
	"go/importer"
	"go/types"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/explain"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/twin"
)

// packages has the standard library, and the package of the twins.
type packages struct{}

var (
	standard = importer.Default()
	loading  sync.Mutex
)

func (packages) Import(path string) (*types.Package, error) {
	if path == twin.LibPath {
		return gotest.Importer{}.Import(path)
	}
	loading.Lock()
	defer loading.Unlock()
	return standard.Import(path)
}

func report(t *testing.T, text string) *explain.Report {
	t.Helper()
	r, err := explain.Program([]frontend.Source{gotest.Source(text)}, explain.Options{Options: frontend.Options{Importer: packages{}}})
	require.NoError(t, err, text)
	return r
}

// In each program, « » mark what the last export cuts.
var cutPrograms = map[string]string{
	"items of a loop": `def f (xs: []int) = for i, x := range xs with {«let d = x * 2,» «n = 0 then n + d,» top = 0 then max top x, «big = each i if x > 9»}
export def e : []int -> int = f.top`,
	"a result of a recursion": `def f (n: Nat) : (Nat, Nat) = ifZ n (0, «1») (let (s, p) = f (n - 1) in (s + n, «p * n»))
export def e : Nat -> Nat = fst f`,
	"an argument that only feeds a result which is cut": `def f (n a b: Nat) : {sum: Nat, product: Nat} = ifZ n {sum = a, «product = b»} (f (n - 1) (a + n) «(b * n)»)
export def e (n: Nat) : Nat = (f n 0 «1»).sum`,
	"results that need each other": `def f (n: Nat) : (Nat, Nat) = ifZ n (0, 1) (let (a, b) = f (n - 1) in (b, a + b))
export def e : Nat -> Nat = fst f`,
	"lets and definitions": `«// g is of no use.
def g (n: int) = n * n»
def h (n: int) = n + 1
def f (n: int) = «let k (m: int) = g m in» let j = h n in {«a = k n,» b = j}
«export def other : int -> int = f.a»
export def e : int -> int = f.b`,
	"what is folded is not cut": `def k = 2 * 3
def f (x: float64) (n: int) = {a = if 1 < 2 then x * k else x + 4, b = n * 0 + k, «c = true»}
export def e (x: float64) : (float64, int) = let r = f x 7 in (r.a, r.b)`,
	"records that are passed on": `def f (p: {x: int, y: int}) (q: {z: int}) = {a = p, «b = q»}
export def e (n: int) : int = (f {x = n, «y = 2»} «{z = 3}»).a.x`,
	"a function that is passed": `def twice (g: int -> (int, int)) (n: int) = (g (g n).1).1
export def e (n: int) : int = twice (\m: int. (m + 1, «m * m»)) n`,
	"calls of Go": `import "strings"
def f (s: string) = {«loud = (strings.NewReplacer ["a", "b"]).Replace s[1:],» «size = (strings.NewReader s).Len(),» n = len s}
export def e : string -> int = f.n`,
	"type parameters": `def f[T: Number] (xs: []T) = for _, x := range xs with {sum: T = 0 then sum + x, «top = xs[0] then max top x»}
export def e : []byte -> byte = f.sum`,
}

func unmarked(text string) string { return strings.NewReplacer("«", "", "»", "").Replace(text) }

func TestWhatIsCut(t *testing.T) {
	for name, want := range cutPrograms {
		r := report(t, unmarked(want))
		got, from := "", 0
		for _, cut := range r.Exports[len(r.Exports)-1].Cut {
			got, from = got+r.Files[0].Text[from:cut.Offset]+"«"+r.Files[0].Text[cut.Offset:cut.EndOffset]+"»", cut.EndOffset
		}
		assert.Equal(t, want, got+r.Files[0].Text[from:], name)
	}
}

func TestCosts(t *testing.T) {
	const sum = "def sum (xs: []float64) = (for _, x := range xs with {s = 0.0 then s + x}).s\n"
	const depth = "def depth (n: int) : int =\n  if n < 2 then 0 else 1 + depth (n / 2)\n"
	for _, c := range []struct {
		source string
		costs  []string
	}{
		{sum + "export def e : []float64 -> float64 = sum", nil},
		{depth + "export def e : int -> int = depth", nil},
		{"export def e (ks: []int) : int = (for _, k := range ks with {h = 0 then h * 31 + k}).h", nil},
		{sum + "export def e (xs: []float64) : float64 = sum xs + (for _, x := range xs with {p = 1.0 then p * x}).p", nil},
		{sum + "export def e (xs: []float64) : float64 = sum (for _, x := range xs with {ys = each x * x}).ys", nil},
		{sum + "export def e (xs: []float64) (c: Bool) : float64 = if c then sum xs else sum xs[1:]", nil},
		{sum + "export def e (xs: []float64) : []float64 = let all = sum xs in\n(for _, x := range xs with {\nys = each x / all}).ys",
			[]string{"3 second pass: this goes over xs again: it needs what the loop on line 1 gives", "4 allocation: this makes a slice"}},
		{"export def e (n: int) : int =\nif n < 2 then n else\ne (n - 1) * e (n - 2)", []string{"3 recursion: one call makes several"}},
		{"export def e (n: int) : float64 =\nif n < 2 then 1 else\n1 / e (n / 2) + 1", []string{"3 recursion: work is left"}},
		{depth + "export def e (ks: []int) (n: int) : int =\nlet d = depth n in\n(for _, k := range ks with {s = 0 then if k > 0 then s + d else s}).s",
			[]string{"4 thunk: d is not sure to be needed, and a call is never made on a guess"}},
		{"export def e (a b: string) : string =\na + b", []string{"2 allocation: joining strings"}},
		{"export def e (words: []string) : string =\n(for _, w := range words with {t = \"\" then t + w}).t", []string{"2 allocation: the text is gathered"}},
		{"export def e (n: int) : {f: int -> int, m: int} = {m = n,\nf = \\k: int. k + n}", []string{"1 allocation: this function is passed on"}},
	} {
		var got []string
		for _, cost := range report(t, c.source).Exports[0].Costs {
			if text := fmt.Sprintf("%d %s: %s", cost.Line, cost.Kind, cost.Cause); len(got) == 0 || got[len(got)-1] != text {
				got = append(got, text)
			}
		}
		if assert.Len(t, got, len(c.costs), c.source) {
			for i, want := range c.costs {
				assert.Contains(t, got[i], want, c.source)
			}
		}
	}
}

func TestEachExportHasItsOwnRulesPassesAndGo(t *testing.T) {
	r := report(t, `def f (n: Nat) : (Nat, Nat) = ifZ n (0, 1) (let (s, p) = f (n / 2) in (s + n, p * n))
export def sum : Nat -> Nat = fst f
export def next (n: int) : int = n + 1`)
	assert.Contains(t, r.Exports[0].Rules, "comm_μ")
	assert.Contains(t, r.Exports[0].Passes, "accumulator")
	assert.True(t, r.Exports[0].TriesWords)
	assert.Contains(t, r.Exports[0].Go, "Exact(")
	assert.NotContains(t, r.Exports[0].Go, "Next")
	text, err := json.Marshal(r.Exports[1])
	require.NoError(t, err)
	assert.Contains(t, string(text), `"rules":[],`)
	assert.NotContains(t, r.Exports[1].Passes, "accumulator")
	assert.Equal(t, "func Next(n int) int {\n\treturn n + 1\n}\n", r.Exports[1].Go)
}

func TestSourceTextStaysText(t *testing.T) {
	const attack = `</script><script>alert(1)</script><img src=x onerror=alert(1)>`
	r := report(t, "// "+attack+" \x1b[2J\nexport def e (s: string) : string = s + \""+attack+"\"")
	r.Files[0].Name, r.Exports[0].Costs[0].File = attack, attack
	var page, text strings.Builder
	require.NoError(t, r.WriteHTML(&page))
	assert.Equal(t, 1, strings.Count(page.String(), "<script"))
	assert.NotContains(t, page.String(), "<img")
	assert.Contains(t, page.String(), "&lt;img src=x")
	require.NoError(t, r.WriteText(&text, false))
	assert.NotContains(t, text.String(), "\x1b")
}
