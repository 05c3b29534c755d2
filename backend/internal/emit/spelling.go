package emit

import (
	"maps"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// reservePredeclared keeps local names clear of those of Go's own that the code for Go's data may need.
func (f *file) reservePredeclared(roots []*strict.Func) {
	hasGoData := false
	note := func(ts []*strict.Type) {
		hasGoData = hasGoData || slices.ContainsFunc(ts, func(t *strict.Type) bool { return t.Atom.Kind == types.GoAtom })
	}
	for _, function := range strict.Reachable(roots) {
		note(strict.TypesOf(function.Params))
		function.Body.Walk(func(e *strict.Expr) {
			switch note(e.Types); {
			case e.Op == strict.For && e.Range() != nil && e.Range().Type().Atom.Is(types.Signed) && e.Contains(func(e *strict.Expr) bool { return e.Prim.IsAppend() }):
				f.scope.Reserve("max")
			case e.Op != strict.Prim:
			case e.Prim.Name == "min" || e.Prim.Name == "max":
				f.scope.Reserve(e.Prim.Name)
			case e.Prim.Form == prim.Conversion && e.Prim.Gives().Is(types.String) && e.Prim.Takes(0).IsInteger():
				f.scope.Reserve("min")
			}
		})
	}
	for _, shape := range f.boundary.Shapes {
		hasGoData = hasGoData || shape.Type.HasGoData()
	}
	if hasGoData {
		f.scope.Reserve("len", "make", "append")
		f.scope.Reserve(slices.Collect(maps.Keys(types.Predeclared))...)
	}
}

// spellAs chooses between byte and uint8, and between rune and int32, as the type of an export does.
func (f *file) spellAs(shape *types.Shape) {
	f.spellings = map[types.Atom]string{types.ByteType: "byte", types.RuneType: "rune"}
	seen := map[*types.Shape]bool{}
	var visit func(*types.Shape)
	visit = func(shape *types.Shape) {
		if shape = shape.Meaning(); seen[shape] {
			return
		}
		seen[shape] = true
		if atom := shape.Type[0].Atom; shape.Kind == types.AtomShape && f.spellings[atom] != "" {
			f.spellings[atom] = shape.Name
		}
		for _, part := range shape.Parts {
			visit(part)
		}
	}
	visit(shape)
}

func (f *file) goType(atom types.Atom) jen.Code {
	if atom.Go.Imported != nil {
		return f.importedType(atom.Go.Imported)
	}
	switch t := atom.Go; t.Form {
	case types.Slice:
		return jen.Index().Add(f.atom(t.Elem))
	case types.Array:
		return jen.Index(jen.Lit(t.Len)).Add(f.atom(t.Elem))
	case types.Map:
		return jen.Map(f.atom(t.Key)).Add(f.atom(t.Elem))
	case types.Pointer:
		return jen.Op("*").Add(f.atom(t.Elem))
	}
	return jen.Id(f.spelling(atom))
}
