package random

import (
	"fmt"
	"strings"

	"pgregory.net/rapid"

	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Features says what a program may have.
type Features struct {
	// Large allows numbers around 2³², 2⁶², 2⁶³ and 2⁶⁴.
	Large bool
	// Endless allows parts that never end, where they are likely not to be needed.
	Endless bool
	// Generic gives each definition type parameters.
	Generic bool
	// MaxCount bounds the counter of each recursion, and Size the terms of each definition.
	MaxCount, Size int
}

// Program is a well-typed program with one export, entry. That takes numbers, then a truth
// value, then tick: Nat -> Nat, and perhaps one more function, through. It gives numbers
// and truth values, in tuples and records.
//
// Tick is meant to be \n. n + n + 1, and through to be the identity. The extern look is meant to be \n. n / 2.
type Program struct {
	Source string
	// AtEachType, if the source is generic, is the same program with each definition written out for each use.
	AtEachType string
	// TypeArgs follows the name of entry, if that is generic.
	TypeArgs string
	// Through is the identity as a term, if entry has that parameter.
	Through string
	// Leaves has the selections that reach each atom of the result, in written order.
	Leaves []string
	// Args has a few sets of values for the numbers and the truth value.
	Args [][]string
}

const lookExtern = `extern def look (x: Nat) : Nat = "look"`

// Pure returns the source with a definition in place of the extern, for the interpreter.
func (p Program) Pure() string {
	return strings.Replace(p.Source, lookExtern, "def look (x: Nat) = x / 2", 1)
}

// Call returns an expression for the leaves of entry on args, as a tuple after a 0.
func (p Program) Call(args []string) string {
	return fmt.Sprintf(`let r = entry%s %s (\n: Nat. n + n + 1) %s in (0, r%s)`, p.TypeArgs, strings.Join(args, " "), p.Through, strings.Join(p.Leaves, ", r"))
}

// Programs draws programs that use the whole language.
func Programs() *rapid.Generator[Program] {
	return rapid.Custom(func(t *rapid.T) Program {
		d := dice{T: t}
		return Draw(t, Features{Large: d.oneIn(2), Endless: d.oneIn(2), MaxCount: pick(d, 4, 6, 11), Size: pick(d, 6, 12, 24)})
	})
}

// Draw draws one program.
func Draw(t *rapid.T, features Features) Program {
	w := &writer{dice: dice{T: t}, Features: features}
	var text strings.Builder
	plain := w.dice // for the type of entry
	if w.Generic {
		w.integers = []types.Atom{typeA, typeB, typeA, typeB, types.IntType}
	}
	if w.Endless {
		text.WriteString("def spin (n: Nat) : Nat = spin (n + 1)\n")
	}
	var globals scope
	for range w.below(5) {
		globals = globals.with(w.perhapsSwapped(w.definition(&text, globals)))
	}
	carried := types.TupleOf(plain.shape(2), natShape)
	s := scope{{"a", types.Nat}, {"b", types.Nat}, {"c", types.Bool}, {"tick", types.Arrow(types.Nat, types.Nat)}}
	// A Go func needs all its arguments, so it is the identity only where everything ends.
	if !w.Endless {
		s = s.with(entry{"through", types.Arrow(carried.Type, carried.Type)})
	}
	s, w.fuel = s.with(globals...), w.Size
	result := plain.data(2)
	var lets string
	for _, global := range s[4:] {
		value := global
		if common := global.typ.CommonParams(); len(common) > 0 {
			value.text = w.apply(s, global.text, common, w.simple)
			value.typ, _ = global.typ.Apply(common)
		}
		name := w.name()
		lets, s = lets+fmt.Sprintf("let %s = %s in\n  ", name, value.text), s.with(entry{name, value.typ})
	}
	fmt.Fprintf(&text, "export def entry%s (a b: Nat) (c: Bool) (tick: Nat -> Nat) (through: %[2]s -> %[2]s) : %s =\n  %s%s\n",
		w.mark(paramsMark), carried, result, lets, w.introduce(s, result.Type, w.term))
	p := Program{Source: text.String(), Through: fmt.Sprintf(`(\x: %s. x)`, carried), Leaves: leaves("", result)}
	for i := range 4 {
		args := []string{fmt.Sprint(w.below(12)), fmt.Sprint(w.below(12)), pick(w.dice, "false", "true")}
		if i >= 2 && w.Large {
			args[i-2] = pick(w.dice, edges...)
		}
		p.Args = append(p.Args, args)
	}
	return p
}

// definition writes a constant, a function, a recursion or two mutual ones, and returns how to use it.
func (w *writer) definition(text *strings.Builder, s scope) entry {
	w.fuel = w.Size
	if w.oneIn(3) {
		name, t := w.name(), w.shape(3).Type
		fmt.Fprintf(text, "def %s = %s\n", name+w.mark(paramsMark), w.term(s, t))
		return entry{name + w.mark(sameMark), t}
	}
	f, c := w.global(w.resultShape()), w.counting()
	callee := f
	if w.oneIn(4) {
		callee = w.global(f.result)
		fmt.Fprintf(text, "def %s =\n  %s\n", w.head(callee), w.body(s, callee, f, c))
		w.fuel = w.Size
	}
	fmt.Fprintf(text, "def %s =\n  %s\n", w.head(f), w.body(s, f, callee, c))
	return w.bounded(f)
}

func (w *writer) global(result *types.Shape) function {
	f := w.function(result)
	f.typeParams, f.typeArgs = w.mark(paramsMark), w.mark(sameMark)
	return f
}

func leaves(path string, shape *types.Shape) []string {
	if shape.Labels == nil {
		return []string{path}
	}
	var all []string
	for i, part := range shape.Parts {
		all = append(all, leaves(path+"."+string(shape.Labels[i]), part)...)
	}
	return all
}
