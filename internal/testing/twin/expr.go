package twin

import (
	"fmt"
	"slices"
	"strconv"
)

// expr draws an expression of type t that is no constant.
func (g *generator) expr(t Type, depth int) code {
	if depth <= 0 || t == Map {
		return g.leaf(t)
	}
	if g.usesLib && g.oneIn(5) {
		if c, ok := g.throughGo(t, depth-1); ok {
			return c
		}
	}
	switch g.IntN(12) {
	case 0, 1:
		return g.choice(t, g.expr(Bool, depth-1), g.expr(t, depth-1), g.operand(t, depth-1))
	case 2:
		defer g.scoped()()
		let := g.binding(depth - 1)
		return under(let, g.expr(t, depth-1), t)
	case 3:
		if call, ok := g.call(t, depth-1); ok {
			return call
		}
	case 4:
		return g.leaf(t)
	case 5:
		if element, ok := g.element(t, depth-1); ok {
			return element
		}
	}
	switch depth--; {
	case t == Bool:
		return g.test(depth)
	case t == String:
		return g.text(depth)
	case t == Triple || t.isSlice():
		return g.collection(t, depth)
	case g.oneIn(4):
		return g.conversion(t, depth)
	}
	return g.arithmetic(t, depth)
}

func under(let, body code, t Type) code {
	return both("($1$2)", "func() $3 {\n$1return $2\n}()", let, body, t.code())
}

func (g *generator) choice(t Type, test, then, otherwise code) code {
	return both("(if $1 then $2 else $3)", "func() $4 {\nif $1 {\nreturn $2\n}\nreturn $3\n}()", test, then, otherwise, t.code())
}

func (g *generator) leaf(t Type) code {
	if t == Map || !g.oneIn(7) {
		if v, ok := g.use(t); ok {
			return v
		}
	}
	switch {
	case t == Map:
		return code{"(let none : map[string]int = nil in none)", "is[map[string]int](nil)"}
	case t == Triple || t.isSlice():
		return g.listing(t, func() code { return g.bare(t.element()) })
	}
	return typed(t, g.bare(t))
}

// operand is expr for a place that gives a literal its type.
func (g *generator) operand(t Type, depth int) code {
	if edges[t] != "" && g.oneIn(3) {
		return g.bare(t)
	}
	return g.expr(t, depth)
}

func (g *generator) arithmetic(t Type, depth int) code {
	a := g.expr(t, depth)
	switch {
	case g.oneIn(6):
		name := pick(g, "min", "max")
		if t == Nat {
			return both("("+name+" $1 $2)", "onNats("+strconv.Quote(name)+", $1, $2)", a, g.operand(t, depth))
		}
		return both("("+name+" $1 $2)", name+"($1, $2)", a, g.operand(t, depth))
	case t == Nat && g.oneIn(4): // by a literal only, or a loop would square it without end
		return both("($1 * $2)", `onNats("*", $1, $2)`, a, g.bare(t))
	case t == Nat:
		return both("($1 $3 $2)", `onNats("$3", $1, $2)`, a, g.operand(t, depth), same(pick(g, "+", "+", "-", "/", "%")))
	case g.oneIn(8):
		return both("($2$1)", "($2$1)", a, same(pick(g, "-", map[bool]string{true: "-", false: "^"}[t.isFloat()])))
	case t.isFloat() && g.oneIn(4): // what a fused multiply-add would get wrong
		return both("($1 * $2 $5 $3)", "$4($4($1 * $2) $5 $3)", a, g.expr(t, depth), g.expr(t, depth), t.code(), same(pick(g, "+", "-")))
	case g.oneIn(6): // a constant divisor of 0 is refused
		divisor := literal(t, pick(g, "1", "2", "3", "4"))
		if g.oneIn(2) {
			divisor = g.expr(t, depth)
		}
		return both("($1 $3 $2)", "$4($1 $3 $2)", a, divisor, same(pick(g, "/", map[bool]string{true: "/", false: "%"}[t.isFloat()])), t.code())
	case t.isFloat():
		return both("($1 $3 $2)", "$4($1 $3 $2)", a, g.operand(t, depth), same(pick(g, "+", "-", "*")), t.code())
	case g.oneIn(5):
		return both("($1 $3 $2)", "($1 $3 $2)", a, g.whole(depth), same(pick(g, "<<", ">>")))
	case g.oneIn(8):
		return both("(bitAnd $1 $2)", "($1 & $2)", a, g.operand(t, depth))
	}
	b := g.operand(t, depth)
	if g.oneIn(3) {
		a, b = b, a
	}
	return both("($1 $3 $2)", "($1 $3 $2)", a, b, same(pick(g, "+", "+", "-", "*", "|", "^", "&^")))
}

// whole draws an index, a bound or a count, which is most often small.
func (g *generator) whole(depth int) code {
	t := g.typeAmong(append([]Type{Nat}, integers...))
	switch {
	case g.oneIn(3):
		return literal(Int, pick(g, "0", "0", "1", "2"))
	case t == Nat && g.oneIn(3):
		return both("$1", "capped($1)", g.expr(t, depth))
	case t == Nat:
		return both("($1 % 3)", `capped(onNats("%", $1, nat("3")))`, g.expr(t, depth))
	case g.oneIn(4): // no sum, as go build -N fails on an array's index with a huge constant added
		return g.leaf(t)
	}
	return both("(bitAnd $1 $2)", "($1 & $2)", g.expr(t, depth), literal(t, pick(g, "1", "1", "3", "127")))
}

func (g *generator) conversion(to Type, depth int) code {
	if to == Int && g.oneIn(2) {
		return both("(len $1)", "len($1)", g.expr(g.typeAmong([]Type{String, "[]float64", "[]int", "[]byte", "[]Nat", Map}), depth))
	}
	from := g.typeAmong(numbers)
	if to == Nat && !from.isInteger() {
		from = pick(g, Byte, Uint64, Int)
	}
	value := g.expr(from, depth)
	switch {
	case to == Nat:
		return both("(Nat $1)", "toNat($1)", value)
	case from == Nat && to.isFloat():
		return both("($2 $1)", "$2Of($1)", value, to.code())
	case from == Nat:
		return both("($2 $1)", "$2(low($1))", value, to.code())
	case from.isFloat() && to.isInteger(): // Go leaves the others to the machine
		return both("(let f = $1 in if f >= 0 && f < 128 then $2 f else 0)", "$2(inRange($1))", value, to.code())
	}
	return both("($2 $1)", "$2($1)", value, to.code())
}

func (g *generator) test(depth int) code {
	t, operator := g.typeAmong(scalars), same(pick(g, "==", "!=", "<", "<=", ">", ">="))
	switch g.IntN(12) {
	case 0, 1:
		return both("($1 $3 $2)", "($1 $3 $2)", g.expr(Bool, depth), g.expr(Bool, depth), same(pick(g, "&&", "||")))
	case 2:
		return both("(!$1)", "(!$1)", g.expr(Bool, depth))
	case 3:
		return both("(has $1 $2)", "has($1, $2)", g.leaf(Map), g.operand(String, depth))
	case 4:
		return both("($1 $2 nil)", "($1 $2 nil)", g.expr(pick[Type](g, "[]int", "[]byte", "[]float64", Map), depth), same(pick(g, "==", "!=")))
	case 5:
		t = pick(g, Triple, Bool)
	}
	if t == Triple || t == Bool {
		operator = same(pick(g, "==", "!="))
	}
	a := g.expr(t, depth)
	b := a
	if !g.oneIn(10) {
		b = g.operand(t, depth)
	}
	if t == Nat {
		return both("($1 $3 $2)", "($1.Cmp($2) $3 0)", a, b, operator)
	}
	return both("($1 $3 $2)", "($1 $3 $2)", a, b, operator)
}

func (g *generator) text(depth int) code {
	switch g.IntN(5) {
	case 0:
		return both("(string $1)", "character($1)", g.expr(g.typeAmong(integers), depth))
	case 1:
		return both("(string $1)", "string($1)", g.expr(pick[Type](g, "[]byte", "[]rune"), depth))
	case 2:
		return g.cut(g.expr(String, depth), "$1", depth)
	case 3:
		return both("($3 $1 $2)", "$3($1, $2)", g.expr(String, depth), g.operand(String, depth), same(pick(g, "min", "max")))
	}
	// One side is a literal, or a loop would double it without end.
	return both("($1 + $2)", "($1 + $2)", g.expr(String, depth), g.bare(String))
}

func (g *generator) collection(t Type, depth int) code {
	switch choice := g.IntN(4); {
	case choice == 0 && (t == "[]byte" || t == "[]rune"):
		return both("($2 $1)", "$2($1)", g.expr(String, depth), code{map[Type]string{"[]byte": "Bytes", "[]rune": "Runes"}[t], string(t)})
	case choice == 0 && t == "[]int":
		return g.cut(g.expr(Triple, depth), "sliceOf($1)", depth)
	case choice <= 1 && t != Triple:
		return g.cut(g.expr(t, depth), "slices.Clip($1)", depth)
	}
	return g.listing(t, func() code { return g.operand(t.element(), depth) })
}

func (g *generator) listing(t Type, element func() code) code {
	elements := make([]code, map[bool]int{true: 3, false: g.IntN(4)}[t == Triple])
	for i := range elements {
		elements[i] = element()
	}
	return both("(let made : $2 = [$1] in made)", "is($2{$1})", joined(elements, ", "), t.code())
}

// cut returns a part of of, which Go gets at by the pattern whole.
func (g *generator) cut(of code, whole string, depth int) code {
	bounds := []code{g.whole(depth), {}}
	switch g.IntN(3) {
	case 0:
		slices.Reverse(bounds)
	case 1: // constant bounds out of order are refused
		bounds[1] = both("(int $1)", "$1", g.expr(Int, 0))
	}
	return both("($1[$2])", whole+"[$2]", of, joined(bounds, ":"))
}

// element draws an index into something that holds values of type t.
func (g *generator) element(t Type, depth int) (code, bool) {
	switch {
	case t == Int && g.oneIn(4):
		return both("($1[$2])", "$1[$2]", g.leaf(Map), g.operand(String, depth)), true
	case t == Int && g.oneIn(3):
		return both("($1[$2])", "$1[$2]", g.expr(Triple, depth), g.whole(depth)), true
	case t == Byte && g.oneIn(2):
		return both("($1[$2])", "$1[$2]", g.expr(String, depth), g.whole(depth)), true
	case edges[t] == "":
		return code{}, false
	}
	return both("($1[$2])", "$1[$2]", g.expr("[]"+t, depth), g.whole(depth)), true
}

// binding draws a let, up to its "in", and adds what it binds to the scope.
func (g *generator) binding(depth int) code {
	name := g.fresh()
	var value code
	var results []result
	stands := g.mentions(func() {
		if value, results = g.loopOrCall(depth); results == nil {
			results = []result{{typ: g.typeInScope()}}
			value = g.expr(results[0].typ, depth)
		}
	})
	if results[0].label == "" {
		g.scope = append(g.scope, &variable{code{name, "_" + name + "()"}, results[0].typ, stands})
		return code{fmt.Sprintf("let %s = %s in ", name, value.lp), lazily("_"+name, results[0].typ, value.goText)}
	}
	return g.bindResults(name, value, results, stands)
}

// bindResults is binding for a value that is a loop.
func (g *generator) bindResults(name string, value code, results []result, stands []*variable) code {
	goText := fmt.Sprintf("_%s := %s\n", name, value.goText)
	for _, r := range results {
		own := "_" + name + r.label
		goText += lazily(own, r.typ, fmt.Sprintf("_%s(%d).%s", name, r.needs, r.goField()))
		g.scope = append(g.scope, &variable{code{name + "." + r.label, own + "()"}, r.typ, stands})
	}
	return code{fmt.Sprintf("let %s = %s in ", name, value.lp), goText}
}
