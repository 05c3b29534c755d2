package check

import (
	"go/constant"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// builtins has the predeclared functions that take several types, and how each is called.
var builtins = map[string]struct {
	operands int
	usage    string
}{
	"len":    {1, "len xs"},
	"min":    {2, "min a b"},
	"max":    {2, "max a b"},
	"bitAnd": {2, "bitAnd a b"},
	"has":    {2, "has m key"},
}

// isFree reports whether no term of the program has this name here.
func (c *Checker) isFree(name string) bool { return len(c.locals[name]) == 0 && c.defs[name] == nil }

// builtinCall checks a call of a predeclared function or a conversion, if t is one. It returns the arguments that are left over.
func (c *Checker) builtinCall(t *syntax.Apply) (result value, rest []syntax.Term, ok bool) {
	if name, shape := c.typeNamed(t.Func); name != nil {
		return c.conversion(name, shape, t.Args[0]), t.Args[1:], true
	}
	name, isName := t.Func.(*syntax.Name)
	if !isName || !c.isFree(name.Text) || c.namesGo(name) {
		return value{}, nil, false
	}
	builtin, isBuiltin := builtins[name.Text]
	if !isBuiltin {
		return value{}, nil, false
	}
	args := t.Args
	if tuple, isTuple := args[0].(*syntax.Tuple); isTuple && len(tuple.Parts) > 1 {
		if len(tuple.Parts) != builtin.operands {
			return c.refuseBuiltin(name), nil, true
		}
		args = slices.Concat(tuple.Parts, args[1:])
	}
	if len(args) < builtin.operands {
		return c.refuseBuiltin(name), nil, true
	}
	switch first := c.operand(args[0]); name.Text {
	case "len":
		result = c.length(first)
	case "has":
		result = c.has(first, args[1])
	default:
		result = c.binary(name, first, c.operand(args[1]))
	}
	return result, args[builtin.operands:], true
}

func (c *Checker) refuseBuiltin(name *syntax.Name) value {
	c.Faults.Add(name.At, "%s takes just its arguments, all at once, as in: %s", name.Text, builtins[name.Text].usage)
	return value{}
}

// plain settles o by default, and returns it with its atom. That is the zero Atom, which is none, unless it is one.
func plain(o operand) (value, types.Atom) {
	v := settle(o.value, nil)
	if v.bad() {
		return v, types.Atom{}
	}
	t, _ := v.Type().Atom()
	return v, t
}

func (c *Checker) length(o operand) value {
	switch v, t := plain(o); {
	case v.bad():
	case t.Is(types.Array): // as in Go, it is known without the array
		return value{Term: core.NewLiteral(types.IntType, constant.MakeInt64(int64(t.Go.Len)))}
	case prim.Len(t) != nil:
		return value{Term: core.NewPrim(prim.Len(t), v.Term)}
	default:
		c.Faults.Add(o.syntax.Pos(), "len takes a string, a slice, an array or a map, but this has type %s%s", v.describe(), missingArguments(v))
	}
	return value{}
}

func (c *Checker) has(o operand, key syntax.Term) value {
	m, t := plain(o)
	if !m.bad() && !t.Is(types.Map) {
		c.Faults.Add(o.syntax.Pos(), "has takes a map and then a key, but this has type %s", m.describe())
	}
	if !t.Is(types.Map) {
		c.draft(key)
		return value{}
	}
	if k := c.typed(key, types.AtomOf(t.Go.Key), "the key"); !k.bad() {
		return value{Term: core.NewPrim(prim.Has(t), m.Term, k.Term)}
	}
	return value{}
}
