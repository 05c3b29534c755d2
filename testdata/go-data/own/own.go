package app

import (
	"errors"
	"fmt"
	"iter"
	"sync"

	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

type Tree struct {
	Left, Right *Tree
	Value       int
}

func grow(depth int) *Tree {
	if depth == 0 {
		return nil
	}
	return &Tree{grow(depth - 1), grow(depth - 1), depth}
}

func chain(length int) (t *Tree) {
	for range length {
		t = &Tree{Left: t, Value: 1}
	}
	return t
}

func (t *Tree) Children() iter.Seq[*Tree] {
	return func(yield func(*Tree) bool) {
		_ = (t.Left == nil || yield(t.Left)) && (t.Right == nil || yield(t.Right))
	}
}

type (
	Celsius float64
	Colour  uint8
	Name    string
	Flag    bool
	Row     []int
	Forest  []Forest
	Grid    [2]Row
	Filter  func(int) bool
	Shape   interface{ Area() float64 }
	Square  struct{ side float64 }
)

const (
	Red Colour = iota
	Green
	limit         = 300
	greeting      = "hi"
	ratio         = 2.5
	initial       = 'x'
	debug         = false
	lowest        = -7
	Boiling       = Celsius(100)
	Yes      Flag = true
)

func (c Colour) String() string { return []string{"red", "green"}[c] }
func (s Square) Area() float64  { return s.side * s.side }
func (r Row) First() int        { return r[0] }

type Order struct {
	ID       int
	Price    float64
	Paid     Flag
	Tags     map[string]struct{}
	min, len int
	Discount func(float64) float64
	Count    lp.Nat
}

func (o *Order) Gross() float64 { return o.Price * 1.5 }
func (o *Order) Self() *Order   { return o }

func orders() []Order {
	half := func(x float64) float64 { return x / 2 }
	return []Order{{ID: 1, Price: 2, Paid: true, Tags: map[string]struct{}{"new": {}}, min: 5, Discount: half}, {ID: 2, Price: 4, len: 6, Discount: half}}
}

var (
	errGone  = errors.New("gone")
	settings struct {
		sync.Mutex
		Rate  int
		Hook  func(int) int
		Inner *Tree
	}
	ticks int
)

func init() { settings.Rate, settings.Hook = 7, func(n int) int { return n + 1 } }

// tick is not pure, so that changes can tell whether its result was kept for good.
func tick() int { ticks++; return ticks }

func changes(f func(int) int) bool { first := f(0); return f(0) != first }

func find(id int) (*Order, error) {
	if id > 2 {
		return nil, fmt.Errorf("order %d: %w", id, errGone)
	}
	return &orders()[id-1], nil
}

func sum(first int, rest ...int) int {
	for _, n := range rest {
		first += n
	}
	return first
}

func adder(a int) func(int) int             { return func(b int) int { return a*10 + b } }
func curried(f func(int) func(int) int) int { return f(1)(2) }
func orElse(ok bool, fallback func() string) string {
	return map[bool]string{true: "ok", false: fallback()}[ok]
}
func odd() Filter                                   { return func(n int) bool { return n%2 == 1 } }
func keeps(f Filter, n int) bool                    { return f(n) }
func twice(n lp.Nat) lp.Nat                         { return n.Add(n) }
func both(f func(int, string) (string, int)) string { s, n := f(1, "a"); return fmt.Sprint(s, n) }

// once yields 1 to n, and panics if it is used again.
func once(n int) iter.Seq[int] {
	used := false
	return func(yield func(int) bool) {
		if used {
			panic("a second run")
		}
		used = true
		for i := 1; i <= n && yield(i); i++ {
		}
	}
}

func powers(n int) iter.Seq2[lp.Nat, string] {
	numbers := once(n)
	return func(yield func(lp.Nat, string) bool) {
		power := lp.N(1)
		for i := range numbers {
			if power = power.Mul(lp.N(1 << 32)); !yield(power, fmt.Sprint(i)) {
				return
			}
		}
	}
}

// Describe calls what is still to be generated.
func Describe(t *Tree) string { return fmt.Sprint(Size(t), Height(t)) }
