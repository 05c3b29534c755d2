package program

import (
	"fmt"
	"math/big"
	"runtime"
	"strings"
	"testing"

	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

var n = lp.N

func power(bits uint) lp.Nat { return lp.FromBig(new(big.Int).Lsh(big.NewInt(1), bits)) }

func want(t *testing.T, wanted string, got ...any) {
	t.Helper()
	if text := strings.TrimSpace(fmt.Sprintln(got...)); text != wanted {
		t.Errorf("got %.200s, want %s", text, wanted)
	}
}

func TestNoFoldReliesOnACheck(t *testing.T) {
	want(t, "false true", Cheap(n(1), n(1e12), n(1e12)), Cheap(n(1), n(1e9), n(1e9)))
	want(t, "2 4 8 7178", Over(n(3), n(1<<63)), High(n(1), n(1<<63), n(8)), Double(n(1), n(1<<63+1)), Constant(n(1)))
	want(t, "false false false", Total(n(3), n(1<<63), n(0)), FromGo(func(lp.Nat) lp.Nat { return power(64) }, n(1)), Either(n(1), n(1<<32)))
}

func TestLongNumbersAreNotCopiedForNothing(t *testing.T) {
	x, longer, turns := power(1_000_000), power(2_000_000), n(20_000)
	for name, c := range map[string]struct {
		call   func() lp.Nat
		answer lp.Nat
	}{
		"guess":      {func() lp.Nat { return Guess(turns, x, false) }, n(0)},
		"accumulate": {func() lp.Nat { return Accumulate(turns, x) }, x.Add(n(19_999))},
		"gather":     {func() lp.Nat { return Gather(turns, n(0), x) }, n(0)},
		"no turns":   {func() lp.Nat { return NoTurns(turns, n(0), x, longer) }, turns},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		answer := c.call()
		runtime.ReadMemStats(&after)
		// One copy of x for each turn would be 2500 MB.
		if megabytes := (after.TotalAlloc - before.TotalAlloc) >> 20; megabytes > 50 || !answer.Equal(c.answer) {
			t.Errorf("%s: %d MB, right answer: %v", name, megabytes, answer.Equal(c.answer))
		}
	}
	want(t, "true", Guess(n(100), x, true).Equal(x.Add(n(100))))
}

func TestOneCallServesResultsThatMeetAgain(t *testing.T) {
	calls = 0
	a, b := Two(true, n(24))
	want(t, "25 393 1", a, b, calls)
	calls = 0
	a, b = PassedOn(n(24))
	want(t, "25 393 1", a, b, calls)
}

func TestNoCallOfGoIsMadeAgain(t *testing.T) {
	for name, c := range map[string]struct {
		export func(func(lp.Nat) lp.Nat, lp.Nat) lp.Nat
		answer string
	}{"overflow": {SumOver, "18446744073709551616"}, "a test on one result": {Tested, "2"}, "a test for the base case": {Stopping, "1"}} {
		var walk func(level int) lp.Nat
		walk = func(level int) lp.Nat {
			if calls++; level == 0 {
				return power(64)
			}
			return c.export(func(lp.Nat) lp.Nat { return walk(level - 1) }, n(1))
		}
		calls = 0
		answer := walk(20)
		want(t, name+" "+c.answer+" 21", name, answer, calls)
	}
	calls = 0
	answer := below(n(20))
	want(t, "18446744073709551616 21", answer, calls)
}
