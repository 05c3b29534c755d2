package lsp

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
)

// unit has 20 lines, with what makes new types at each check: imports, type parameters and labels.
const unit = `// tally# goes over a sample.
def tally#[T: Number] (xs: []T) (limit: T) =
  for i, x := range xs with {
    let d = float64 x - mean,
    count = 0 then count + 1,
    mean = 0.0 then mean + d / float64 count',
    peak = xs[0] then max peak x,
    over = each i if x > limit,
  }

def walk# (n: Nat) (wait: time.Duration) : {steps: Nat, late: Bool} =
  ifZ n
    {steps = #, late = wait > time.Second}
    (let rest = walk# (n - 1) (wait * 2) in {steps = rest.steps + n % 7, late = !rest.late})

export def peak# : []int -> int = tally#.peak 0
export def mean# (xs: []float64) : float64 = (tally# xs 1.5).mean + math.Sqrt 2

export def steps# : Nat -> time.Duration -> Nat = walk#.steps

`

// typist edits one label of a long file, to one that it has never had.
type typist struct {
	*client
	edits int
}

func newTypist(t testing.TB, lines int) *typist {
	text := "import \"math\"\nimport \"time\"\ndef edited (t: time.Time) = {label0_ = t}\n"
	for i := range lines / 20 {
		text += strings.ReplaceAll(unit, "#", fmt.Sprint(i))
	}
	c := newClient(t, map[string]string{"long.lp": text, "go.mod": "module long\n\ngo 1.25\n"})
	c.open("long.lp")
	require.Empty(t, c.diagnostics["long.lp"])
	return &typist{client: c}
}

// next returns the time from an edit to its diagnostics.
func (t *typist) next() time.Duration {
	start := time.Now()
	t.edits++
	t.edit("long.lp", fmt.Sprint("label", t.edits-1, "_"), fmt.Sprint("label", t.edits, "_"))
	t.await(func(m message) bool { return m.Params.Version != nil && *m.Params.Version == t.count })
	return time.Since(start)
}

// liveHeap collects several times, since a table lets go of one layer of its types each time.
func liveHeap() float64 {
	var stats runtime.MemStats
	for range 12 {
		runtime.GC()
		time.Sleep(5 * time.Millisecond)
	}
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc) / (1 << 20)
}

func TestEditsLeaveNoMemoryBehind(t *testing.T) {
	gotest.SkipIfShort(t, "makes 700 edits")
	typist := newTypist(t, 60)
	heapAfter := func(edits int) float64 {
		for range edits {
			typist.next()
		}
		return liveHeap()
	}
	assert.InDelta(t, heapAfter(200), heapAfter(500), 2, "MiB")
}

// BenchmarkEdit is meant for -benchtime 10000x.
func BenchmarkEdit(b *testing.B) {
	typist := newTypist(b, 1000)
	var times []time.Duration
	var early float64
	for b.Loop() {
		if times = append(times, typist.next()); len(times) == 1000 {
			early = liveHeap()
		}
	}
	slices.Sort(times)
	for name, i := range map[string]int{"median": len(times) / 2, "99%": len(times) * 99 / 100, "worst": len(times) - 1} {
		b.ReportMetric(float64(times[i])/1e6, "ms-"+name)
	}
	b.ReportMetric(early, "MiB-after-1000")
	b.ReportMetric(liveHeap(), "MiB-at-end")
}
