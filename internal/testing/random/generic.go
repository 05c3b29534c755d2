package random

import (
	"cmp"
	"fmt"
	"strings"

	"pgregory.net/rapid"

	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// A generic program is drawn with two of Go's types in the places of A and B, and with marks where type parameters and arguments go.
// Its numbers of those types stay under 41, so that its answers are the same at any integer types.
var typeA, typeB = types.Predeclared["int8"], types.Predeclared["int16"]

const paramsMark, sameMark, swappedMark = "⟨params⟩", "⟨same⟩", "⟨swapped⟩"

// Generic draws programs whose definitions all have two type parameters, which are often given one type, or a type that the program names too.
func Generic() *rapid.Generator[Program] {
	return rapid.Custom(func(t *rapid.T) Program {
		d := dice{T: t}
		p := Draw(t, Features{Generic: true, Endless: d.oneIn(3), MaxCount: 4, Size: pick(d, 6, 12, 24)})
		definitions, entry, _ := strings.Cut(p.Source, "export ")
		p.AtEachType = atTypes(definitions, false) + atTypes(definitions, true) + "export " + strings.Replace(atTypes(entry, false), "entry'", "entry", 1)
		args := pick(d, "[int, int]", "[int, int]", "[byte, byte]", "[int64, int]", "[int16, int8]")
		generic := strings.NewReplacer(typeA.Name, "A", typeB.Name, "B", paramsMark, "[A: Integer, B: Integer]", sameMark, "[A, B]", swappedMark, "[B, A]")
		if d.oneIn(3) { // Go does the instantiating
			p.Source, p.TypeArgs = generic.Replace(p.Source), args
			return p
		}
		head, _, _ := strings.Cut(strings.Replace(entry, paramsMark, "", 1), "\n")
		p.Source = generic.Replace(definitions+strings.Replace(entry, "entry", "whole", 1)) + fmt.Sprintf("export %s whole%s a b c tick through\n", head, args)
		return p
	})
}

// atTypes writes definitions with no type parameters. Each has one prime, or two if its types are swapped.
func atTypes(definitions string, isSwapped bool) string {
	if isSwapped {
		return strings.NewReplacer(typeA.Name, typeB.Name, typeB.Name, typeA.Name, paramsMark, "''", sameMark, "''", swappedMark, "'", "def spin", "def unused").Replace(definitions)
	}
	return strings.NewReplacer(paramsMark, "'", sameMark, "'", swappedMark, "''").Replace(definitions)
}

func (w *writer) mark(mark string) string {
	if !w.Generic {
		return ""
	}
	return mark
}

// perhapsSwapped returns a use of a definition, now and then with its type arguments the other way round.
func (w *writer) perhapsSwapped(e entry) entry {
	if !w.Generic || !w.oneIn(3) {
		return e
	}
	return entry{strings.ReplaceAll(e.text, sameMark, swappedMark), swapped(e.typ)}
}

func swapped(t types.Type) types.Type {
	parts := make([]types.Type, len(t))
	for i, c := range t {
		own := c.WithAtom(cmp.Or(map[types.Atom]types.Atom{typeA: typeB, typeB: typeA}[c.Atom], c.Atom))
		if parts[i] = (types.Type{own}); len(c.Params) > 0 {
			result, _ := parts[i].Apply(c.Params)
			parts[i] = types.Arrow(swapped(c.Params), result)
		}
	}
	return types.And(parts...)
}

// integer writes a term of one of Go's types.
func (w *writer) integer(s scope, t types.Type, part part) string {
	if w.oneIn(2) {
		return fmt.Sprintf("(%s (%s %% 41))", t[0].Atom.Name, w.nat(s))
	}
	return fmt.Sprintf("((%s * 2 + %s) %% 41)", part(s, t), part(s, t))
}
