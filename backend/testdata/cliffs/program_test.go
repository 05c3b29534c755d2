package program

import (
	"fmt"
	"runtime"
	"testing"

	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

var n = lp.N

func TestEachRunsInConstantSpace(t *testing.T) {
	const length = 100_000_000
	zeros := make([]uint64, length)
	zeros[length-1] = 4
	for name, c := range map[string]struct {
		call func() lp.Nat
		want uint64
	}{
		"argMin":     {func() lp.Nat { return ArgMin(zeros) }, 0},
		"checkedSum": {func() lp.Nat { return CheckedSum(zeros) }, 4},
		"fits":       {func() lp.Nat { return Fits(zeros, n(3)) }, length - 1},
		"lastRun":    {func() lp.Nat { return LastRun(zeros) }, 4},
		"excess":     {func() lp.Nat { return Excess(zeros) }, 4},
		"both":       {func() lp.Nat { count, top := Both(zeros); return count.Add(top) }, length + 4},
		"sorted":     {func() lp.Nat { return map[bool]lp.Nat{true: n(1)}[Sorted(zeros)] }, 1},
		"pow":        {func() lp.Nat { return Pow(n(10), n(19)) }, 1e19},
		"isqrt":      {func() lp.Nat { return Isqrt(n(1<<63 + 1)) }, 3037000499},
		"price":      {func() lp.Nat { return Price(n(10), n(1<<40)) }, 10 << 40 * 85 / 100},
		"lcg64":      {func() lp.Nat { return Lcg64(n(2), n(1)) }, 9396908728118811419},
		"lcg48":      {func() lp.Nat { return Lcg48(n(2), n(1)) }, 206026503483683},
		"powMod":     {func() lp.Nat { return PowMod(n(3), n(1<<61-2), n(1<<61-1)) }, 1},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		got := c.call()
		runtime.ReadMemStats(&after)
		if !got.Equal(n(c.want)) || after.TotalAlloc > before.TotalAlloc+1<<16 || after.StackSys > before.StackSys+1<<20 {
			t.Errorf("%s gives %v for %v, with %d bytes", name, got, c.want, after.TotalAlloc-before.TotalAlloc)
		}
	}
}

func TestALoopGoesOnExactlyPastAWord(t *testing.T) {
	large := []uint64{7, 1 << 63, 1<<64 - 1, 1<<64 - 1}
	if got := fmt.Sprint(LastRun(large), Excess(large), Sorted(large), Fits(large, n(1<<64-1))); got != "46116860184273879045 46116860184273879017 true 2" {
		t.Error(got)
	}
}
