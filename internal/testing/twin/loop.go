package twin

import (
	"fmt"
	"slices"
	"strings"
)

// result is one result of a loop. In Go a loop is a func that is told which items to compute.
type result struct {
	label string
	typ   Type
	needs uint // a bit for each item
}

func (r result) goField() string { return "_" + r.label }

func goStruct(results []result) string {
	var fields []string
	for _, r := range results {
		fields = append(fields, r.goField()+" "+string(r.typ))
	}
	return "struct{ " + strings.Join(fields, "; ") + " }"
}

// item is a variable or a slice of a loop.
type item struct {
	result
	before   *variable // nil for a slice
	start    code
	mentions []*variable
}

// loop is one in the making. Its parts are statements of Go, or items of λ+.
type loop struct {
	*generator
	items                 []*item
	written               []string
	starts, lets, updates string
	// sharedTest, if it is not nil, is a let that most steps choose by.
	sharedTest *variable
	// isIterated says that it goes over an iterator, and so computes all its items.
	isIterated bool
}

// loopOrCall may draw a loop, or a call of a helper that is one. If not, it returns no results.
func (g *generator) loopOrCall(depth int) (code, []result) {
	helpers := slices.DeleteFunc(slices.Clone(g.functions), func(f function) bool { return f.results == nil })
	switch {
	case g.loopDepth < 2 && len(helpers) > 0 && g.oneIn(2):
		f := pick(g, helpers...)
		return g.apply(f, depth), f.results
	case g.loopDepth < 2 && g.loopsLeft > 0 && !g.oneIn(3):
		return g.loop()
	}
	return code{}, nil
}

func (g *generator) loop() (code, []result) {
	g.loopsLeft--
	l := &loop{generator: g}
	head, named := l.head()
	for range 1 + g.IntN(3) {
		t := g.typeAmong(append([]Type{Triple, "[]int"}, scalars...))
		if len(named) > 0 && g.oneIn(2) {
			t = named[len(named)-1].typ
		}
		l.declare(t, g.operand(t, g.IntN(2)))
	}
	hasCounter := named == nil || g.oneIn(4)
	if hasCounter {
		l.declare(Int, literal(Int, pick(g, "0", "0", "0", "1")))
	}
	defer g.scoped()()
	g.loopDepth++
	g.scope = append(g.scope, named...)
	for _, it := range l.items {
		g.scope = append(g.scope, it.before)
	}
	if g.oneIn(4) {
		l.sharedTest = l.let(Bool)
	}
	variables := slices.Clone(l.items)
	for i, it := range variables {
		if g.oneIn(3) {
			l.let(g.typeInScope())
		}
		l.step(it, hasCounter && i == len(variables)-1)
	}
	for range max(0, g.IntN(4)-1) {
		t := l.typeAmong(scalars)
		l.slice(t, func() code { return l.expr(t, l.IntN(3)) }, func() code { return l.expr(Bool, 1) })
	}
	var while code
	whileMentions := g.mentions(func() {
		if named == nil {
			counter := variables[len(variables)-1].before
			g.mentioned = append(g.mentioned, counter)
			if while = both("($1 < 5)", "($1 < 5)", counter.code); g.oneIn(2) {
				while = both("($1 && $2)", "($1 && $2)", while, g.expr(Bool, 1))
			}
		} else if g.oneIn(4) {
			while = g.expr(Bool, 1)
		}
	})
	g.loopDepth--
	return l.finish(head, while, whileMentions)
}

// head draws the for clause, and returns the names that it binds. There are none if the loop has only a while.
func (l *loop) head() (code, []*variable) {
	name := l.named
	switch t := l.typeAmong([]Type{"[]float64", "[]float64", "[]int", "[]byte", "[]Nat", String, Triple, Int, Int8, Uint64, Nat, Bool}); {
	case t == Bool:
		return code{"", "for {\n"}, nil
	case t == Nat:
		i := name(t)
		return both("for $1 := range $2 % 5 ", "for word := range capped(onNats(\"%\", $2, nat(\"5\"))) {\n$1 := toNat(word)\n_ = $1\n", i.code, l.expr(t, 1)), []*variable{i}
	case t.isInteger():
		i := name(t)
		return both("for $1 := range min $2 4 ", "for $1 := range min($2, 4) {\n_ = $1\n", i.code, l.expr(t, 1)), []*variable{i}
	default:
		i, x := name(Int), name(map[bool]Type{true: Rune, false: t.element()}[t == String])
		over := l.expr(t, l.IntN(2))
		if l.isIterated = l.usesLib && iterators[t] != ""; l.isIterated {
			over.lp = iterators[t] + " " + over.lp
		}
		return both("for $1, $2 := range $3 ", "for $1, $2 := range is($3) {\n_, _ = $1, $2\n", i.code, x.code, over), []*variable{i, x}
	}
}

// named returns a new variable for a range to bind.
func (g *generator) named(t Type) *variable {
	name := g.fresh()
	return &variable{code: code{name, "_" + name}, typ: t}
}

func (l *loop) add(t Type) (it *item, ifNeeded string) {
	it = &item{result: result{label: l.fresh(), typ: t}}
	l.items = append(l.items, it)
	return it, l.ifNeeded(it)
}

func (l *loop) ifNeeded(it *item) string {
	return fmt.Sprintf("if needs&%d != 0 {\n", 1<<slices.Index(l.items, it))
}

// state is the Go variable that holds the items of this loop.
func (l *loop) state() string { return "_state" + l.items[0].label }

func (l *loop) declare(t Type, start code) {
	it, ifNeeded := l.add(t)
	it.start, it.before = start, &variable{code: code{it.label, l.state() + "." + it.goField()}, typ: t}
	it.before.stands = []*variable{it.before}
	l.starts += fmt.Sprintf("%s%s = %s\n}\n", ifNeeded, it.before.goText, start.goText)
}

func (l *loop) let(t Type) *variable {
	name := l.fresh()
	var value code
	stands := l.mentions(func() { value = l.expr(t, 1+l.IntN(2)) })
	l.scope = append(l.scope, &variable{code{name, "_" + name + "()"}, t, stands})
	l.written, l.lets = append(l.written, fmt.Sprintf("let %s = %s", name, value.lp)), l.lets+lazily("_"+name, t, value.goText)
	return l.scope[len(l.scope)-1]
}

func (l *loop) step(it *item, counts bool) {
	l.stepBy(it, func() (step code) {
		switch {
		case !counts && l.sharedTest != nil && !l.oneIn(4):
			l.mentioned = append(l.mentioned, l.sharedTest.stands...)
			step = l.choice(it.typ, l.sharedTest.code, l.expr(it.typ, 1), l.operand(it.typ, 0))
		case !counts && it.typ.isInteger() && l.oneIn(4):
			step = both("$3 $1 $2", "$3($1, $2)", it.before.code, pick(l.generator, l.bare, l.leaf)(it.typ), same(pick(l.generator, "min", "max")))
		case !counts && it.typ.isInteger() && l.oneIn(5): // cheap, but it may panic
			step = both("$1 / $2", "$1 / $2", it.before.code, l.leaf(it.typ))
		case counts || it.typ == Int && l.oneIn(3):
			step = both("$1 + 1", "$1 + 1", it.before.code)
		case slices.Contains(numbers, it.typ) && it.typ != Nat && l.oneIn(2):
			step = both("$1 $3 $2", "$4($1 $3 $2)", it.before.code, l.operand(it.typ, 2), same(pick(l.generator, "+", "+", "-", "*")), it.typ.code())
		default:
			step = l.expr(it.typ, 1+l.IntN(3))
		}
		return step
	})
}

func (l *loop) stepBy(it *item, draw func() code) {
	var step code
	it.mentions = l.mentions(func() { step = draw() })
	next := "_next" + it.label
	l.scope = append(l.scope, &variable{code{it.label + "'", next + "()"}, it.typ, it.before.stands})
	l.written = append(l.written, fmt.Sprintf("%s: %s = %s then %s", it.label, it.typ, it.start.lp, step.lp))
	l.lets += lazily(next, it.typ, step.goText)
	l.updates += fmt.Sprintf("%safter.%s = %s()\n}\n", l.ifNeeded(it), it.goField(), next)
}

func (l *loop) slice(t Type, drawElement, drawFilter func() code) {
	it, ifNeeded := l.add("[]" + t)
	var element code
	filter := code{"", "true"}
	it.mentions = l.mentions(func() {
		if element = drawElement(); l.oneIn(2) {
			filter = both(" if $1", "$1", drawFilter())
		}
	})
	l.written = append(l.written, fmt.Sprintf("%s = each %s%s", it.label, element.lp, filter.lp))
	l.starts += fmt.Sprintf("%s.%s = %s{}\n", l.state(), it.goField(), it.typ)
	l.updates += fmt.Sprintf("%sif %s {\nafter.%s = append(after.%[3]s, %s)\n}\n}\n", ifNeeded, filter.goText, it.goField(), element.goText)
}

func (l *loop) finish(head, while code, whileMentions []*variable) (code, []result) {
	var results []result
	for i, it := range l.items {
		var need func(mentions []*variable)
		need = func(mentions []*variable) {
			for j, other := range l.items {
				if it.needs&(1<<j) == 0 && other.before != nil && slices.Contains(mentions, other.before) {
					it.needs |= 1 << j
					need(other.mentions)
				}
			}
		}
		it.needs = 1 << i
		if need(slices.Concat(it.mentions, whileMentions)); l.isIterated {
			it.needs = 1<<len(l.items) - 1
		}
		results = append(results, it.result)
	}
	if while.lp != "" {
		while = both(" while $1", "if !$1 {\nbreak\n}\n", while)
	}
	l.Shuffle(len(l.written), func(i, j int) { l.written[i], l.written[j] = l.written[j], l.written[i] })
	return code{
		fmt.Sprintf("(%swith {\n    %s}%s)", head.lp, strings.Join(l.written, ",\n    "), while.lp),
		fmt.Sprintf("func(needs uint) (%[1]s %[2]s) {\n%[3]s%[4]s%[5]s%[6]safter := %[1]s\n%[7]s%[1]s = after\n}\nreturn\n}",
			l.state(), goStruct(results), l.starts, head.goText, l.lets, while.goText, l.updates),
	}, results
}
