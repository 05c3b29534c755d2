package emit

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/boundary"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// maxTuple is the widest lp.TupleN.
const maxTuple = 12

func each[T any](items []T, code func(T) jen.Code) []jen.Code {
	codes := make([]jen.Code, len(items))
	for i, item := range items {
		codes[i] = code(item)
	}
	return codes
}

func (f *file) typ(t *strict.Type) jen.Code {
	switch t.Kind {
	case strict.NatKind:
		return f.lp("Nat")
	case strict.WordKind:
		return jen.Uint64()
	case strict.BoolKind:
		return jen.Bool()
	case strict.GoKind:
		return f.atom(t.Atom)
	case strict.ThunkKind:
		if t.ByValue {
			return f.lp("Deferred").Types(f.typ(t.Parts[0]))
		}
		return jen.Op("*").Add(f.lp("Thunk")).Types(f.typ(t.Parts[0]))
	case strict.FuncKind:
		return f.funcType(t)
	case strict.PackKind:
		return f.tuple(each(t.Parts, f.typ))
	case strict.CallKind:
		return jen.Op("*").Add(f.lp("Call"))
	case strict.OriginKind:
		return jen.Op("*").Add(f.lp("Origin"))
	}
	panic(fmt.Sprintf("no Go type for kind %d", t.Kind))
}

// funcType names the types of higher order, which would be exponential in size if written out.
func (f *file) funcType(t *strict.Type) jen.Code {
	if name := f.funcTypes[t]; name != "" {
		return jen.Id(name)
	}
	code := jen.Func().Params(append([]jen.Code{f.lp("Depth")}, each(t.Parts[1:], f.typ)...)...).Add(f.typ(t.Parts[0]))
	var variables types.Variables
	if f.addVariables(&variables, t); variables != nil || !slices.ContainsFunc(t.Parts, func(part *strict.Type) bool {
		return part.Kind == strict.FuncKind || part.Kind == strict.ThunkKind && part.Parts[0].Kind == strict.FuncKind
	}) {
		return code
	}
	f.funcTypes[t] = f.topLevelName("func")
	f.declare(jen.Type().Id(f.funcTypes[t]).Op("=").Add(code))
	return jen.Id(f.funcTypes[t])
}

func fieldName(index int) string { return "V" + strconv.Itoa(index+1) }

func (f *file) tuple(parts []jen.Code) jen.Code {
	if len(parts) <= maxTuple {
		return f.lp("Tuple" + strconv.Itoa(len(parts))).Types(parts...)
	}
	for i, part := range parts {
		parts[i] = jen.Id(fieldName(i)).Add(part)
	}
	return jen.Struct(parts...)
}

func (f *file) atom(atom types.Atom) jen.Code {
	switch binding, shape := f.boundary.Types[atom], f.boundary.Shapes[atom]; {
	case atom.Kind == types.NatAtom:
		return f.lp("Nat")
	case atom.Kind == types.BoolAtom:
		return jen.Bool()
	case atom.Kind == types.GoAtom:
		return f.goType(atom)
	case binding != nil:
		return binding.Code
	case shape != nil:
		return f.shape(shape)
	case atom.Kind == types.ExternAtom:
		return jen.Struct() // an unbound type, of which no value can exist
	}
	panic("no Go type for " + atom.Name)
}

// shape returns the Go type that callers see for a written type.
func (f *file) shape(shape *types.Shape) jen.Code {
	switch shape = shape.Meaning(); shape.Kind {
	case types.AtomShape:
		return f.atom(shape.Type[0].Atom)
	case types.ArrowShape:
		return f.signature(boundary.SignatureOf(shape, nil))
	case types.RecordShape:
		fields := each(shape.Parts, f.shape)
		for i, name := range boundary.FieldNames(shape) {
			fields[i] = jen.Id(name).Add(fields[i])
		}
		return jen.Struct(fields...)
	case types.TupleShape, types.AndShape:
		return f.tuple(each(shape.Parts, f.shape))
	}
	panic(fmt.Sprintf("no Go type for shape %d", shape.Kind))
}

func (f *file) signature(sig boundary.Signature) *jen.Statement {
	slot := func(slot boundary.Slot) jen.Code { return f.shape(slot.Shape) }
	return jen.Func().Params(each(sig.Params, slot)...).Add(resultList(each(sig.Results, slot)))
}

func resultList(results []jen.Code) jen.Code {
	if len(results) == 1 {
		return results[0]
	}
	return jen.Params(results...)
}

func (f *file) zero(t *strict.Type) jen.Code {
	switch t.Kind {
	case strict.NatKind:
		return f.lp("N").Call(jen.Lit(0))
	case strict.WordKind:
		return jen.Lit(0)
	case strict.BoolKind:
		return jen.False()
	case strict.GoKind, strict.PackKind:
		return f.zeroOf(f.typ(t))
	case strict.ThunkKind, strict.FuncKind, strict.CallKind, strict.OriginKind:
		if t.ByValue {
			return f.zeroOf(f.typ(t))
		}
		return jen.Nil()
	}
	panic(fmt.Sprintf("no zero value for kind %d", t.Kind))
}

// words returns the size of a frame as a Go expression.
func (f *file) words(frame *strict.Frame) jen.Code {
	code := jen.Lit(frame.Words)
	var seen []*strict.Type
	for _, t := range frame.Unknown {
		if !slices.Contains(seen, t) {
			seen = append(seen, t)
			count := len(slices.DeleteFunc(slices.Clone(frame.Unknown), func(other *strict.Type) bool { return other != t }))
			code.Op("+").Lit(2 * count).Op("*").Add(f.lp("Words")).Types(f.typ(t)).Call()
		}
	}
	return code
}
