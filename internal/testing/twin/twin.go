// Package twin draws random programs on Go's data, each with its twin in plain Go.
// The twin is written straight from docs/language.md and shares nothing with the compiler,
// so that Go itself says what the program means.
package twin

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// Program is one export, and what it needs.
type Program struct {
	// Name is that of the export and of its twin. Every other name starts with it, in lower case.
	Name       string
	Source, Go string
	Results    int
	// TypeArgs follows the name of a generic export, whose type parameter has the Constraint.
	TypeArgs, Constraint string
}

// Prelude is what the Source of any program may refer to.
const Prelude = `import "` + LibPath + "\"\ntype Bytes = []byte\ntype Runes = []rune\ntype Ints = []int\n"

// Params are the parameters of every export.
var Params = []struct {
	Name string
	Type Type
}{
	{"i", Int}, {"b", Int8}, {"l", Int64}, {"w", Uint64}, {"u", Byte}, {"r", Rune}, {"x", Float64}, {"h", Float32}, {"s", String},
	{"c", Bool}, {"n", Nat}, {"xs", "[]float64"}, {"ks", "[]int"}, {"bs", "[]byte"}, {"ns", "[]Nat"}, {"v", Triple}, {"m", Map},
}

// code is one expression in both languages. In λ+ it can stand as an operand, and in Go it is never a constant.
type code struct{ lp, goText string }

// variable is something in scope.
type variable struct {
	code
	typ Type
	// stands has the variables of loops that a mention of this one mentions.
	stands []*variable
}

// function is a helper that has been written. One with labels returns the results of a loop.
type function struct {
	name    string
	params  []Type
	result  Type
	results []result
	isWalk  bool // its second parameter is an index
}

type generator struct {
	*rand.Rand
	name      string
	names     int
	usesLib   bool
	favourite Type // which it takes more often, so that values of one type meet
	scope     []*variable
	mentioned []*variable
	functions []function
	// loopDepth counts the loops around what is being drawn, and loopsLeft how many more the program may have.
	loopDepth, loopsLeft int
	source, goText       strings.Builder
}

// Draw returns the program for a seed.
func Draw(seed int) Program {
	g := &generator{Rand: rand.New(rand.NewPCG(uint64(seed), 10)), name: fmt.Sprintf("p%dx", seed), loopsLeft: 4, usesLib: seed%4 == 3}
	g.favourite = pick(g, Nat, Nat, Int, Float64, pick(g, scalars...))
	for range g.IntN(3) {
		pick(g, g.plainHelper, g.loopHelper, g.loopHelper, g.recursion, g.recursion, g.constant)()
	}
	var lpParams, goParams, types, lpParts, goParts []string
	for _, p := range Params {
		g.scope = append(g.scope, &variable{code: code{p.Name, p.Name}, typ: p.Type})
		lpParams, goParams = append(lpParams, fmt.Sprintf("(%s: %s)", p.Name, p.Type)), append(goParams, p.Name+" "+string(p.Type))
	}
	var lets []code
	var results []*variable
	if seed%4 == 1 {
		lets, results = g.summaries()
	} else {
		lets, results = g.anything()
	}
	for _, part := range results {
		t := part.typ
		types, lpParts, goParts = append(types, string(t)), append(lpParts, part.lp), append(goParts, part.goText)
	}
	name, before := "P"+g.name[1:], joined(lets, "")
	fmt.Fprintf(&g.source, "export def %s %s : (%s) =\n  %s(%s)\n", g.name, strings.Join(lpParams, " "), list(types), before.lp, list(lpParts))
	fmt.Fprintf(&g.goText, "func %s(%s) (%s) {\n%sreturn %s\n}\n", name, list(goParams), list(types), before.goText, list(goParts))
	return Program{Name: name, Source: g.source.String(), Go: g.goText.String(), Results: len(types)}
}

// anything draws the lets and the results of an export.
func (g *generator) anything() (lets []code, results []*variable) {
	for range g.IntN(3) {
		lets = append(lets, g.binding(2))
	}
	for range 1 + g.IntN(3) {
		t, part := g.result()
		results = append(results, &variable{code: part, typ: t})
	}
	return lets, results
}

// result draws one result of the export.
func (g *generator) result() (Type, code) {
	if g.oneIn(5) {
		return g.decided()
	}
	if len(g.functions) > 0 && g.oneIn(2) {
		if f := pick(g, g.functions...); f.results == nil {
			return f.result, g.apply(f, 1)
		}
	}
	t := g.typeInScope()
	return t, g.expr(t, 1+g.IntN(3))
}

// decided draws a loop, one of whose results decides whether another is needed.
func (g *generator) decided() (Type, code) {
	defer g.scoped()()
	outside := len(g.scope)
	value, results := g.loop()
	let := g.bindResults(g.fresh(), value, results, nil)
	decides, then := pick(g, g.scope[outside:]...), pick(g, g.scope[outside:]...)
	test := g.expr(Bool, 1)
	if edges[decides.typ] != "" && decides.typ != Nat {
		test = both("($1 == $2)", "($1 == $2)", decides.code, g.bare(decides.typ))
	}
	g.scope = g.scope[:outside]
	return then.typ, under(let, g.choice(then.typ, test, then.code, g.leaf(then.typ)), then.typ)
}

func list(parts []string) string { return strings.Join(parts, ", ") }

func joined(codes []code, between string) code {
	var lp, goText []string
	for _, c := range codes {
		lp, goText = append(lp, c.lp), append(goText, c.goText)
	}
	return code{strings.Join(lp, between), strings.Join(goText, between)}
}

// both fills a pattern for each language with the same parts.
func both(lp, goText string, parts ...code) code {
	var inLP, inGo []string
	for i, part := range parts {
		mark := "$" + strconv.Itoa(i+1)
		inLP, inGo = append(inLP, mark, part.lp), append(inGo, mark, part.goText)
	}
	return code{strings.NewReplacer(inLP...).Replace(lp), strings.NewReplacer(inGo...).Replace(goText)}
}

func same(text string) code { return code{text, text} }

func pick[T any](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

// fresh returns a new name. Some are names that the generated Go has other uses for.
func (g *generator) fresh() string {
	g.names++
	if awkward := []string{"make", "append", "lp", "ok", "all", "depth", "whole"}; g.names <= len(awkward) && g.oneIn(3) {
		return awkward[g.names-1]
	}
	return "a" + strconv.Itoa(g.names)
}

// scoped returns what undoes the additions to the scope from now on.
func (g *generator) scoped() func() {
	size := len(g.scope)
	return func() { g.scope = g.scope[:size] }
}

// mentions returns the variables of loops that draw mentions.
func (g *generator) mentions(draw func()) []*variable {
	before := len(g.mentioned)
	draw()
	return slices.Clone(g.mentioned[before:])
}

// use returns a variable of type t, most often a recent one.
func (g *generator) use(t Type) (code, bool) {
	fitting := slices.DeleteFunc(slices.Clone(g.scope), func(v *variable) bool { return v.typ != t })
	if len(fitting) == 0 {
		return code{}, false
	}
	v := fitting[max(g.IntN(len(fitting)), g.IntN(len(fitting)))]
	g.mentioned = append(g.mentioned, v.stands...)
	return v.code, true
}

// lazily declares a Go func for a value that is computed at most once, and only if it is needed.
func lazily(name string, t Type, value string) string {
	return fmt.Sprintf("%s := sync.OnceValue(func() %s { return %s })\n_ = %[1]s\n", name, t, value)
}
