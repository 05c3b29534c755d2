package emit

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// static returns the package's variable for a table.
func (fn *function) static(e *strict.Expr) jen.Code {
	table := jen.Add(fn.typ(e.Type()), fn.elements(e))
	text := fmt.Sprintf("%#v", table)
	if fn.literals[text] == "" {
		fn.literals[text] = fn.topLevelName("table")
		fn.declare(jen.Var().Id(fn.literals[text]).Op("=").Add(table))
	}
	return jen.Id(fn.literals[text])
}

func (fn *function) elements(e *strict.Expr) jen.Code {
	switch {
	case e.Op == strict.Static:
		return fn.elements(e.Operand())
	case e.Op != strict.Prim:
		return fn.value(e)
	case e.Type().Atom.Is(types.Array) && len(e.Args) == 1<<8 && e.Args[0].IsAtom() && e.Args[0].Type() != strict.Nat:
		return fn.byByte(e.Args)
	}
	return jen.Values(each(e.Args, fn.elements)...)
}

// perLine is how many elements of a table stand on one line.
const perLine = 8

// byByte writes a table that a byte looks into, with only the elements that are not zero.
func (fn *function) byByte(elements []*strict.Expr) jen.Code {
	var entries []jen.Code
	for c, element := range elements {
		if element.IsTruth(false) || element.IsWhole(0) {
			continue
		}
		key := jen.Id(fmt.Sprintf("0x%02X", c))
		if c >= ' ' && c <= '~' || c >= '\t' && c <= '\r' {
			key = jen.LitRune(rune(c))
		}
		if entry := key.Op(":").Add(fn.value(element)); len(entries)%perLine == 0 {
			entries = append(entries, jen.Line().Add(entry))
		} else {
			entries = append(entries, entry)
		}
	}
	return jen.Values(append(entries, jen.Line())...)
}

// indicator returns the function that takes true to 1 and false to 0. Go compiles it to no branch.
func (f *file) indicator(t types.Atom) *jen.Statement {
	key := standIn{"one", t}
	if f.standIns[key] == "" {
		f.standIns[key] = f.topLevelName("one")
		f.declare(jen.Func().Add(f.declaring(f.standIns[key], types.Of(t).Variables())).Params(jen.Id("holds").Bool()).Add(f.atom(t)).Block(
			jen.If(jen.Id("holds")).Block(jen.Return(jen.Lit(1))),
			jen.Return(jen.Lit(0)),
		))
	}
	return f.instantiating(f.standIns[key], types.Of(t).Variables())
}
