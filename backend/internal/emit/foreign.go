package emit

import (
	"bytes"
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/boundary"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
)

func (fn *function) foreign(e *strict.Expr) jen.Code {
	switch e.Foreign.Kind {
	case core.CallFunc:
		return fn.receiver(e.Args[0]).Call(each(e.Args[1:], fn.value)...)
	case core.GetField:
		shape := fn.boundary.Shapes[e.Args[0].Type().Atom]
		return fn.receiver(e.Args[0]).Dot(boundary.FieldNames(shape)[e.Foreign.Index])
	case core.MakeStruct:
		fields := each(e.Args, fn.value)
		for i, name := range boundary.FieldNames(fn.boundary.Shapes[e.Type().Atom]) {
			fields[i] = jen.Id(name).Op(":").Add(fields[i])
		}
		return jen.Add(fn.typ(e.Type())).Values(fields...)
	}
	extern, args := fn.externs[e.Foreign.Extern], each(e.Args, fn.value)
	if extern.Binding == nil {
		return fn.lp("Unbound").Types(fn.signature(extern.Signature)).Call(jen.Lit(extern.Def.Name)).Call(args...)
	}
	return jen.Add(extern.Binding.Code).Call(args...)
}

// Probe returns a Go file that compiles only if binding is right, and what it must be.
// Extern is the definition that it binds, or nil if it binds a type.
func Probe(b *boundary.Boundary, binding *boundary.Binding, extern *boundary.Extern, options Options) (text []byte, expected string, err error) {
	f := newFile(b, options)
	if extern == nil {
		f.Var().Id("_").Add(binding.Code)
		text, err = f.render()
		return text, "a type", err
	}
	signature := f.signature(extern.Signature)
	f.Var().Id("_").Add(signature).Op("=").Add(binding.Code)
	if text, err = f.render(); err != nil {
		return nil, "", err
	}
	var shown bytes.Buffer
	if err := jen.Var().Id("_").Add(signature).RenderWithFile(&shown, f.File); err != nil {
		return nil, "", fmt.Errorf("cannot print a signature: %w", err)
	}
	return text, string(bytes.Join(bytes.Fields(shown.Bytes())[2:], []byte(" "))), nil
}
