package interp

import (
	"fmt"
	"reflect"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

// Functions has Go funcs by their qualified names, such as "math/bits.Len". They take and give
// only predeclared numbers, strings and truth values, and slices of those.
type Functions map[string]reflect.Value

func (f Functions) of(def *core.Def) (function reflect.Value, ok bool) {
	if member := def.Member(); member != nil && member.Kind == core.GoFunction {
		function, ok = f[member.Name.Path+"."+member.Name.Name]
	}
	return function, ok
}

// externBody returns a term that calls def's Go, or that refuses as soon as it is needed.
func (m *Machine) externBody(def *core.Def) core.Term {
	op, result := &core.ForeignOp{Extern: def}, def.Shape.Type
	if _, ok := m.Functions.of(def); !ok {
		return core.NewForeign(op, result)
	}
	var args []core.Term
	for _, param := range def.Params {
		result, _ = result.Apply(param.Type())
		args = append(args, param)
	}
	return core.Abstract(def.Params, core.NewForeign(op, result, args...))
}

func (m *Machine) callGo(depth lp.Depth, t *core.Foreign, s *scope) value {
	function, ok := m.Functions.of(t.Op.Extern)
	if !ok {
		refuseExtern(t.Op.Extern)
	}
	args := make([]reflect.Value, function.Type().NumIn())
	for i := range args {
		args[i] = toGo(m.scalar(depth, t.Args[i], s).content, function.Type().In(i))
	}
	results := callGuarded(function, args)
	cells := make(value, len(results))
	for i, result := range results {
		at := 0
		if len(results) > 1 {
			at = t.Type().Under(types.Position(i + 1))[0]
		}
		cells[at] = &cell{content: fromGo(result)}
	}
	return cells
}

func callGuarded(function reflect.Value, args []reflect.Value) []reflect.Value {
	defer func() {
		if fault := recover(); fault != nil {
			panic(stop{&Panic{fmt.Sprint(fault)}})
		}
	}()
	if function.Type().IsVariadic() {
		return function.CallSlice(args)
	}
	return function.Call(args)
}

func toGo(c content, t reflect.Type) reflect.Value {
	switch elements, _ := c.datum.([]content); {
	case t.Kind() == reflect.Bool:
		return reflect.ValueOf(c.truth)
	case t.Kind() != reflect.Slice:
		return reflect.ValueOf(c.datum)
	case elements == nil:
		return reflect.Zero(t)
	default:
		slice := reflect.MakeSlice(t, len(elements), len(elements))
		for i, element := range elements {
			slice.Index(i).Set(toGo(element, t.Elem()))
		}
		return slice
	}
}

func fromGo(v reflect.Value) content {
	switch {
	case v.Kind() == reflect.Bool:
		return content{truth: v.Bool()}
	case v.Kind() != reflect.Slice:
		return content{datum: v.Interface()}
	case v.IsNil():
		return content{datum: []content(nil)}
	}
	elements := make([]content, v.Len())
	for i := range elements {
		elements[i] = fromGo(v.Index(i))
	}
	return content{datum: elements}
}
