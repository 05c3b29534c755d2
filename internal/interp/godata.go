package interp

import (
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// datum is a *closure, or a value of one of Go's types: a number or a string as itself, and a slice or an array
// as a []content. It is nil for a map, a pointer or an error, since only Go could make any other.
type datum interface{}

// Panic is the error for a program that does what panics in Go.
type Panic struct{ Message string }

func (p *Panic) Error() string { return "panic: " + p.Message }

func goPanic(format string, args ...any) {
	panic(stop{&Panic{"runtime error: " + fmt.Sprintf(format, args...)}})
}

// onGoData computes an operation that is not on Nat or Bool alone.
func onGoData(op *prim.Op, args []content) content {
	switch op.Form {
	case prim.Operator, prim.Function:
		return operate(op.Name, op.Takes(0), args)
	case prim.Conversion:
		return convert(op.Gives(), op.Takes(0), args[0])
	case prim.Indexing:
		return index(op.Takes(0), args[0], args[1])
	case prim.Cutting:
		return cut(op.Name, args)
	case prim.Listing:
		return content{datum: append([]content{}, args...)}
	case prim.NilValue:
		return zero(op.Gives())
	case prim.NilTest:
		elements, _ := args[0].datum.([]content)
		return content{truth: elements == nil}
	case prim.Naming:
		if op.Value == nil {
			needGo("read the variable %s.%s", op.Member.Package, op.Member.Name)
		}
		return literal(op.Value, op.Gives())
	case prim.Selecting:
		needGo("read a field of %s", op.Takes(0).Name)
	case prim.Composing:
		needGo("make a %s", op.Gives().Name)
	}
	panic("unknown operation " + op.Name)
}

func operate(name string, t types.Atom, args []content) content {
	switch {
	case name == "len":
		return content{datum: length(args[0])}
	case name == "has":
		return content{truth: false}
	case name == "==" || name == "!=":
		return content{truth: equal(args[0], args[1]) == (name == "==")}
	case t.Is(types.String):
		return ordered(name, args[0].datum.(string), args[1].datum.(string))
	case len(args) == 1:
		return content{datum: scalarTypes[t.Basic().Name].unary(name, args[0].datum)}
	}
	return scalarTypes[t.Basic().Name].binary(name, args[0], args[1])
}

func equal(a, b content) bool {
	if elements, isArray := a.datum.([]content); isArray {
		return slices.EqualFunc(elements, b.datum.([]content), equal)
	}
	return a.truth == b.truth && a.datum == b.datum
}

func length(c content) int {
	if text, ok := c.datum.(string); ok {
		return len(text)
	}
	elements, _ := c.datum.([]content)
	return len(elements)
}

func zero(t types.Atom) content {
	switch {
	case t.IsNumber():
		return fromWhole(new(big.Int), t)
	case t.Is(types.String):
		return content{datum: ""}
	case t.Is(types.Slice):
		return content{datum: []content(nil)}
	case t.Is(types.Array):
		return content{datum: slices.Repeat([]content{zero(t.Go.Elem)}, t.Go.Len)}
	case t.Kind == types.ExternAtom, t.Is(types.Struct, types.Opaque):
		needGo("make the zero value of %s", t.Name)
	}
	return content{} // false or nil
}

func index(t types.Atom, of, by content) content {
	if t.Is(types.Map) {
		return zero(t.Go.Elem)
	}
	i := wholeOf(by)
	if i.Sign() < 0 || i.Cmp(big.NewInt(int64(length(of)))) >= 0 {
		goPanic("index out of range [%v] with length %d", i, length(of))
	}
	if text, ok := of.datum.(string); ok {
		return content{datum: text[i.Int64()]}
	}
	return of.datum.([]content)[i.Int64()]
}

func cut(name string, args []content) content {
	size := big.NewInt(int64(length(args[0])))
	low, high := new(big.Int), size
	if name != prim.UpTo {
		low = wholeOf(args[1])
	}
	if name != prim.From {
		high = wholeOf(args[len(args)-1])
	}
	if low.Sign() < 0 || low.Cmp(high) > 0 || high.Cmp(size) > 0 {
		goPanic("slice bounds out of range [%v:%v] with length %v", low, high, size)
	}
	if text, ok := args[0].datum.(string); ok {
		return content{datum: text[low.Int64():high.Int64()]}
	}
	return content{datum: args[0].datum.([]content)[low.Int64():high.Int64()]}
}

func convert(to, from types.Atom, c content) content {
	switch {
	case to.Is(types.Interface, types.Opaque), to.Is(types.Pointer) && from.Is(types.Slice):
		needGo("convert to %s", to.Name)
	case to.Basic() == from.Basic(), !to.IsNumber() && from.Is(to.Go.Form):
		return c
	case from.Is(types.Float):
		return content{datum: scalarTypes[to.Basic().Name].fromFloat(reflect.ValueOf(c.datum).Float())}
	case to.IsNumber():
		return fromWhole(wholeOf(c), to)
	case from.IsInteger():
		if code := wholeOf(c); code.IsUint64() && code.Uint64() <= unicode.MaxRune {
			return content{datum: string(rune(code.Uint64()))}
		}
		return content{datum: string(unicode.ReplacementChar)}
	case to.Is(types.Array):
		if length(c) < to.Go.Len {
			goPanic("cannot convert slice with length %d to array with length %d", length(c), to.Go.Len)
		}
		return content{datum: append([]content{}, c.datum.([]content)[:to.Go.Len]...)}
	case to.Is(types.String) && from.Go.Elem.Basic() == types.ByteType:
		return content{datum: string(unwrap[byte](c))}
	case to.Is(types.String):
		return content{datum: string(unwrap[rune](c))}
	case to.Go.Elem.Basic() == types.ByteType:
		return wrap([]byte(c.datum.(string)))
	}
	return wrap([]rune(c.datum.(string)))
}

func unwrap[T byte | rune](c content) (plain []T) {
	for _, element := range c.datum.([]content) {
		plain = append(plain, element.datum.(T))
	}
	return plain
}

func wrap[T byte | rune](plain []T) content {
	elements := make([]content, len(plain))
	for i, element := range plain {
		elements[i].datum = element
	}
	return content{datum: elements}
}

// show prints a computed value of type t.
func show(c content, t types.Atom) string {
	switch {
	case t.Prints():
		needGo("print a %s", t.Name)
	case t == types.NatType:
		return c.number.String()
	case t.Basic() == types.BoolType:
		return strconv.FormatBool(c.truth)
	case t.Is(types.String):
		return strconv.Quote(c.datum.(string))
	case t.Is(types.Slice, types.Array):
		var texts []string
		for _, element := range c.datum.([]content) {
			texts = append(texts, show(element, t.Go.Elem))
		}
		return "[" + strings.Join(texts, ", ") + "]"
	case t.Is(types.Map):
		return "map[]"
	}
	text := fmt.Sprint(c.datum)
	if t.Is(types.Float) && strings.Trim(text, "-0123456789") == "" {
		text += ".0"
	}
	return text
}
