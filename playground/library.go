package main

import (
	"cmp"
	"fmt"
	"go/token"
	"go/types"
	"os"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"
	"golang.org/x/tools/go/gcexportdata"
	"golang.org/x/tools/go/packages"

	"github.com/lambdaplus-lang/lambdaplus/playground/internal/library"
)

// loadLibrary returns the packages on offer, as the toolchain has them for WebAssembly.
func loadLibrary() (loaded []*types.Package, err error) {
	listed, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes, Env: append(os.Environ(), wasmEnv...)}, library.Paths...)
	for _, pkg := range listed {
		if loaded = append(loaded, pkg.Types); len(pkg.Errors) > 0 {
			err = cmp.Or(err, error(pkg.Errors[0]))
		}
	}
	return loaded, err
}

// librarySource returns the file that gives the compiler its packages. It is made anew by each build, since it depends on Go's version.
func librarySource(loaded []*types.Package) ([]byte, error) {
	exports, functions := jen.Dict{}, jen.Dict{}
	for _, pkg := range loaded {
		var data strings.Builder
		if err := gcexportdata.Write(&data, token.NewFileSet(), pkg); err != nil {
			return nil, err
		}
		exports[jen.Lit(pkg.Path())] = jen.Lit(data.String())
		for _, name := range pkg.Scope().Names() {
			if isCallable(pkg.Scope().Lookup(name)) {
				functions[jen.Lit(pkg.Path()+"."+name)] = jen.Qual("reflect", "ValueOf").Call(jen.Qual(pkg.Path(), name))
			}
		}
	}
	file := jen.NewFile("main")
	file.Func().Id("init").Params().Block(
		jen.Id("exports").Op("=").Map(jen.String()).String().Values(exports),
		jen.Id("functions").Op("=").Map(jen.String()).Qual("reflect", "Value").Values(functions),
	)
	return fmt.Appendf(nil, "%#v", file), nil
}

// isCallable reports whether the interpreter can call object.
func isCallable(object types.Object) bool {
	function, ok := object.(*types.Func)
	if !ok || !function.Exported() {
		return false
	}
	sig := function.Signature()
	operands := slices.AppendSeq(slices.Collect(sig.Params().Variables()), sig.Results().Variables())
	return sig.TypeParams() == nil && sig.Results().Len() > 0 && !slices.ContainsFunc(operands, func(v *types.Var) bool { return !isPlain(v.Type()) })
}

func isPlain(t types.Type) bool {
	if slice, ok := t.(*types.Slice); ok {
		return isPlain(slice.Elem())
	}
	basic, ok := t.(*types.Basic)
	return ok && basic.Info()&(types.IsBoolean|types.IsOrdered) != 0
}
