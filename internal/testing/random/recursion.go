package random

import (
	"fmt"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// function is a recursive function whose first parameter is its counter.
type function struct {
	name, counter string
	params        []entry
	result        *types.Shape
	// typeParams and typeArgs follow its name where it is defined, and where it is used.
	typeParams, typeArgs string
}

func (w *writer) function(result *types.Shape) function {
	f := function{name: w.name(), counter: w.name(), result: result}
	for range w.below(3) {
		f.params = append(f.params, entry{w.name(), pick(w.dice, types.Nat, result.Type, w.shape(2).Type)})
	}
	return f
}

func (w *writer) head(f function) string {
	head := fmt.Sprintf("%s (%s: Nat)", f.name+f.typeParams, f.counter)
	for _, param := range f.params {
		head += fmt.Sprintf(" (%s: %s)", param.text, w.spell(param.typ))
	}
	return head + " : " + f.result.String()
}

// after returns f with its counter given.
func (f function) after(counter string) entry {
	t := f.result.Type
	for _, param := range f.params {
		t = types.Arrow(param.typ, t)
	}
	return entry{fmt.Sprintf("(%s %s)", f.name+f.typeArgs, counter), t}
}

// bounded returns f for others to use: it keeps the counter small.
func (w *writer) bounded(f function) entry {
	n := w.name()
	call := f.after(fmt.Sprintf("(%s %% %d)", n, w.MaxCount+1))
	return entry{fmt.Sprintf(`(\%s: Nat. %s)`, n, call.text), types.Arrow(types.Nat, call.typ)}
}

// counting is a way for a recursion to end: a test for the base case, and the next counter.
type counting struct{ done, next string }

func (w *writer) counting() counting {
	limit := fmt.Sprint(w.MaxCount)
	return pick(w.dice,
		counting{"N == 0", "(N - 1)"}, counting{"N == 0", "(pred N)"}, counting{"N < 2", "(N - 1)"}, counting{"N <= 1", "(N - 2)"},
		counting{"N == 0", "(N - 2)"}, counting{"N == 0 || N == 3", "(N - 1)"}, counting{"N == 0", "(N / 2)"},
		counting{"N >= " + limit, "(N + 1)"}, counting{"N > " + limit, "(N + 2)"}, counting{"N == " + limit, "(succ N)"},
	)
}

// body writes the body of f, which calls callee. It favours the shapes that become loops.
func (w *writer) body(s scope, f, callee function, c counting) string {
	s = s.with(entry{f.counter, types.Nat}).with(f.params...)
	self, t := callee.after(strings.ReplaceAll(c.next, "N", f.counter)), f.result.Type
	call := func(unchanged bool) string {
		text := self.text
		for _, param := range callee.params {
			if callee.name == f.name && (unchanged || w.oneIn(3)) {
				text += " " + param.text
			} else {
				text += " " + w.term(s, param.typ)
			}
		}
		return "(" + text + ")"
	}
	var step func(depth int) string
	step = func(depth int) string {
		switch choice := w.below(8); {
		case choice == 1 && depth < 2:
			return fmt.Sprintf("(if %s then %s else %s)", w.term(s, types.Bool), step(depth+1), step(depth+1))
		case choice == 2:
			return call(false)
		case choice == 3 && t.Equal(types.Nat):
			return fmt.Sprintf("(%s %s %s)", w.nat(s)+" % 4294967311", pick(w.dice, "+", "*"), call(w.oneIn(2)))
		case choice == 3 || choice == 4:
			return w.combined(s, call(w.oneIn(2)), f.result)
		case choice == 5:
			return w.term(s.with(self), t)
		}
		pattern, bound := w.pattern(t)
		return fmt.Sprintf("(let %s = %s in %s)", pattern, call(w.oneIn(2)), w.introduce(s.with(bound...), t, w.term))
	}
	return fmt.Sprintf("if %s then %s else %s", strings.ReplaceAll(c.done, "N", f.counter), w.term(s, t), step(0))
}

// combined adds something to some of the results of call.
func (w *writer) combined(s scope, call string, result *types.Shape) string {
	rest := w.name()
	var parts func(string, *types.Shape) string
	parts = func(of string, shape *types.Shape) string {
		if shape.Type.Equal(types.Nat) && !w.oneIn(4) {
			return fmt.Sprintf("(%s + %s)", of, w.nat(s))
		} else if shape.Labels == nil {
			return of
		}
		fields := make([]string, len(shape.Parts))
		for i, part := range shape.Parts {
			fields[i] = parts(of+"."+string(shape.Labels[i]), part)
		}
		return gather(shape, fields)
	}
	return fmt.Sprintf("(let %s = %s in %s)", rest, call, parts(rest, result))
}

func (w *writer) resultShape() *types.Shape {
	return pick(w.dice, natShape, types.TupleOf(natShape, natShape), w.data(1), w.data(2), w.shape(2))
}

// localRecursion writes a term of type t under a let rec, or under a μ whose parts refer to each other.
func (w *writer) localRecursion(s scope, t types.Type) string {
	if w.oneIn(3) {
		name, first, second := w.name(), w.shape(1).Type, w.shape(1).Type
		whole := types.And(types.Labelled("1", first), types.Labelled("2", second))
		return fmt.Sprintf("(let %[1]s = mu %[1]s: %s. (%s, %s) in %s)", name, w.spell(whole),
			w.term(s.with(entry{name + ".2", second}), first), w.term(s, second), w.term(s.with(entry{name, whole}), t))
	}
	f := w.function(w.resultShape())
	return fmt.Sprintf("(let rec %s = %s in %s)", w.head(f), w.body(s, f, f, w.counting()), w.term(s.with(w.bounded(f)), t))
}
