package execute

import (
	"fmt"
	"io"

	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Types writes the type of each expression, in readable and in canonical form.
func Types(out io.Writer, program *frontend.Program, expressions []frontend.Source) error {
	asked, err := frontend.Expressions(program, expressions...)
	if err != nil {
		return err
	}
	for _, def := range opaque.Core(asked).Exports() {
		fmt.Fprintf(out, "readable:  %s\ncanonical: %s\n", def.Shape, types.Canonical(def.Shape.Type))
	}
	return nil
}
