package prim

import (
	"go/constant"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

func wrapsLikeGo[T int8 | uint8](t *testing.T, name string) {
	atom := types.Predeclared[name]
	literal := func(x T) constant.Value { return constant.MakeInt64(int64(x)) }
	for operator, compute := range map[string]func(a, b T) T{
		"+": func(a, b T) T { return a + b }, "-": func(a, b T) T { return a - b }, "*": func(a, b T) T { return a * b },
		"/": func(a, b T) T { return a / b }, "%": func(a, b T) T { return a % b },
		"|": func(a, b T) T { return a | b }, "^": func(a, b T) T { return a ^ b }, "&^": func(a, b T) T { return a &^ b },
		"bitAnd": func(a, b T) T { return a & b }, "<<": func(a, b T) T { return a << b }, ">>": func(a, b T) T { return a >> b },
		"min": func(a, b T) T { return min(a, b) }, "max": func(a, b T) T { return max(a, b) },
	} {
		op := Binary(operator, atom, atom)
		holds := func(law string, a, b T, got constant.Value) {
			if got != nil && !Equal(got, literal(compute(a, b))) {
				t.Fatalf("%s: %s %v %s %v is not %v", law, name, a, operator, b, got)
			}
		}
		for i := range 1 << 16 {
			a, b := T(i), T(i>>8)
			folded := op.Fold(literal(a), literal(b))
			if !op.IsTotalOn(literal(b)) {
				require.Nil(t, folded)
				require.Panics(t, func() { compute(a, b) })
				continue
			}
			require.True(t, folded != nil)
			holds("fold", a, b, folded)
			for law, got := range map[string]constant.Value{
				"identity":    when(Equal(op.Identity, literal(b)), literal(a)),
				"absorbing":   when(Equal(op.Absorbing, literal(a)), literal(a)),
				"on itself":   when(a == b, op.OnItself),
				"commutative": when(op.Commutative, op.Fold(literal(b), literal(a))),
			} {
				holds(law, a, b, got)
			}
		}
	}
}

func when(applies bool, v constant.Value) constant.Value {
	if applies {
		return v
	}
	return nil
}

func TestEveryPairOfBytesFoldsAsInGo(t *testing.T) {
	if testing.Short() {
		t.Skip("it tries 1.7 million operations")
	}
	wrapsLikeGo[int8](t, "int8")
	wrapsLikeGo[uint8](t, "uint8")
}

func TestFloatsHaveNoLaws(t *testing.T) {
	f := types.Float64Type
	for _, name := range []string{"+", "-", "*", "/"} {
		op := Binary(name, f, f)
		assert.Equal(t, []any{false, nil, nil, nil}, []any{op.Associative, op.Identity, op.Absorbing, op.OnItself}, name)
	}
	assert.Nil(t, Binary("<", f, f).Negation, "NaN is neither less nor at least as great")
	assert.Nil(t, Binary("==", f, f).OnItself)
}

func TestWhatNoLiteralSpellsIsLeftForRunTime(t *testing.T) {
	f, i := types.Float64Type, types.IntType
	x, n := constant.MakeFloat64, constant.MakeInt64
	for name, folded := range map[string]constant.Value{
		"NaN":                         Binary("/", f, f).Fold(x(0), x(0)),
		"an infinity":                 Binary("*", f, f).Fold(x(1e308), x(10)),
		"-0":                          Unary("-", f).Fold(x(0)),
		"an int past 32 bits":         Binary("+", i, i).Fold(n(math.MaxInt32), n(1)),
		"a float that fits no int":    Convert(i, f).Fold(x(1e30)),
		"an index that would panic":   Index(types.StringType, i).Fold(constant.MakeString("a"), n(1)),
		"a Nat that would be below 0": Convert(types.NatType, i).Fold(n(-1)),
	} {
		assert.Nil(t, folded, name)
	}
}
