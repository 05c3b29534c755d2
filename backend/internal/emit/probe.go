package emit

import (
	"bytes"
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/boundary"
)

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
