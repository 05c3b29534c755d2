package execute

import (
	"context"
	"runtime/debug"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/toolchain/driver"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/interp"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	"github.com/lambdaplus-lang/lambdaplus/optimize"
)

const manySteps = 1_000_000

// Eval passes the value of each expression to answer, as the interpreter finds it.
func Eval(ctx context.Context, program *frontend.Program, expressions []frontend.Source, answer func(string)) error {
	asked, err := frontend.Expressions(program, expressions...)
	if err != nil {
		return err
	}
	machine := interp.New(ctx)
	for _, def := range opaque.Core(asked).Exports() {
		if machine.Steps > manySteps {
			debug.FreeOSMemory() // or the stacks of one deep expression would count against the next
			machine.Steps = 0
		}
		text, err := machine.Print(def.Body)
		if err != nil {
			return err
		}
		answer(text)
	}
	return nil
}

// Run passes the value of each expression to answer, as compiled Go finds it.
func Run(ctx context.Context, program Program, expressions []frontend.Source, naive bool, answer func(string)) error {
	asked, err := frontend.Expressions(program.Program, expressions...)
	if err != nil {
		return err
	}
	var answerTypes []types.Type
	for _, def := range opaque.Core(asked).Exports() {
		t := def.Shape.Type
		if answerTypes, def.Export = append(answerTypes, t), t.Scalars() > 0; def.Export {
			// The unused parameter keeps it from being a constant, whose results would be lazy.
			flatten(def, []*core.Var{unusedParam()}, def.Body)
		}
	}
	built := asked
	if !naive {
		if built, err = optimize.Program(asked, optimize.Options{}); err != nil {
			return err
		}
	}
	s, err := openSite(ctx, program)
	if err != nil {
		return err
	}
	defer s.Close()
	if _, err := s.add(built, "Lplus", naive, nil); err != nil {
		return err
	}
	binary, err := s.link(asked)
	if err != nil {
		return err
	}
	var request driver.Request
	for _, t := range answerTypes {
		var report driver.Report
		if t.Scalars() > 0 {
			request.Forms = printedForms(t)
			if report, err = binary.Call(ctx, request); err != nil {
				return err
			}
			request.Call++
		}
		answer(types.FormatValue(t, report.Results))
	}
	return nil
}

// printedForms returns how to print each component of t that is not a function.
func printedForms(t types.Type) (forms []driver.Form) {
	for _, c := range t[:t.Scalars()] {
		var form driver.Form
		atom := c.Atom
		for ; atom.Is(types.Slice, types.Array) && !atom.Prints() && form.Brackets < types.MaxGoDepth; atom = atom.Go.Elem {
			form.Brackets++
		}
		form.Float, form.Quoted = atom.Is(types.Float) && !atom.Prints(), atom.Is(types.String) && !atom.Prints()
		forms = append(forms, form)
	}
	return forms
}

func unusedParam() *core.Var { return core.NewShapedVar("_", types.Readable(types.Bool)) }
