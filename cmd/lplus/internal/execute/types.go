package execute

import (
	"fmt"
	"io"

	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	"github.com/lambdaplus-lang/lambdaplus/internal/types/bridge"
)

// Types writes the type of each expression, in readable and in canonical form.
func Types(out io.Writer, program *frontend.Program, expressions []frontend.Source) error {
	asked, err := frontend.Expressions(program, expressions...)
	if err != nil {
		return err
	}
	for _, def := range opaque.Core(asked).Exports() {
		fmt.Fprintf(out, "readable:  %s\ncanonical: %s\n", types.Quantified(def.TypeParams, def.Shape), canonical(opaque.Core(asked).Go, def))
	}
	return nil
}

// canonical spells the type of def, with its type parameters named by their places.
func canonical(b *bridge.Bridge, def *core.Def) string {
	byPlace := bridge.Substitution{Bridge: b, Params: def.TypeParams}
	for i := range def.TypeParams {
		name := fmt.Sprint("T", i+1)
		byPlace.Args = append(byPlace.Args, b.NewVariable(name, name, i))
	}
	for i, param := range def.TypeParams {
		byPlace.Args[i].Variable().Constraint = byPlace.Constraint(param)
	}
	return types.Quantified(byPlace.Args, types.Canonical(def.Shape.Type.Map(byPlace.Atom)))
}
