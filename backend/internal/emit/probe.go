package emit

import (
	"bytes"
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/boundary"
)

// Probe returns a Go file that compiles only if binding is right, and what it must be.
// Extern is the definition that it binds, or nil if it binds a type.
func Probe(b *boundary.Boundary, binding *boundary.Binding, extern *boundary.Extern, isCalled bool, options Options) (text []byte, expected string, err error) {
	if extern == nil {
		text, err = written(b, options, func(f *file) { f.Var().Id("_").Add(binding.Code) }).render()
		return text, "a type", err
	}
	var signature jen.Code
	f := written(b, options, func(f *file) {
		signature = f.signature(extern.Signature)
		f.Var().Id("_").Add(signature).Op("=").Add(binding.Code)
		if isCalled { // a call infers type arguments from less than an assignment does
			var params, args []jen.Code
			for _, slot := range extern.Signature.Params {
				args = append(args, jen.Id(f.scope.Claim("a")))
				params = append(params, jen.Add(args[len(args)-1], f.shape(slot.Shape)))
			}
			ignored := each(extern.Signature.Results, func(boundary.Slot) jen.Code { return jen.Id("_") })
			f.Func().Id("_").Params(params...).Block(jen.List(ignored...).Op("=").Add(binding.Code).Call(args...))
		}
	})
	if text, err = f.render(); err != nil {
		return nil, "", err
	}
	var shown bytes.Buffer
	if err := jen.Var().Id("_").Add(signature).RenderWithFile(&shown, f.File); err != nil {
		return nil, "", fmt.Errorf("cannot print a signature: %w", err)
	}
	return text, string(bytes.Join(bytes.Fields(shown.Bytes())[2:], []byte(" "))), nil
}
