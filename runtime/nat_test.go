package lp_test

import (
	"encoding/json"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

// numbers draws numbers that crowd around the edges of one and two words.
var numbers = rapid.Custom(func(t *rapid.T) *big.Int {
	n := new(big.Int).Lsh(big.NewInt(1), rapid.SampledFrom([]uint{0, 31, 32, 62, 63, 64, 65, 128, 300}).Draw(t, "bits"))
	n.Add(n, big.NewInt(rapid.OneOf(rapid.Int64Range(-2, 2), rapid.Int64()).Draw(t, "offset")))
	return n.Abs(n)
})

func reference(op string, a, b *big.Int) *big.Int {
	switch result := new(big.Int); {
	case op == "+":
		return result.Add(a, b)
	case op == "*":
		return result.Mul(a, b)
	case op == "-" && a.Cmp(b) > 0:
		return result.Sub(a, b)
	case op == "/" && b.Sign() > 0:
		return result.Quo(a, b)
	case op == "%" && b.Sign() > 0:
		return result.Rem(a, b)
	case op == "%":
		return a
	default:
		return result
	}
}

func TestNatAgreesWithMathBig(t *testing.T) {
	exact := map[string][]func(a, b lp.Nat) lp.Nat{
		"+": {lp.Nat.Add, func(a, b lp.Nat) lp.Nat { return lp.AddTo(lp.Own(a), b) }, func(a, b lp.Nat) lp.Nat { return lp.AddLast(lp.Own(a), b) }},
		"*": {lp.Nat.Mul, func(a, b lp.Nat) lp.Nat { return lp.MulTo(lp.Own(a), b) }},
		"-": {lp.Nat.Sub}, "/": {lp.Nat.Div}, "%": {lp.Nat.Mod},
	}
	words := map[string]func(a, b uint64) uint64{"+": lp.Add, "*": lp.Mul, "-": lp.Sub, "/": lp.Div, "%": lp.Mod}
	rapid.Check(t, func(t *rapid.T) {
		for range 20 {
			x, y := numbers.Draw(t, "x"), numbers.Draw(t, "y")
			a, b := lp.FromBig(x), lp.FromBig(y)
			for op, ways := range exact {
				want := reference(op, x, y)
				for _, way := range ways {
					require.Equal(t, want.String(), way(a, b).String(), op)
					require.Equal(t, want.IsUint64(), way(a, b).IsUint64(), op)
				}
				var word uint64
				fits := lp.OnWords(func() { word = words[op](lp.Word(a), lp.Word(b)) })
				require.Equal(t, x.IsUint64() && y.IsUint64() && want.IsUint64(), fits, op)
				require.True(t, !fits || word == want.Uint64(), op)
			}
			require.Equal(t, x.Cmp(y), a.Cmp(b))
			require.Equal(t, []bool{x.Cmp(y) == 0, x.Cmp(y) < 0, x.Sign() == 0}, []bool{a.Equal(b), a.Less(b), a.IsZero()})
			require.Zero(t, x.Cmp(a.Big()), "an operand changed")
			require.Zero(t, y.Cmp(b.Big()), "an operand changed")
		}
	})
}

func TestNatSharesNothingWithItsCaller(t *testing.T) {
	source := new(big.Int).Lsh(big.NewInt(1), 70)
	n := lp.FromBig(source)
	source.SetInt64(1)
	n.Big().SetInt64(2)
	assert.Equal(t, "1180591620717411303424", n.String())
	assert.Panics(t, func() { lp.FromBig(big.NewInt(-1)) })
}

func TestSmallNatsDoNotAllocate(t *testing.T) {
	a, b := lp.N(1<<63), lp.N(3)
	assert.Zero(t, testing.AllocsPerRun(10, func() { a.Add(b).Sub(b).Div(b).Mul(b).Mod(b).Cmp(a) }))
}

func TestText(t *testing.T) {
	long := strings.Repeat("1234567890", 1500)
	for text, want := range map[string]string{"0": "0", "007": "7", "1_000": "1000", long: long} {
		n, err := lp.ParseNat(text)
		require.NoError(t, err)
		assert.Equal(t, want, n.String())
	}
	for _, text := range []string{"", "-1", "+1", "_1", "1.0", "0x10", " 1", "1 2", "1e3"} {
		_, err := lp.ParseNat(text)
		assert.Error(t, err, text)
	}
	assert.Equal(t, "7 007 ff {7} {N:7}", fmt.Sprintf("%v %03d %x %v %+v", lp.N(7), lp.N(7), lp.N(255), struct{ N lp.Nat }{lp.N(7)}, struct{ N lp.Nat }{lp.N(7)}))
}

func TestJSON(t *testing.T) {
	var values []lp.Nat
	require.NoError(t, json.Unmarshal([]byte(`[1, "2", 18446744073709551616, null]`), &values))
	text, err := json.Marshal(values)
	require.NoError(t, err)
	assert.Equal(t, `[1,2,18446744073709551616,0]`, string(text))
	assert.Error(t, json.Unmarshal([]byte(`[-1]`), &values))
	assert.Equal(t, lp.N(1), values[0])
}

func ExampleNat() {
	n, _ := lp.ParseNat("18_446_744_073_709_551_615")
	fmt.Println(n.Add(lp.N(1)), lp.N(3).Sub(lp.N(5)))
	// Output: 18446744073709551616 0
}

func TestFormatIsThatOfAnInteger(t *testing.T) {
	for _, format := range strings.Fields("%d %6d %-6d %06d %+d %x %#x %#08x %b %O %v %6v %+6v %-6v %c %q %U %#U %.4d") {
		assert.Equal(t, fmt.Sprintf(format, uint64(65)), fmt.Sprintf(format, lp.N(65)), format)
	}
	large := lp.N(1 << 63).Mul(lp.N(4))
	assert.Equal(t, "  36893488147419103232|20000000000000000|U+20000000000000000|\uFFFD|65", fmt.Sprintf("%+22v|%x|%U|%c|%s", large, large, large, large, lp.N(65)))
}
