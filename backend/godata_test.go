package backend_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
)

func TestGosOwnData(t *testing.T) {
	t.Parallel()
	module := bothBuilds(t, "godata", "program")
	assert.Equal(t, 2, strings.Count(module.Go("test", "./optimised", "./naive"), "ok "))
}

const describe = `def describe (xs: []float64) =
  for i, x := range xs with {
    count = 0 then count + 1,
    total = 0.0 then total + x,
    peak = xs[0] then max peak x,
    halves = each x / 2,
    late = each i if x > total,
  }
def ring (xs: []float64) =
  let origin = xs[0] in
  for i := range len xs - 1 with {
    let a = (xs[i + 1] - origin) * origin,
    area = 0.0 then area + a,
    moment = 0.0 then moment + a * origin,
    far = 0.0 then far + xs[i + 2] * origin * origin * origin * origin,
  }
`

func TestLoopsNeedNoThunkAndNoRuntime(t *testing.T) {
	for body, loops := range map[string]int{
		"describe.peak xs": 1,
		"let s = ring xs in if s.area == 0 then 0 else s.moment / s.area":                                                                1,
		"let s = ring xs in if s.area == 0 then 0 else s.far":                                                                            2,
		"float64 (describe xs).count":                                                                                                    0,
		"let s = describe xs in s.peak - s.total":                                                                                        1,
		"let s = describe xs in if len xs > 0 then s.peak - s.total else 0":                                                              1,
		"let s = describe xs in if s.total > 0 then s.peak + s.halves[1] else 0":                                                         2,
		"let s = describe xs in (for _, x := range xs with {t = 0.0 then t + x * s.peak / s.total}).t":                                   2,
		"(for i := range 9 with {let x = xs[i], a = 0.0 then if i > 1 then a + x else a, b = a0 then if i > 2 then b + x + a else b}).b": 1,
	} {
		code := gotest.Generate(t, describe+"def a0 = 0.5\nexport def f (xs: []float64) : float64 = "+body, backend.Options{})
		assert.Equal(t, loops, strings.Count(code, "\tfor "), code)
		assert.NotRegexp(t, `import|func\(`, code)
	}
}

func TestEachCallerOfALoopGetsItsOwnRuns(t *testing.T) {
	padding := strings.Repeat(" + max x (xs[0] * x)", 60) // so that it is not inlined
	code := gotest.Generate(t, `def sums (xs: []int) = for _, x := range xs with {a = 0 then a + x`+padding+`, b = 0 then b * x`+padding+`}
		extern def choose : int -> (int -> int) -> int = "choose"
		export def both (xs: []int) : int = let s = sums xs in s.a + s.b
		export def one (xs: []int) : int = let s = sums xs in choose s.a (\x: int. x + s.b)`, backend.Options{})
	both, _, _ := strings.Cut(code, "func One(")
	assert.Equal(t, 1, strings.Count(both, "\tfor "), code)
}

func TestSignaturesKeepTheirNamesAndSpelling(t *testing.T) {
	code := gotest.Generate(t, describe+`export def peak : []float64 -> float64 = describe.peak
		export def spelt (a: []byte) (b: map[rune]*int) (c: [2][]error) : uint16 = 1
		export def other (a: []uint8) (b: int32) : Bool = true`, backend.Options{})
	assert.Contains(t, code, "func Peak(xs []float64) float64 {")
	assert.Contains(t, code, "func Spelt(a []byte, b map[rune]*int, c [2][]error) uint16 {")
	assert.Contains(t, code, "func Other(a []uint8, b int32) bool {")
}

func TestLoopsWithinLoopsStayInProportion(t *testing.T) {
	text := "x"
	for range 30 {
		text = "(let s = for _, y := range xs with {let z = " + text + ", a = xs[0] then a + z, b = xs[1] then b * z, c = xs[2] then c - z} in if x > 0 then s.a else if x < 0 then s.b else s.c)"
	}
	for _, naive := range []bool{false, true} {
		code := gotest.Generate(t, "export def f (xs: []int) (x: int) : int = "+text, backend.Options{Naive: naive})
		assert.Less(t, strings.Count(code, "\n"), 6000)
	}
}
