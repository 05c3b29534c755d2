package lp_test

import (
	"runtime"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

// descend claims huge frames, and so changes stacks every other call.
func descend(depth lp.Depth, levels int, bottom func()) {
	switch depth = depth.Push(1 << 30); {
	case depth.Full():
		depth.OnNewStack(func(depth lp.Depth) { descend(depth, levels, bottom) })
	case levels == 0:
		bottom()
	default:
		descend(depth, levels-1, bottom)
	}
}

func TestPanicsCrossStacks(t *testing.T) {
	assert.PanicsWithValue(t, "mine", func() { lp.OnWords(func() { descend(0, 10, func() { panic("mine") }) }) })
	assert.False(t, lp.OnWords(func() { descend(0, 10, func() { lp.Add(1<<63, 1<<63) }) }))
	assert.PanicsWithValue(t, lp.ErrDepth, func() { descend(0, 1000, func() {}) })
	assert.Panics(t, func() { lp.OnWords(func() { panic([]int{1}) }) }, "a value that == cannot compare")
}

func TestFramesOfAnySizeMakeProgress(t *testing.T) {
	for _, words := range []int{1, 100, 8191, 8192, 8193, 70_000, 1 << 30} {
		var down func(depth lp.Depth, levels int) int
		down = func(depth lp.Depth, levels int) (reached int) {
			if depth = depth.Push(words); depth.Full() {
				depth.OnNewStack(func(depth lp.Depth) { reached = down(depth, levels) })
			} else if levels > 0 {
				reached = 1 + down(depth, levels-1)
			}
			return reached
		}
		levels := min(200_000, 20_000_000/min(words, 1_000_000))
		assert.Equal(t, levels, down(0, levels), words)
	}
}

func TestDeferredComputesOnlyWhatIsPending(t *testing.T) {
	now, later := lp.Now(1), lp.Later(lp.Lazy(func(lp.Depth) int { return 2 }))
	assert.Equal(t, []any{false, 1, 1, true, 2, false, 2}, []any{now.Pending(), now.Value(), now.Force(0), later.Pending(), later.Force(0), later.Pending(), later.Value()})
}

func TestGoexitCrossesStacks(t *testing.T) {
	var done sync.WaitGroup
	returned := false
	done.Go(func() {
		descend(0, 10, runtime.Goexit)
		returned = true
	})
	done.Wait()
	assert.False(t, returned)
}

func TestThunksComputeOnce(t *testing.T) {
	for _, lazy := range []func(func(lp.Depth) int) *lp.Thunk[int]{lp.Lazy[int], lp.ConcurrentLazy[int]} {
		calls := 0
		thunk := lazy(func(lp.Depth) int { calls++; return 7 })
		assert.Zero(t, calls)
		assert.Equal(t, []int{7, 7, 1}, []int{thunk.Force(0), thunk.Force(0), calls})
	}
}

func TestShareServesOneOriginOnce(t *testing.T) {
	calls := 0
	start := func(lp.Depth) int { calls++; return calls }
	call, a, b := new(lp.Call), new(lp.Origin), new(lp.Origin)
	assert.Equal(t, []int{1, 2, 1, 3}, []int{lp.Share(0, call, a, start), lp.Share(0, call, b, start), lp.Share(0, call, a, start), lp.Share(0, nil, a, start)})
}
