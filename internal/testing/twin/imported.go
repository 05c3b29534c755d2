package twin

import (
	_ "embed" // for Lib
	"slices"
)

// LibPath is the package that one program in four uses, and Lib is its source.
const LibPath = "github.com/lambdaplus-lang/lambdaplus/internal/testing/twin/lib"

//go:embed lib/lib.go
var Lib string

// throughGo may draw an expression that goes by way of that package.
func (g *generator) throughGo(t Type, depth int) (code, bool) {
	if !slices.Contains([]Type{Int, Int8, Float64, String, Bool, Nat, "[]int"}, t) {
		return code{}, false
	}
	a := g.expr(t, depth)
	field := same(map[Type]string{Int: "I", Float64: "X", String: "S", Nat: "N"}[t])
	switch choice := g.IntN(8); {
	case choice == 0 && field.lp != "" && t != Int: // a struct is made whole
		return both("(lib.Box {$3 = $1, I = $2}).$3", "first($1, $2)", a, g.expr(Int, depth), field), true
	case choice == 0 && t == Int:
		return pick(g, both("((lib.Box {I = $1}).I + int (lib.Box {}).X)", "$1", a), both("(lib.Crate {Box = lib.Box {I = $1}, K = 1}).I", "$1", a)), true
	case choice <= 2 && field.lp != "", t == Nat:
		return both("(lib.Maybe $2 (lib.Box {$3 = $1})).$3", "onlyIf($1, $2)", a, g.expr(Bool, depth), field), true
	case t == Int && choice == 3:
		return both("(lib.DivMod $1 $2).2", "($1 % $2)", a, g.expr(t, depth)), true
	case t == Int && choice == 4:
		return both("((lib.Box {I = $1}).Twice + (lib.Count $2).Plus lib.Seven)", "(2*$1 + $2 + 7)", a, g.expr(t, depth)), true
	case t == Int && choice == 5:
		defer g.scoped()()
		k := g.fresh()
		g.scope = append(g.scope, &variable{code: code{k, "_" + k}, typ: Int})
		return both(`(lib.Apply (\$1: int. $2) $3)`, "func($1 int) int { return $2 }($3)", g.scope[len(g.scope)-1].code, g.expr(Int, depth), a), true
	case t == Int:
		return both("(int (lib.Count $1 * lib.Three $3 lib.Count $2))", "($1*3 $3 $2)", a, g.expr(t, depth), same(pick(g, "+", "-", "|"))), true
	case t == Int8:
		return both("(int8 (lib.Least $2 lib.Small $1 - lib.Least * 2))", "(is[int8](-128) $2 $1)", a, same(pick(g, "+", "/", "*"))), true
	case t == Float64:
		return both("(float64 (lib.Real $1 * lib.Half + lib.Real $2 * lib.Tenth))", "(float64($1*0.5) + float64($2*0.1))", a, g.expr(t, depth)), true
	case t == String:
		return both("(string (lib.Text $1 + lib.Word))", `($1 + "ab")`, a), true
	case t == Bool:
		return both("(bool (!(lib.Flag $1) || lib.Flag $2))", "(!$1 || $2)", a, g.expr(t, depth)), true
	}
	return both("(Ints (lib.Row $1)[:])", "$1[:]", a), true
}

// iterators has the function that makes an iterator from each type of slice.
var iterators = map[Type]string{"[]int": "lib.Ints", "[]float64": "lib.Floats", "[]Nat": "lib.Nats"}
