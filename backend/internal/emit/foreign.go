package emit

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/boundary"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
)

func (fn *function) foreign(e *strict.Expr) jen.Code {
	switch e.Foreign.Kind {
	case core.CallFunc:
		return fn.receiver(e.Receiver()).Call(each(e.Args[1:], fn.value)...)
	case core.GetField:
		shape := fn.boundary.Shapes[e.Operand().Type().Atom]
		return fn.receiver(e.Operand()).Dot(boundary.FieldNames(shape)[e.Foreign.Index])
	case core.MakeStruct:
		return jen.Add(fn.typ(e.Type())).Values(keyed(boundary.FieldNames(fn.boundary.Shapes[e.Type().Atom]), each(e.Args, fn.value))...)
	case core.CallExtern:
		if member := e.Foreign.Extern.Member(); member != nil {
			return fn.memberCall(e, member)
		}
		return fn.externCall(e)
	}
	panic(fmt.Sprintf("no Go for foreign step %d", e.Foreign.Kind))
}

func (fn *function) externCall(e *strict.Expr) jen.Code {
	extern, args := fn.externs[e.Foreign.Extern], each(e.Args, fn.value)
	if extern.Binding == nil {
		return fn.lp("Unbound").Types(fn.signature(extern.Signature)).Call(jen.Lit(extern.Def.Name)).Call(args...)
	}
	return jen.Add(extern.Binding.Code).Call(args...)
}
