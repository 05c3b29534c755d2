package program

import (
	"fmt"
	"math/big"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

type (
	nat  = lp.Nat
	pair = lp.Tuple2[nat, nat]
)

// The signatures are the contract, so each is spelled out.
var (
	_ func(a, b nat) nat                    = Plain
	_ func(n, m nat) (quot, rem nat)        = Named
	_ func(nat, bool, nat) (nat, nat, bool) = Ties
	_ func() nat                            = Constant
	_ func(bool) bool                       = XPrime
	_ func(func(nat) bool, nat) nat         = Count
	_ func(nat) (nat, func(nat) nat)        = Counter

	_ func(point, time.Duration, map[string]*big.Int) (map[string]*big.Int, time.Duration, point, func(float64) float64) = Carry
)

func expect(t *testing.T, want string, got ...any) {
	t.Helper()
	if text := fmt.Sprintln(got...); text != want+"\n" {
		t.Errorf("got %s, want %s", text, want)
	}
}

func show(values ...any) string { return "[" + strings.TrimSpace(fmt.Sprintln(values...)) + "]" }

func TestValues(t *testing.T) {
	one, two, three := lp.N(1), lp.N(2), lp.N(3)
	expect(t, "2 [3 2] [2 1 true] 5050 [55 true] false 5",
		Plain(three, one), show(Named(lp.N(17), lp.N(5))), show(Ties(one, true, two)), Constant(), show(Constants()), XPrime(true), Ignoring())
	record, sums := Nested(lp.Tuple2[nat, bool]{V1: one, V2: true}, struct {
		Size nat
		V2   pair
	}{three, pair{V1: lp.N(4), V2: lp.N(5)}})
	expect(t, "true 1 4 5 3", record.B, record.A, sums.V1.V1, sums.V1.V2, sums.V2)
	wide, _ := Wide(one)
	expect(t, "1 2", wide.V12, wide.V13)
}

func TestFunctions(t *testing.T) {
	calls := 0
	now, later := Counter(lp.N(5))
	expect(t, "5 12 1 5 15 84",
		Count(func(n nat) bool { return n.Mod(lp.N(2)).IsZero() }, lp.N(10)),
		Both(func(n nat) (nat, nat) { calls++; return n, n.Add(lp.N(1)) }), fmt.Sprint(calls), now, later(lp.N(4)),
		Feed(func(f func(nat) nat) (nat, func(nat) nat) { return f(lp.N(41)), func(n nat) nat { return n.Add(n) } }))
}

func TestEveryLengthOfLoop(t *testing.T) {
	same := func(n nat) nat { return n }
	for n := range uint64(10) {
		expect(t, fmt.Sprint(n*(n+1)/2, n*(n+1)/2), SumDown(same, lp.N(n)), SumUp(same, lp.N(0), lp.N(n+1)))
	}
}

func TestExterns(t *testing.T) {
	_, span, p, root := Carry(point{1, 2}, time.Second, nil)
	expect(t, "A-B value 1s {1 2} 3 c 600000000000000000000 x",
		Shout("a  b", "-"), After("key=value", "="), span, p, root(9), Last([]string{"a", "c", "b"}), Double("100000000000000000000"), Quiet("x"))
}

func TestExternsAreCalledOnlyWhenNeeded(t *testing.T) {
	expect(t, "33 0 0", Guarded(lp.N(10)), Once(lp.N(0)), fmt.Sprint(atomic.LoadInt32(&watchedCalls)))
	expect(t, "8 1", Once(lp.N(4)), fmt.Sprint(atomic.LoadInt32(&watchedCalls)))
	defer func() { expect(t, "refused", recover()) }()
	Guarded(lp.N(2))
}

func TestConcurrentCalls(t *testing.T) {
	_, later := Counter(lp.N(1))
	var all sync.WaitGroup
	for range 8 {
		all.Go(func() {
			expect(t, "500500 2001000 5050 56 448", LookUp(true), LookUp(false), Constant(), later(lp.N(10)), Shared(lp.N(10)))
		})
	}
	all.Wait()
}
