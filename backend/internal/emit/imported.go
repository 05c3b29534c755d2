package emit

import (
	"fmt"
	"go/token"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// This file writes what the source takes from Go packages.

func (f *file) importedType(t *types.Imported) jen.Code {
	code := &jen.Statement{}
	for _, word := range t.Words {
		if word.Path == "" {
			code.Id(word.Name)
		} else {
			code.Add(f.goName(word))
		}
	}
	if len(t.Args) > 0 {
		code.Types(each(t.Args, f.atom)...)
	}
	return code
}

// goName refers to a name of a package, which may go on to fields.
func (f *file) goName(name types.GoName) *jen.Statement {
	words := strings.Split(name.Name, ".")
	name.Name = words[0]
	f.mentioned[name] = true
	code := jen.Qual(name.Path, name.Name)
	for _, field := range words[1:] {
		code.Dot(field)
	}
	return code
}

// composite returns a literal of type t. Where that starts with a name, its brace would open the block of an if, so it binds loosely.
func (fn *function) composite(t *strict.Type, elements []jen.Code) (jen.Code, int) {
	code := jen.Add(fn.typ(t)).Values(elements...)
	if t.Atom.IsComposite() {
		return code, token.HighestPrec
	}
	return code, token.LowestPrec
}

func keyed(fields []string, values []jen.Code) []jen.Code {
	for i, field := range fields {
		values[i] = jen.Id(field).Op(":").Add(values[i])
	}
	return values
}

// memberCall writes a call of Go code that has no extern line.
func (fn *function) memberCall(e *strict.Expr, member *core.Member) jen.Code {
	var callee *jen.Statement
	switch member.Kind {
	case core.GoConversion:
		return fn.convertTo(e.Type(), fn.value(e.Operand()))
	case core.GoLiteral:
		return jen.Parens(jen.Add(fn.typ(e.Type())).Values(keyed(member.Fields, each(e.Args, fn.value))...))
	case core.GoFunction:
		if callee = fn.goName(member.Name); member.TypeArgs != nil {
			callee.Types(each(member.TypeArgs, fn.atom)...)
		}
	case core.GoMethod:
		callee = fn.goReceiver(e.Receiver(), member.NeedsAddress).Dot(member.Name.Name)
	case core.GoValue:
		callee = fn.receiver(e.Receiver())
	default:
		panic(fmt.Sprintf("no Go for member %d", member.Kind))
	}
	var args []jen.Code
	for i, arg := range e.Args {
		switch {
		case i == 0 && (member.Kind != core.GoFunction || member.Niladic):
		case slices.Contains(member.Delayed, i):
			args = append(args, jen.Func().Params().Add(fn.typ(arg.Type())).Block(jen.Return(fn.value(fn.named("v", arg)))))
		case member.Variadic && i == len(e.Args)-1:
			args = append(args, fn.spread(fn.bindings(arg))...)
		default:
			args = append(args, fn.value(arg))
		}
	}
	return callee.Call(args...)
}

// spread returns the arguments for a variadic parameter.
func (fn *function) spread(slice *strict.Expr) []jen.Code {
	if slice.Op == strict.Prim && slice.Prim.Form == prim.Listing && len(slice.Args) > 0 {
		return each(slice.Args, fn.value)
	}
	return []jen.Code{fn.receiver(slice).Op("...")}
}

// goReceiver returns e as the operand of a selector. A method for a pointer gets a variable that will not change.
func (fn *function) goReceiver(e *strict.Expr, needsAddress bool) *jen.Statement {
	switch e = fn.bindings(e); {
	case needsAddress && !fn.isAddressable(e):
		return fn.receiver(fn.named("v", e))
	case isUntyped(e):
		return jen.Add(fn.typedValue(e))
	}
	return fn.receiver(e)
}

func (fn *function) isAddressable(e *strict.Expr) bool {
	switch {
	case e.Op == strict.Ref:
		return !fn.reassigned[e.Var]
	case e.Op != strict.Prim:
		return false
	case e.Prim.Form == prim.Indexing:
		return e.Prim.Takes(0).Is(types.Slice)
	case e.Prim.Form == prim.Selecting:
		return e.Prim.Takes(0).Is(types.Pointer) || fn.isAddressable(e.Operand())
	}
	return false
}

// reassignedIn returns the variables of e that take further values.
func reassignedIn(e *strict.Expr) map[*strict.Var]bool {
	reassigned := map[*strict.Var]bool{}
	e.Walk(func(e *strict.Expr) {
		if e.Op == strict.Loop || e.Op == strict.For {
			for _, v := range e.Carried() {
				reassigned[v] = true
			}
		}
	})
	return reassigned
}
