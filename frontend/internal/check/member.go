package check

import (
	"cmp"
	"fmt"
	"go/constant"
	"go/token"
	gotypes "go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	"github.com/lambdaplus-lang/lambdaplus/internal/types/bridge"
)

// This file has what a Go package declares as values, and the fields and methods of Go's values.

// selection checks a run of labels after a term.
func (c *Checker) selection(term syntax.Term) value {
	var labels []*syntax.Name
	for t, ok := term.(*syntax.Select); ok; t, ok = term.(*syntax.Select) {
		term, labels = t.Of, append(labels, t.Label)
	}
	slices.Reverse(labels)
	var v value
	if name, ok := term.(*syntax.Name); ok && c.namesGo(name) {
		v, labels = c.goName(name, labels)
	} else if ok { // with no tag, which for a record would be one for each of its fields
		v = c.byForm(term)
	} else {
		v = c.draft(term)
	}
	for _, label := range labels {
		v = c.field(v, label)
	}
	return v
}

// namesGo reports whether name stands for a package here, or for something that import "." gives.
func (c *Checker) namesGo(name *syntax.Name) bool {
	return c.isFree(name.Text) && (c.importNamed(name.Text, name.At) != nil || c.unqualified(name) != nil)
}

// goName checks such a name and as many of the labels after it as belong to it. It returns the others.
func (c *Checker) goName(name *syntax.Name, labels []*syntax.Name) (value, []*syntax.Name) {
	object := c.unqualified(name)
	if imported := c.importNamed(name.Text, name.At); imported != nil && len(labels) > 0 {
		name, object, labels = labels[0], c.qualified(imported, labels[0]), labels[1:]
	} else if object == nil {
		c.Faults.Add(name.At, "%s is a package, so one of its names follows it, after a dot", name.Text)
	}
	c.noteGo(name, object)
	switch object := object.(type) {
	case nil:
	case *gotypes.Const:
		return c.goConstant(name, object), labels
	case *gotypes.Var:
		return c.goVariable(name, object, labels)
	case *gotypes.Func:
		return c.goCall(name, core.Member{Kind: core.GoFunction, Name: bridge.NameOf(object)}, object.Signature(), value{}), labels
	case *gotypes.TypeName:
		c.Faults.Add(name.At, "%q is a type, not a value", name.Text)
	default:
		c.Faults.Add(name.At, "%s is built into Go's compiler; call it from a Go function of your own", name.Text)
	}
	return value{}, nil
}

func (c *Checker) goConstant(name *syntax.Name, object *gotypes.Const) value {
	exact, member := exactValue{Value: object.Val()}, bridge.NameOf(object)
	t, err := c.bridge.Atom(gotypes.Default(object.Type()))
	if exact.Kind() == constant.Unknown {
		err = bridge.ErrBroken
	}
	if c.refuseGo(name, err) {
		return value{}
	}
	var k *constantTerm
	switch {
	case exact.Kind() == constant.Complex:
		return value{Term: core.NewPrim(prim.Variable(member, t))}
	case gotypes.Default(object.Type()) == object.Type() || t == types.BoolType:
		return value{Term: core.NewPrim(prim.Constant(member, exact.Value, t, types.Atom{}))}
	case t == types.StringType:
		exact.length = len(constant.StringVal(exact.Value))
		k = &constantTerm{kind: kind{traits: text}, exact: func() exactValue { return exact }}
	case t == types.Float64Type:
		exact.Value = constant.ToFloat(exact.Value)
		k = &constantTerm{kind: kind{traits: numeric | fractional}, exact: func() exactValue { return exact }}
	case t == types.RuneType:
		k = wholeConstant(prim.Big(exact.Value), numeric|character)
	default:
		k = wholeConstant(prim.Big(exact.Value), numeric|fromGo)
	}
	if k.asNat != nil && constant.Sign(exact.Value) < 0 {
		k.kind, k.asNat = k.kind.with(signed), nil
	}
	k.byName = func(literal constant.Value, as types.Atom) core.Term {
		return core.NewPrim(prim.Constant(member, literal, as, t))
	}
	return c.use(name.At, k)
}

// goVariable takes the fields and the method after a variable as a part of its name. Then the variable
// is never copied, and its own type may be one that cannot be named, as that of binary.BigEndian.
func (c *Checker) goVariable(name *syntax.Name, object *gotypes.Var, labels []*syntax.Name) (value, []*syntax.Name) {
	path, t := bridge.NameOf(object), object.Type()
	for ; len(labels) > 0; labels = labels[1:] {
		member, _, _ := gotypes.LookupFieldOrMethod(t, true, c.ownPackage(name.At), labels[0].Text)
		c.noteMembers(labels[0], t)
		if c.noteGo(labels[0], member); member == nil {
			break
		}
		name, t, path.Name = labels[0], member.Type(), path.Name+"."+member.Name()
	}
	if sig, isFunc := gotypes.Unalias(t).(*gotypes.Signature); isFunc {
		return c.goCall(name, core.Member{Kind: core.GoFunction, Name: path}, sig, value{}), labels
	}
	shape, err := c.bridge.Shape(t)
	if err != nil && len(labels) > 0 && c.memberNames(t, name.At) != nil {
		c.refuseMember(t, labels[0])
		return value{}, nil
	} else if c.refuseGo(name, err) {
		return value{}, nil
	}
	return value{Term: core.NewPrim(prim.Variable(path, shape.Type[0].Atom)), written: shape}, labels
}

// goMember checks a field or a method of v, which has the Go type atom. It reports whether that type has any at all.
func (c *Checker) goMember(v value, atom types.Atom, name *syntax.Name) (member value, hasMembers bool) {
	t, own := c.bridge.Go(atom), c.ownPackage(name.At)
	object, route, throughPointer := gotypes.LookupFieldOrMethod(t, true, own, name.Text)
	c.noteMembers(name, t)
	if c.noteGo(name, object); object == nil {
		if c.memberNames(t, name.At) == nil && !atom.Is(types.Struct) {
			return value{}, false
		}
		c.refuseMember(t, name)
		return value{}, true
	}
	c.warnOfMisplaced(name)
	_, isMethod := object.(*gotypes.Func)
	if sig, isFunc := gotypes.Unalias(object.Type()).(*gotypes.Signature); isMethod || isFunc && sig.Results().Len() > 0 {
		onValue, _, _ := gotypes.LookupFieldOrMethod(t, false, own, name.Text)
		return c.goCall(name, core.Member{Kind: core.GoMethod, Name: types.GoName{Name: name.Text}, NeedsAddress: onValue == nil}, sig, v), true
	}
	shape, err := c.bridge.Shape(object.Type())
	if c.refuseGo(name, err) {
		return value{}, true
	}
	return value{Term: core.NewPrim(prim.Field(atom, name.Text, shape.Type[0].Atom, throughPointer, len(route) > 1), v.Term), written: shape}, true
}

func (c *Checker) refuseMember(t gotypes.Type, name *syntax.Name) {
	hint, names := "", c.memberNames(t, name.At)
	switch _, clashing, _ := gotypes.LookupFieldOrMethod(t, true, c.ownPackage(name.At), name.Text); {
	case clashing != nil:
		hint = "; two embedded fields have it, so say which"
	case c.misplaced[name] != "":
		hint = "; " + c.misplaced[name]
	case len(names) > 0:
		hint = cmp.Or(source.Suggest(name.Text, slices.Values(names)), "; it has "+source.Clip(strings.Join(names, ", "), 200))
	}
	if !token.IsExported(name.Text) && slices.ContainsFunc(membersOf(t), func(o gotypes.Object) bool { return o.Name() == name.Text }) && !slices.Contains(names, name.Text) {
		hint = "; it is not exported" + source.Suggest(name.Text, slices.Values(names))
	}
	c.Faults.Add(name.At, "there is no field or method %q in %s%s", name.Text, c.bridge.Describe(t), hint)
}

// memberNames returns those of t that can be used at a place, sorted.
func (c *Checker) memberNames(t gotypes.Type, at source.Pos) (names []string) {
	for _, member := range membersOf(t) {
		if member.Exported() || member.Pkg() == c.ownPackage(at) {
			names = append(names, member.Name())
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// membersOf returns the methods and fields of t, with those that it has by embedding.
func membersOf(t gotypes.Type) (members []gotypes.Object) {
	for _, method := range typeutil.IntuitiveMethodSet(t, nil) {
		members = append(members, method.Obj())
	}
	for _, embedded := range graph.Reachable([]gotypes.Type{t}, func(t gotypes.Type) (inner []gotypes.Type) {
		for _, field := range fieldsOf(t) {
			if field.Embedded() {
				inner = append(inner, field.Type())
			}
		}
		return inner
	}) {
		for _, field := range fieldsOf(embedded) {
			members = append(members, field)
		}
	}
	return members
}

// fieldsOf returns those of a struct, or of a pointer to one.
func fieldsOf(t gotypes.Type) []*gotypes.Var {
	if pointer, ok := t.Underlying().(*gotypes.Pointer); ok {
		t = pointer.Elem()
	}
	if fields, ok := t.Underlying().(*gotypes.Struct); ok {
		return slices.Collect(fields.Fields())
	}
	return nil
}

// goCall returns the function for Go code of the signature sig, with its receiver, if that is not the zero value, already given.
func (c *Checker) goCall(name *syntax.Name, member core.Member, sig *gotypes.Signature, receiver value) value {
	if sig.Results().Len() == 0 {
		c.Faults.Add(name.At, "%s has no result, so there is nothing to compute with it", name.Text)
		return value{}
	}
	member.TypeParams = c.bridge.VariablesOf(sig)
	member.TypeArgs = member.TypeParams
	var params []*core.Var
	member.Niladic, member.Variadic = sig.Params().Len() == 0, sig.Variadic()
	if receiver.bad() && member.Niladic {
		receiver = value{Term: &core.Bool{}}
	}
	if !receiver.bad() {
		params = append(params, core.NewShapedVar(syntax.Blank, types.Readable(receiver.Type())))
	}
	for param := range sig.Params().Variables() {
		t := param.Type()
		if late, ok := gotypes.Unalias(t).(*gotypes.Signature); ok && late.Params().Len() == 0 && late.Results().Len() == 1 {
			t, member.Delayed = late.Results().At(0).Type(), append(member.Delayed, len(params))
		}
		shape, err := c.bridge.Shape(t)
		if c.refuseGo(name, err) {
			return value{}
		}
		params = append(params, core.NewShapedVar(cmp.Or(param.Name(), syntax.Blank), shape))
	}
	result, err := c.bridge.Result(sig)
	if c.refuseGo(name, err) {
		return value{}
	}
	function := c.memberFunction(name, member, params, result)
	if member.TypeParams != nil {
		s := &scheme{name: name, def: function.Term.(*core.Global).Def, takesParens: member.Niladic}
		if member.Niladic {
			s.steps = []step{{arg: operand{receiver, name}}}
		}
		return c.pending(s)
	}
	if !receiver.bad() {
		function = value{Term: core.NewApp(function.Term, receiver.Term), written: function.written.Parts[1]}
	}
	function.takesParens = member.Niladic
	return function
}

// memberKey tells apart the definitions that are made for Go code.
type memberKey struct {
	member string
	first  *types.Component
}

// memberFunction returns the one definition for member at these types.
func (c *Checker) memberFunction(name *syntax.Name, member core.Member, params []*core.Var, result *types.Shape) value {
	var shapes []*types.Shape
	for _, param := range params {
		shapes = append(shapes, param.Shape)
	}
	shape := bridge.Function(shapes, result)
	key := memberKey{fmt.Sprint(member, shape), shape.Type[0]}
	if c.members[key] == nil {
		extern := &core.Extern{Bound: true, At: name.At, Member: &member}
		c.members[key] = &core.Def{Decl: core.Decl{Name: name.Text, At: name.At, Extern: extern}, Shape: shape, Params: params}
		if c.members[key].TypeParams = member.TypeParams; member.TypeParams == nil {
			c.members[key].TypeParams = shape.Type.Variables()
		}
		c.Instances = append(c.Instances, c.members[key])
	}
	return value{Term: &core.Global{Def: c.members[key]}, written: shape}
}

// callable returns v as a function if it is a value of a Go func type, and else v itself.
func (c *Checker) callable(at source.Pos, v value) value {
	if v.bad() || v.open != nil {
		return v
	}
	atom, _ := v.Type().Atom()
	if !atom.Is(types.Func) {
		return v
	}
	name := &syntax.Name{Node: syntax.Node{At: at}, Text: "call"}
	if declared, ok := atom.Declared(); ok {
		name.Text = declared.Name
	}
	return c.goCall(name, core.Member{Kind: core.GoValue}, atom.Go.Imported.Source.Underlying().(*gotypes.Signature), v)
}

// parens checks f().
func (c *Checker) parens(t *syntax.Call) value {
	v := c.draft(t.Of)
	if v.scheme != nil && v.scheme.takesParens {
		return v
	}
	if v = settle(v, nil); !v.takesParens {
		v = c.callable(t.At, v)
	}
	switch {
	case v.bad():
	case v.takesParens:
		return value{Term: v.Term, written: v.written}
	case len(v.Type().CommonParams()) > 0:
		c.Faults.Add(t.At, "() is for a Go function that has no parameters%s", missingArguments(v))
	default:
		c.Faults.Add(t.At, "() is for a Go function that has no parameters, but this is a value of type %s; leave it out", v.describe())
	}
	return value{}
}
