package twin

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// summary is a short loop of the kinds that people write, which the passes on loops look for. Other loops are seldom so plain.
type summary struct {
	*loop
	index, element *variable // there is no element in a range over a length
	// onlyCounts says that each variable counts the elements that pass a test of the element alone.
	onlyCounts bool
}

// summaries draws the lets and the results of an export that has a few such loops, over one range or one over another's slice.
func (g *generator) summaries() (lets []code, results []*variable) {
	params := len(g.scope)
	over, onlyCounts := g.param("ks", "ks", "bs", "xs", "s"), g.oneIn(5)
	if onlyCounts {
		over = g.param("bs", "bs", "s")
	}
	for range 1 + g.IntN(2) + g.IntN(2) {
		before := len(g.scope)
		value, items := g.summary(over, onlyCounts)
		lets = append(lets, g.bindResults(g.fresh(), value, items, nil))
		if made := g.scope[len(g.scope)-1]; made.typ.isSlice() && !g.oneIn(4) {
			over = made
		} else if made.typ.isSlice() && g.oneIn(2) {
			results = append(results, &variable{code: both("(len $1)", "len($1)", made.code), typ: Int})
		} else {
			results = append(results, pick(g, g.scope[before:]...))
		}
	}
	for len(results) == 0 || g.oneIn(3) {
		results = append(results, pick(g, g.scope[params:]...))
	}
	return lets, results
}

func (g *generator) param(names ...string) *variable {
	name := pick(g, names...)
	return g.scope[slices.IndexFunc(g.scope, func(v *variable) bool { return v.lp == name })]
}

func (g *generator) summary(over *variable, onlyCounts bool) (code, []result) {
	s := &summary{loop: &loop{generator: g}, index: g.named(Int)}
	head := both("for $1 := range len $2 - $3 ", "for $1 := range len($2) - $3 {\n_ = $1\n", s.index.code, over.code, same(pick(g, "0", "1", "2")))
	if !g.oneIn(6) {
		s.element = g.named(map[bool]Type{true: Rune, false: over.typ.element()}[over.typ == String])
		head = both("for $1, $2 := range $3 ", "for $1, $2 := range is($3) {\n_, _ = $1, $2\n", s.index.code, s.element.code, over.code)
	}
	s.onlyCounts = s.element != nil && onlyCounts
	for range 1 + g.IntN(2) + g.IntN(2) {
		t := pick(g, Int, Int, Int8, Uint32, Int64, Byte, Float64, Float32, Bool, Bool, Nat, String)
		if s.onlyCounts {
			t = pick(g, integers...)
		}
		s.declare(t, g.operand(t, 0))
	}
	defer g.scoped()()
	for _, it := range s.items {
		g.scope = append(g.scope, it.before)
	}
	for _, it := range slices.Clone(s.items) {
		s.stepBy(it, func() code { return s.step(it.typ, it.before.code) })
	}
	if t := pick(g, Int, Byte, Float64); g.oneIn(3) {
		s.slice(t, func() code { return s.term(t) }, s.test)
	}
	var while code
	whileMentions := g.mentions(func() {
		if g.oneIn(12) {
			while = s.test()
		}
	})
	return s.finish(head, while, whileMentions)
}

// These are steps of the variable $1 of type $4, with a term $2, a test $3 and a factor $5. A Go pattern follows after " => " if it differs.
var (
	integerSteps = []string{
		"$1 + $2", "$2 + $1", "$1 - $2", "$2 - $1", "$1 * $2", "$1 ^ $2", "$1 | $2", "$1 &^ $2", "bitAnd $1 $2 => $1 & $2", "$1 + 1", "$1 + $5",
		"$1 * $5 + $2", "$5 * $1 - $2", "($1 + $2) * $5", "($1 << 5) - $1 + $2", "($1 ^ $2) * $5", "$1 * $1 + $2", "$1 / 2 + $2", "$1 + $2 + $1",
		"min $1 $2 => min($1, $2)", "max $2 $1 => max($2, $1)", "$2 > $1 ? $2 : $1", "$1 <= $2 ? $1 : $2", "$2 > $1 ? $1 : $2", "$2 > $1 ? $5 : $1",
		"$3 ? $1 + 1 : $1", "$3 ? $1 + 1 : $1", "$3 ? $1 + 1 : $1", "$3 ? $1 : $1 + 1", "$3 ? $1 + $2 : $1", "$3 ? $1 + 1 : $1 - 1", "$3 ? $1 * $5 : $1 + $2",
		"$3 ? $5 : $1 + 1", "$1 == 0 && $3 ? $2 : $1", "$1 > 2 ? $1 : $1 + $2", "$1 > 2 ? $1 + 0 * $2 : $1 + 1",
	}
	floatSteps = []string{
		"$1 + $2 => $4($1 + $2)", "$1 * $5 + $2 => $4($4($1 * $5) + $2)", "min $1 $2 => min($1, $2)", "max $1 $2 => max($1, $2)", "max $2 $1 => max($2, $1)",
		"$2 > $1 ? $2 : $1", "$2 >= $1 ? $1 : $2", "$3 ? $1 + 1 : $1",
	}
	flagSteps = []string{"$1 || $3", "$1 && $3", "$3 || $1", "$3", "$1 != $3", "$1 ? true : $3", "$3 ? false : $1", "!$1 && $3"}
	textSteps = []string{"$1 + $2", "$1 + $5 + $2", "$3 ? $1 + $2 : $1", "$3 ? $2 : $1 + $2", "$2 + $1"}
	natSteps  = []string{`$1 + $5 => onNats("+", $1, $5)`, `$1 * $5 => onNats("*", $1, $5)`, `$1 + $2 => onNats("+", $1, $2)`, `max $1 $2 => onNats("max", $1, $2)`}

	choicePattern = regexp.MustCompile(`^(.*) \? (.*) : (.*)$`)
)

func (s *summary) step(t Type, v code) code {
	steps := map[Type][]string{Bool: flagSteps, String: textSteps, Nat: natSteps, Float32: floatSteps, Float64: floatSteps}[t]
	if s.onlyCounts {
		steps = []string{"$3 ? $1 + 1 : $1", "$3 ? $1 + 1 : $1", "$3 ? $1 : $1 + 1", "$3 ? $1 + $5 : $1"}
	} else if steps == nil {
		steps = integerSteps
	}
	pattern := pick(s.generator, steps...)
	lp, goText, differs := strings.Cut(pattern, " => ")
	if !differs {
		lp = choicePattern.ReplaceAllString(pattern, "if $1 then $2 else $3")
		goText = choicePattern.ReplaceAllString(pattern, "func() $$4 {\nif $1 {\nreturn $2\n}\nreturn $3\n}()")
	}
	// What is drawn counts as mentioned, so a part that the pattern lacks is not.
	parts := []code{v, {}, {}, t.code(), {}}
	for i, draw := range []func() code{1: func() code { return s.term(t) }, 2: s.test, 4: func() code { return s.factor(t) }} {
		if draw != nil && strings.Contains(lp, fmt.Sprint("$", i+1)) {
			parts[i] = draw()
		}
	}
	return both(lp, goText, parts...)
}

// factor draws a number that is the same on every turn.
func (s *summary) factor(t Type) code {
	if t == Nat || t == String || !s.oneIn(3) {
		return s.bare(t)
	}
	return converted(t, s.param("i", "b", "l", "u").code)
}

func converted(t Type, integer code) code {
	if t == Nat {
		return both("(Nat (byte $1))", "toNat(byte($1))", integer)
	}
	if t == String {
		return both("(string (rune $1))", "string(rune($1))", integer)
	}
	return both("($2 $1)", "$2($1)", integer, t.code())
}

// term draws a number that most often comes from the element.
func (s *summary) term(t Type) code {
	switch choice := s.IntN(12); {
	case choice == 0:
		return s.leaf(t)
	case choice == 1:
		return converted(t, both("$1[$2]", "$1[$2]", s.param("ks", "bs", "s").code, s.index.code))
	case choice == 2: // it may panic, and does not change
		return converted(t, both("($1 / $2)", "($1 / $2)", s.param("i").code, both("(len $1)", "len($1)", s.param("ks", "bs").code)))
	case choice == 3 && t != Nat && t != String:
		return both("($1 * $2)", "$3($1 * $2)", s.term(t), s.term(t), t.code())
	case choice == 4 || s.element == nil || s.element.typ.isFloat() && !t.isFloat():
		return converted(t, s.index.code)
	}
	return converted(t, s.element.code)
}

func (s *summary) test() code {
	switch choice := s.IntN(10); {
	case choice < 3 && (!s.onlyCounts || s.oneIn(2)):
		return both("($1 $3 $2)", "($1 $3 $2)", s.test(), s.test(), same(pick(s.generator, "&&", "||")))
	case s.onlyCounts:
		return both("($1 $3 $2)", "($1 $3 $2)", s.element.code, s.bare(s.element.typ), same(pick(s.generator, "==", "==", "==", "!=", "<")))
	case choice == 3:
		return both("(!$1)", "(!$1)", s.leaf(Bool))
	case choice == 4 || s.element == nil:
		return both("($1 $3 $2)", "($1 $3 $2)", s.term(Int), s.leaf(Int), same(pick(s.generator, "<", "==", ">=")))
	}
	return both("($1 $3 $2)", "($1 $3 $2)", s.element.code, s.factor(s.element.typ), same(pick(s.generator, "==", "==", "!=", "<", ">", ">=")))
}
