package check

import (
	"cmp"
	gotypes "go/types"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	"github.com/lambdaplus-lang/lambdaplus/internal/types/bridge"
)

// typeNamed returns the type that term stands for at the head of a call, and its last name. That name is nil if it is no type.
func (c *Checker) typeNamed(term syntax.Term) (*syntax.Name, *types.Shape) {
	var name *syntax.Name
	var object gotypes.Object
	switch t := term.(type) {
	case *syntax.Name:
		if _, isFunction := c.predeclared(t); isFunction || !c.isFree(t.Text) {
			return nil, nil
		}
		// A type that the program declares hides a predeclared function of its name.
		if name, object = t, c.unqualified(t); object == nil {
			if shape, isType := c.types[t.Text]; isType {
				c.noteTypeName(t, shape)
				return t, shape
			}
		}
	case *syntax.Index, *syntax.Instance:
		if generic, ok := asType(t).(*syntax.NamedType); ok && c.namesType(ofBrackets(t)) {
			return generic.Name, c.namedType(generic)
		}
	case *syntax.Select:
		if of, ok := t.Of.(*syntax.Name); ok && c.isFree(of.Text) {
			if imported := c.importNamed(of.Text, of.At); imported != nil && imported.Package != nil {
				name, object = t.Label, imported.Package.Scope().Lookup(t.Label.Text)
			}
		}
	}
	if _, isType := object.(*gotypes.TypeName); !isType || !object.Exported() && object.Pkg() != c.ownPackage(name.At) {
		return nil, nil
	}
	return name, c.declaredType(name, object, nil)
}

func ofBrackets(term syntax.Term) syntax.Term {
	if t, ok := term.(*syntax.Index); ok {
		return t.Of
	}
	return term.(*syntax.Instance).Of
}

// conversion checks a type's name before an argument. Shape is nil after a fault.
func (c *Checker) conversion(name *syntax.Name, shape *types.Shape, arg syntax.Term) value {
	if record, ok := arg.(*syntax.Record); ok && len(record.Parts) == 0 && shape != nil && shape.Type[0].Atom.Is(types.Struct) {
		return value{Term: core.NewPrim(prim.Compose(shape.Type[0].Atom, nil, nil)), written: shape}
	}
	o := c.operand(arg)
	if shape == nil || o.bad() {
		return value{}
	}
	to, isAtom := shape.Type.Atom()
	k, isPlain := kindOf(o.value)
	wanted := shape.Type
	switch {
	case !isAtom || to.Kind == types.ExternAtom:
		c.Faults.Add(name.At, "%q is a type that nothing converts to; to say that a value has it, write: (x : %[1]s)", name.Text)
		return value{}
	case !isPlain && to.Is(types.Struct):
		return c.structFrom(name, shape, o)
	case !isPlain && to.Is(types.Func):
		return c.funcFrom(name, shape, o)
	case to.Is(types.String) && k.has(list):
		wanted = types.Of(types.SliceOf(types.RuneType))
	case to.Is(types.String) && k.has(numeric):
		wanted = types.Of(types.RuneType)
	}
	v, from := plain(o.as(settle(o.value, wanted)))
	switch {
	case v.bad():
	case v.Type().Equal(shape.Type):
		return value{Term: v.Term, written: shape}
	case from != types.Atom{} && c.converter(to, from) != nil:
		return value{Term: core.NewPrim(c.converter(to, from), v.Term), written: shape}
	case from == types.NatType && to.Wraps(): // a type parameter, whose types all take the low bits
		word := types.Predeclared["uint64"]
		return value{Term: core.NewPrim(c.converter(to, word), core.NewPrim(c.converter(word, from), v.Term)), written: shape}
	default:
		c.Faults.Add(o.syntax.Pos(), "a value of type %s does not convert to %s%s", v.describe(), name.Text,
			cmp.Or(missingArguments(v), c.missingMethod(to, from), constraintHint(from), constraintHint(to), howToConvert(to, from)))
	}
	return value{}
}

// converter returns the row that takes from to another type, or nil.
func (c *Checker) converter(to, from types.Atom) *prim.Op {
	isOnVariable := (to.Variable() != nil || from.Variable() != nil) && !to.Is(types.Interface)
	if op := prim.Convert(to, from); op != nil || to == types.NatType || isOnVariable || !gotypes.ConvertibleTo(c.bridge.Go(from), c.bridge.Go(to)) {
		return op
	}
	return prim.Recast(to, from)
}

func (c *Checker) missingMethod(to, from types.Atom) string {
	if !to.Is(types.Interface) || from == (types.Atom{}) {
		return ""
	}
	t, wanted := c.bridge.Go(from), c.bridge.Go(to).Underlying().(*gotypes.Interface)
	if gotypes.Implements(gotypes.NewPointer(t), wanted) {
		return "; only a pointer to it has the methods"
	}
	if method, _ := gotypes.MissingMethod(t, wanted, true); method != nil {
		return "; it has no method " + method.Name() + " of the right type"
	}
	return ""
}

// structFrom makes a struct from a record.
func (c *Checker) structFrom(name *syntax.Name, shape *types.Shape, o operand) value {
	labels, shapes := c.fieldsGiven(name, shape, o)
	if labels == nil {
		return value{}
	}
	given, _ := outline(o.value)
	accepted := slices.Clone(shapes)
	for i, label := range labels {
		if t, _ := shapes[i].Type.Atom(); t.Is(types.Boolean) && fieldOf(given, label).Equal(types.Bool) {
			accepted[i] = boolShape
		}
	}
	wanted := types.RecordOf(labels, accepted)
	v := c.expect(o.syntax.Pos(), o.value, wanted, "the fields of "+name.Text)
	if v.bad() {
		return v
	}
	record, spelledOut := core.NewVar("fields", v.Type()), fieldsSpelledOut(v.Term, len(labels))
	var fields []string
	var atoms []types.Atom
	var params []*core.Var
	var parts []core.Term
	for i, label := range labels {
		part := value{Term: cmp.Or(spelledOut[label], core.Select(record, label))}
		if !part.Type().Equal(shapes[i].Type) {
			part = recast(part, shapes[i].Type[0].Atom)
		}
		fields, parts = append(fields, string(label)), append(parts, part.Term)
		atoms, params = append(atoms, shapes[i].Type[0].Atom), append(params, core.NewShapedVar(syntax.Blank, shapes[i]))
	}
	var made core.Term
	if wanted.Type.Scalars() == len(wanted.Type) {
		made = core.NewPrim(prim.Compose(shape.Type[0].Atom, fields, atoms), parts...)
	} else { // a function has to cross to Go first
		made = core.NewApp(c.memberFunction(name, core.Member{Kind: core.GoLiteral, Fields: fields}, params, shape).Term, parts...)
	}
	if spelledOut == nil {
		made = core.NewLet(record, v.Term, made)
	}
	return value{Term: made, written: shape}
}

// fieldsSpelledOut returns the term for each of the count fields of a record, or nil unless it is written field by field.
func fieldsSpelledOut(record core.Term, count int) map[types.Label]core.Term {
	parts, fields := []core.Term{record}, map[types.Label]core.Term{}
	if sum, ok := record.(*core.Sum); ok {
		parts = sum.Parts
	}
	for _, part := range parts {
		field, ok := part.(*core.Label)
		if !ok || len(parts) != count {
			return nil
		}
		fields[field.Label] = field.Of
	}
	return fields
}

// fieldsGiven returns the fields of a struct that the record o has, in the struct's order, and their types.
func (c *Checker) fieldsGiven(name *syntax.Name, shape *types.Shape, o operand) (labels []types.Label, shapes []*types.Shape) {
	given, holes := outline(o.value)
	for _, h := range holes {
		given = types.And(given, types.Type{h.frame})
	}

	var visible []string
	for _, field := range fieldsOf(c.bridge.Go(shape.Type[0].Atom)) {
		if !field.Exported() && field.Pkg() != c.ownPackage(name.At) {
			continue
		}
		if visible = append(visible, field.Name()); len(given.Under(types.Label(field.Name()))) > 0 {
			own, err := c.bridge.Shape(field.Type())
			if c.refuseGo(&syntax.Name{Node: name.Node, Text: "the field " + field.Name()}, err) {
				return nil, nil
			}
			labels, shapes = append(labels, types.Label(field.Name())), append(shapes, own)
		}
	}
	for _, part := range given {
		if part.Label == "" || part.Label.IsPosition() {
			c.Faults.Add(o.syntax.Pos(), "a struct is made from a record with the names of its fields, as in: %s {%s = …}", name.Text, append(visible, "Field")[0])
			return nil, nil
		} else if !slices.Contains(labels, part.Label) {
			c.Faults.Add(placeOfLabel(o.syntax, part.Label), "there is no field %q to fill in %s%s", part.Label, shape.Brief(), source.Suggest(string(part.Label), slices.Values(visible)))
			return nil, nil
		}
	}
	return labels, shapes
}

func placeOfLabel(term syntax.Term, label types.Label) source.Pos {
	if record, ok := term.(*syntax.Record); ok {
		if i := slices.IndexFunc(record.Labels, func(name *syntax.Name) bool { return name.Text == string(label) }); i >= 0 {
			return record.Labels[i].At
		}
	}
	return term.Pos()
}

// funcFrom makes a value of a named func type from a function.
func (c *Checker) funcFrom(name *syntax.Name, shape *types.Shape, o operand) value {
	under := c.bridge.Go(shape.Type[0].Atom).Underlying()
	if _, isFunction := bridge.AsFunction(under); !isFunction {
		c.Faults.Add(name.At, "only Go can make a value of type %s, as a function here has parameters and results, and is not variadic", shape.Brief())
		return value{}
	}
	wanted, err := c.bridge.Shape(under)
	if c.refuseGo(name, err) {
		return value{}
	}
	v := c.expect(o.syntax.Pos(), o.value, wanted, "a "+name.Text)
	if v.bad() {
		return v
	}
	convert := c.memberFunction(name, core.Member{Kind: core.GoConversion}, []*core.Var{core.NewShapedVar(syntax.Blank, wanted)}, shape)
	return value{Term: core.NewApp(convert.Term, v.Term), written: shape}
}

// truth checks a term that must be a Bool, or of a named type that is one underneath. It returns it as a Bool, and the type that it had.
func (c *Checker) truth(term syntax.Term, what string) (value, types.Atom) {
	v := c.draft(term)
	if v.Term != nil {
		if t, _ := v.Type().Atom(); t.Is(types.Boolean) {
			return recast(v, types.BoolType), t
		}
	}
	return c.expect(term.Pos(), v, boolShape, what), types.BoolType
}

// condition is truth where only the Bool matters.
func (c *Checker) condition(term syntax.Term) value {
	v, _ := c.truth(term, "the condition")
	return v
}

// recast converts between two types of truth values.
func recast(v value, to types.Atom) value {
	if from := v.Type()[0].Atom; from != to {
		return value{Term: core.NewPrim(prim.Recast(to, from), v.Term)}
	}
	return v
}

// asNamedTruth gives true, false or a comparison the type wanted, if that is a named truth value. In Go they are untyped.
func asNamedTruth(v value, wanted types.Type) value {
	_, isUntyped := untagged(v.Term).(*core.Bool)
	if operation, ok := untagged(v.Term).(*core.Prim); ok {
		isUntyped = operation.Op.IsComparison() || operation.Op.Form == prim.NilTest
	}
	if t, _ := wanted.Atom(); isUntyped && t.Is(types.Boolean) {
		return recast(v, t)
	}
	return v
}
