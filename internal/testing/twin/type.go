package twin

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Type is a type as both languages spell it.
type Type string

// The types that are not slices.
const (
	Int     Type = "int"
	Int8    Type = "int8"
	Int16   Type = "int16"
	Rune    Type = "rune"
	Int64   Type = "int64"
	Uint    Type = "uint"
	Byte    Type = "byte"
	Uint32  Type = "uint32"
	Uint64  Type = "uint64"
	Float32 Type = "float32"
	Float64 Type = "float64"
	String  Type = "string"
	Bool    Type = "Bool"
	Nat     Type = "Nat"
	Triple  Type = "[3]int"
	Map     Type = "map[string]int"
)

var (
	integers = []Type{Int, Int, Int8, Int16, Rune, Int64, Uint, Byte, Uint32, Uint64}
	numbers  = append([]Type{Float64, Float64, Float64, Float32, Nat}, integers...)
	scalars  = append([]Type{String, Bool, Int, Float64, Nat}, numbers...)
)

// edges has the literals of each type. Those of int and uint fit in 32 bits.
var edges = map[Type]string{
	Int:     "0 1 2 3 -1 7 2147483647 -2147483648",
	Int8:    "0 1 2 -1 127 -128",
	Int16:   "0 1 -1 255 32767 -32768",
	Rune:    "0 1 -1 'a' 'λ' 0xD800 0x10FFFF 2147483647 -2147483648",
	Int64:   "0 1 2 -1 63 64 4294967393 9007199254740993 9223372036854775807 -9223372036854775808",
	Uint:    "0 1 2 31 32 4294967295",
	Byte:    "0 1 2 8 'a' 128 255",
	Uint32:  "0 1 32 0x80000000 4294967295",
	Uint64:  "0 1 2 64 4294967393 9223372586610589697 18446744073709551615",
	Float32: "0.0 1.0 -1.0 0.1 2.0 0.5 16777217.0 3e38 1e-45",
	Float64: "0.0 1.0 -1.0 0.1 2.0 0.5 3.0 1e308 5e-324 1e21",
	String:  `"" "a" "ab" "λ+" "\xff"`,
	Bool:    "true false",
	Nat:     "0 1 2 3 64 9223372036854775808 18446744073709551615 18446744073709551616",
}

func (t Type) isInteger() bool { return slices.Contains(integers, t) }
func (t Type) isFloat() bool   { return t == Float32 || t == Float64 }
func (t Type) isSlice() bool   { return strings.HasPrefix(string(t), "[]") }
func (t Type) element() Type   { return t[strings.Index(string(t), "]")+1:] }
func (t Type) code() code      { return same(string(t)) }

// typeInScope returns the type of some variable, most often a recent one, or now and then any scalar.
func (g *generator) typeInScope() Type {
	if len(g.scope) == 0 || g.oneIn(5) {
		return pick(g, scalars...)
	}
	recent := g.scope[max(0, len(g.scope)-pick(g, 3, 6, 30)):]
	return pick(g, recent...).typ
}

// typeAmong is typeInScope for a place that takes only some types.
func (g *generator) typeAmong(allowed []Type) Type {
	if slices.Contains(allowed, g.favourite) && g.oneIn(3) {
		return g.favourite
	}
	for range 3 {
		if t := g.typeInScope(); slices.Contains(allowed, t) {
			return t
		}
	}
	return pick(g, allowed...)
}

// bare returns a literal that takes its type from its place.
func (g *generator) bare(t Type) code { return literal(t, pick(g, strings.Fields(edges[t])...)) }

func literal(t Type, text string) code {
	if t == Nat {
		return code{text, "nat(" + strconv.Quote(text) + ")"}
	}
	return code{"(" + text + ")", fmt.Sprintf("is[%s](%s)", t, text)}
}

// typed gives a literal its type wherever it stands.
func typed(t Type, c code) code {
	if t == Bool {
		return c
	}
	return both("("+string(t)+" $1)", "$1", c)
}
