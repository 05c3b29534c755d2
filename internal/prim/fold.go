package prim

import (
	"cmp"
	"go/constant"
	"go/token"
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode"

	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Folding on Go's types gives up, with nil, where the operation would panic, where no
// literal can spell the result (NaN, an infinity, -0), and where that depends on the machine.

type folder = func(args ...constant.Value) constant.Value

// maxFoldedText is the longest string that folding makes, in bytes.
const maxFoldedText = 1 << 12

// Fits reports whether the integer n is a value of type t, taking int and uint to have so many bits.
func Fits(n *big.Int, t types.Atom, wordBits int) bool {
	return wrap(n, t, cmp.Or(t.Go.Bits, wordBits)).Cmp(n) == 0
}

func wrap(n *big.Int, t types.Atom, bits int) *big.Int {
	size := new(big.Int).Lsh(big.NewInt(1), uint(bits))
	wrapped := new(big.Int).Mod(n, size)
	if t.Is(types.Signed) && wrapped.BitLen() == bits {
		wrapped.Sub(wrapped, size)
	}
	return wrapped
}

// integer returns what becomes of an exact result in type t.
func integer(exact constant.Value, t types.Atom) constant.Value {
	switch {
	case t.Go.Bits > 0:
		return constant.Make(wrap(Big(exact), t, t.Go.Bits))
	case Fits(Big(exact), t, 32):
		return exact
	}
	return nil
}

// Rounded returns the literal of the float type t that is nearest to v, or nil if that is an infinity.
func Rounded(v constant.Value, t types.Atom) constant.Value {
	x, _ := constant.Float64Val(v)
	if t.Go.Bits == 32 {
		single, _ := constant.Float32Val(v)
		x = float64(single)
	}
	if math.IsInf(x, 0) {
		return nil
	}
	return constant.MakeFloat64(x)
}

func float(x float64, t types.Atom) constant.Value {
	if t.Go.Bits == 32 {
		x = float64(float32(x)) // for these four operations, rounding twice gives what rounding once does
	}
	if math.IsInf(x, 0) || math.IsNaN(x) || x == 0 && math.Signbit(x) {
		return nil
	}
	return constant.MakeFloat64(x)
}

func floatOf(v constant.Value) float64 {
	x, _ := constant.Float64Val(v)
	return x
}

func foldInteger(operator token.Token, t types.Atom) folder {
	return func(args ...constant.Value) constant.Value {
		switch {
		case (operator == token.QUO || operator == token.REM) && !isNotZero(args[1]):
			return nil
		case operator == token.QUO: // go/constant gets the least int64 over -1 wrong
			return integer(constant.Make(new(big.Int).Quo(Big(args[0]), Big(args[1]))), t)
		}
		return integer(constant.BinaryOp(args[0], operator, args[1]), t)
	}
}

func foldShift(operator token.Token, t types.Atom) folder {
	return func(args ...constant.Value) constant.Value {
		if !isNotNegative(args[1]) {
			return nil
		}
		count, small := constant.Uint64Val(args[1])
		if !small || count > 64 {
			count = 64
		}
		return integer(constant.Shift(args[0], operator, uint(count)), t)
	}
}

func foldFloat(operator token.Token, t types.Atom) folder {
	return func(args ...constant.Value) constant.Value {
		switch a, b := floatOf(args[0]), floatOf(args[1]); operator {
		case token.ADD:
			return float(a+b, t)
		case token.SUB:
			return float(a-b, t)
		case token.MUL:
			return float(a*b, t)
		case token.QUO:
			return float(a/b, t)
		}
		panic("no folding of floats for " + operator.String())
	}
}

func foldUnary(operator token.Token, t types.Atom) folder {
	return func(args ...constant.Value) constant.Value {
		if t.Is(types.Float) {
			return float(-floatOf(args[0]), t)
		}
		return integer(constant.UnaryOp(operator, args[0], 0), t)
	}
}

func foldExtreme(name string) folder {
	return func(args ...constant.Value) constant.Value {
		if constant.Compare(args[0], token.LSS, args[1]) == (name == "min") {
			return args[0]
		}
		return args[1]
	}
}

func foldConversion(to types.Atom) folder {
	return func(args ...constant.Value) constant.Value {
		switch v := args[0]; {
		case to == types.NatType && isNotNegative(v):
			return v
		case to == types.NatType:
			return nil
		case to.Is(types.Float) && v.Kind() == constant.Float:
			return float(floatOf(v), to)
		case to.Is(types.Float):
			return Rounded(v, to)
		case v.Kind() == constant.Int:
			return integer(v, to)
		}
		// Go leaves it to the machine what becomes of a float that does not fit.
		if whole, _ := big.NewFloat(floatOf(args[0])).Int(nil); Fits(whole, to, 32) {
			return constant.Make(whole)
		}
		return nil
	}
}

func foldCharacter(args ...constant.Value) constant.Value {
	if code, small := constant.Int64Val(args[0]); small && code >= 0 && code <= unicode.MaxRune {
		return constant.MakeString(string(rune(code)))
	}
	return constant.MakeString(string(unicode.ReplacementChar))
}

func foldConcatenation(args ...constant.Value) constant.Value {
	if text := constant.StringVal(args[0]) + constant.StringVal(args[1]); len(text) <= maxFoldedText {
		return constant.MakeString(text)
	}
	return nil
}

func foldLength(args ...constant.Value) constant.Value {
	return constant.MakeInt64(int64(len(constant.StringVal(args[0]))))
}

// Place returns the literal v as an index, if it is from 0 to last.
func Place(v constant.Value, last int) (int, bool) {
	i, small := constant.Int64Val(v)
	return int(i), small && i >= 0 && i <= int64(last)
}

// Span returns the bounds of a Cutting of so many elements, if they are in order. Args are its operands.
func Span(name string, args []constant.Value, length int) (from, to int, ok bool) {
	low, high := Bounds(name, args)
	if to, ok = length, true; high != nil {
		to, ok = Place(*high, length)
	}
	if ok && low != nil {
		from, ok = Place(*low, to)
	}
	return from, to, ok
}

func foldByte(args ...constant.Value) constant.Value {
	text := constant.StringVal(args[0])
	if i, ok := Place(args[1], len(text)-1); ok {
		return constant.MakeInt64(int64(text[i]))
	}
	return nil
}

func foldSubstring(name string) folder {
	return func(args ...constant.Value) constant.Value {
		text := constant.StringVal(args[0])
		if from, to, ok := Span(name, args, len(text)); ok {
			return constant.MakeString(text[from:to])
		}
		return nil
	}
}

// Zero returns the zero literal of a number, a truth value or a string, and nil for any other type.
func Zero(t types.Atom) constant.Value {
	switch {
	case t.Always(types.Atom.IsWhole):
		return zero
	case t.Is(types.Float):
		return constant.MakeFloat64(0)
	case t.Is(types.String):
		return constant.MakeString("")
	case t == types.BoolType:
		return no
	}
	return nil
}

// spellForAnyFloat returns the shortest text that rounds as v does, to either size of float.
func spellForAnyFloat(v constant.Value) (text string) {
	exact, _, _ := big.ParseFloat(constant.Num(v).ExactString(), 10, 512, big.ToNearestEven)
	divisor, _, _ := big.ParseFloat(constant.Denom(v).ExactString(), 10, 512, big.ToNearestEven)
	exact.Quo(exact, divisor)
	single, _ := constant.Float32Val(v)
	for digits := 1; digits < 100; digits++ {
		text = exact.Text('g', digits)
		wide, _ := strconv.ParseFloat(text, 64)
		if narrow, _ := strconv.ParseFloat(text, 32); wide == floatOf(v) && narrow == float64(single) {
			break
		}
	}
	if plain := strconv.FormatFloat(floatOf(v), 'g', -1, 64); len(plain) < len(text) && !strings.Contains(plain, ".") {
		text = plain // 100, and not 1e+02
	}
	if !strings.ContainsAny(text, ".e") {
		text += ".0"
	}
	return text
}

// Spell returns a literal of type t as text that both Go and λ+ read back as the same value.
func Spell(v constant.Value, t types.Atom) string {
	switch {
	case t.Is(types.Float):
		text := strconv.FormatFloat(floatOf(v), 'g', -1, t.Go.Bits)
		if !strings.ContainsAny(text, ".e") {
			text += ".0"
		}
		return text
	case t.IsAlways(types.String):
		return strconv.Quote(constant.StringVal(v))
	case v.Kind() == constant.Float:
		return spellForAnyFloat(v)
	}
	return v.ExactString()
}
