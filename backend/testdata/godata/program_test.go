package program

import (
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"

	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

// Each build is tested in a folder of its name.
var naive = func() bool { folder, _ := os.Getwd(); return strings.HasSuffix(folder, "naive") }()

func expect(t *testing.T, want string, got ...any) {
	t.Helper()
	if text := fmt.Sprint(got...); text != want {
		t.Errorf("got %s, want %s", text, want)
	}
}

func TestExternsTakeAndGiveGosTypes(t *testing.T) {
	expect(t, "3.5 5 [12 -4]", Spent([]order{{100}, {250}}), Norm([3]float64{3, 0, 4}), Numbers(" 12 x -4"))
	expect(t, "[1 3] [11]", Kept(func(x int) bool { return x%2 == 1 }, []int{1, 2, 3}), Shadows(10, 1, 2, []int{1}))
}

func TestResultsThatAreNeededTogetherShareARun(t *testing.T) {
	calls = 0
	expect(t, "20", Together([]int{1, 2, 3}))
	if !naive {
		expect(t, "3", calls)
	}
	expect(t, "0 -1 7", Together(nil), Guarded(nil), Guarded([]int{2, 3}))
}

func TestAFuncKeepsTheLoopsResult(t *testing.T) {
	total, plus := Later([]int{1, 2})
	expect(t, "30 103", total, plus(100))
}

func TestATestWithEqualBranchesIsStillMadeInNaiveCode(t *testing.T) {
	expect(t, "true", Either([]int{0}, false))
	if naive {
		defer func() { expect(t, "true", recover() != nil) }()
		Either(nil, false)
	}
}

func TestASliceMadeHereIsNeverNil(t *testing.T) {
	expect(t, "false false", Numbers("") == nil, Kept(nil, nil) == nil)
}

func TestABoundPastLenPanics(t *testing.T) {
	defer func() { expect(t, "true", recover() != nil) }()
	Prefix(make([]int, 1, 5), lp.N(2))
}

func TestACallerCannotChangeATable(t *testing.T) {
	Primes()[0] = 9
	expect(t, "[2 3 5] 2", Primes(), Prime(0))
}

func TestALongLoopTakesConstantMemory(t *testing.T) {
	turns, want := 100_000_000, "299999995 100000000"
	if naive {
		turns, want = 3_000_000, "8999994 3000000"
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	total, steps := Long(turns)
	runtime.ReadMemStats(&after)
	expect(t, want, total, steps)
	if after.Sys-before.Sys > 32<<20 || !naive && after.TotalAlloc-before.TotalAlloc > 1000 {
		t.Errorf("it took %d bytes from the system, and allocated %d", after.Sys-before.Sys, after.TotalAlloc-before.TotalAlloc)
	}
}
