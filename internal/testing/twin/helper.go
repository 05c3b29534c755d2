package twin

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// define writes a helper whose body draw returns. In Go each of its parameters is a func, since arguments are lazy.
func (g *generator) define(f *function, draw func() code) {
	defer g.scoped()()
	var lpParams, goParams []string
	for _, t := range f.params {
		name := g.fresh()
		g.scope = append(g.scope, &variable{code: code{name, "_" + name + "()"}, typ: t})
		lpParams, goParams = append(lpParams, fmt.Sprintf("(%s: %s)", name, t)), append(goParams, fmt.Sprintf("_%s func() %s", name, t))
	}
	g.loopDepth++ // it may be called in a loop
	body := draw()
	g.loopDepth--
	lpResult, goResult := " : "+string(f.result), string(f.result)
	if f.results != nil {
		lpResult, goResult = "", "func(uint) "+goStruct(f.results)
	}
	fmt.Fprintf(&g.source, "def %s %s%s =\n  %s\n", f.name, strings.Join(lpParams, " "), lpResult, body.lp)
	fmt.Fprintf(&g.goText, "func %s(%s) %s {\nreturn %s\n}\n", f.name, list(goParams), goResult, body.goText)
	g.functions = append(g.functions, *f)
}

func (g *generator) newFunction(params ...Type) *function {
	return &function{name: g.name + strconv.Itoa(len(g.functions)), params: params, result: pick(g, scalars...)}
}

func (g *generator) plainHelper() {
	f := g.newFunction(pick(g, scalars...), pick(g, scalars...), Bool)
	f.result = f.params[0]
	g.define(f, func() code { return g.expr(f.result, 3) })
}

func (g *generator) loopHelper() {
	f := g.newFunction(pick[Type](g, "[]float64", "[]int", "[]Nat", String, Int, Nat), pick(g, scalars...))
	g.define(f, func() (body code) {
		body, f.results = g.loop()
		return body
	})
}

func (g *generator) constant() {
	f := g.newFunction()
	f.result = pick(g, f.result, "[]int", "[]float64", Triple)
	g.define(f, func() code { return g.expr(f.result, g.IntN(2)) })
}

// recursion writes a helper that counts an int down, and combines what it finds on the way.
func (g *generator) recursion() {
	if g.oneIn(2) {
		g.walk()
		return
	}
	t := pick(g, append([]Type{Float64, Float64}, integers...)...)
	f := g.newFunction(Int, t)
	f.result = t
	g.define(f, func() code {
		count := g.scope[len(g.scope)-2].code
		fewer := both("(min $1 4 - 1)", "(min($1, 4) - 1)", count)
		again := callOf(*f, fewer, g.expr(t, g.IntN(2)))
		operands := []code{again, g.operand(t, 1)}
		if g.oneIn(2) {
			slices.Reverse(operands)
		}
		step := both("($1 $3 $2)", "$4($1 $3 $2)", operands[0], operands[1], same(pick(g, "+", "*", "-")), t.code())
		if g.oneIn(3) {
			step = both("($3 $1 $2)", "$3($1, $2)", operands[0], operands[1], same(pick(g, "min", "max")))
		}
		return g.choice(t, both("($1 <= 0)", "($1 <= 0)", count), g.operand(t, 1), pick(g, again, step, step))
	})
}

// walk writes a helper that recurses over a slice, by an index or by dropping its first element.
func (g *generator) walk() {
	t := pick(g, Float64, Int, String, String, pick(g, integers...))
	f := g.newFunction(pick[Type](g, "[]int", "[]byte", String), Int, t)
	f.result = t
	g.define(f, func() code {
		all, index, other := g.scope[len(g.scope)-3].code, g.scope[len(g.scope)-2].code, g.scope[len(g.scope)-1].code
		length, rest, next := both("(len $1)", "len($1)", all), all, index
		done, element := both("($1 $2)", "($1 $2)", length, same(pick(g, "== 0", "== 1", "< 2", "<= 0", "<= 1"))), both("$1[0]", "$1[0]", all)
		switch g.IntN(3) {
		case 0:
			rest = both("$1[1:]", "$1[1:]", all)
		case 1:
			next, element = both("($1 + 1)", "($1 + 1)", index), both("$1[$2]", "$1[$2]", all, index)
			done = both("($1 $3 $2)", "($1 $3 $2)", index, length, same(pick(g, ">=", ">")))
		default:
			next, element = both("($1 - 1)", "($1 - 1)", index), both("$1[$2]", "$1[$2]", all, index)
			done = both("($1 $2)", "($1 $2)", index, same(pick(g, "< 0", "<= 0", "== 0")))
		}
		term, operator := converted(t, element), pick(g, "+", "-", "*")
		if t == String {
			operator = "+"
		}
		operands := []code{term, callOf(*f, rest, next, other)}
		if g.oneIn(2) {
			slices.Reverse(operands)
		}
		step := both("($1 $3 $2)", "$4($1 $3 $2)", operands[0], operands[1], same(operator), t.code())
		if t == String && g.oneIn(2) {
			step = callOf(*f, rest, next, both("($1 + $2)", "($1 + $2)", other, term))
		}
		return g.choice(t, done, pick(g, other, g.operand(t, 1)), step)
	})
	g.functions[len(g.functions)-1].isWalk = true
}

// call may draw a call of a helper that returns a t.
func (g *generator) call(t Type, depth int) (code, bool) {
	for _, f := range g.functions {
		if f.results == nil && f.result == t {
			return g.apply(f, depth), true
		}
	}
	return code{}, false
}

func (g *generator) apply(f function, depth int) code {
	var args []code
	for _, t := range f.params {
		args = append(args, g.expr(t, min(depth, 1)))
	}
	if f.isWalk { // from far away, it would take the twin's stack
		args[1] = both("(bitAnd $1 3)", "($1 & 3)", args[1])
	}
	return callOf(f, args...)
}

func callOf(f function, args ...code) code {
	var thunks []string
	for i, arg := range args {
		thunks = append(thunks, fmt.Sprintf("sync.OnceValue(func() %s { return %s })", f.params[i], arg.goText))
	}
	return code{"(" + f.name + " " + joined(args, " ").lp + ")", f.name + "(" + list(thunks) + ")"}
}
