package prim

import (
	"go/constant"
	"go/token"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// The rows for strings, slices, arrays and maps. Each function returns nil where Go has no such operation.

// Index returns the row for of[by].
func Index(of, by types.Atom) *Op {
	op := Op{Form: Indexing, Cost: Cheap}
	switch {
	case of.Is(types.Map) && by == of.Go.Key:
		op.Total, op.Cost = isPlainKey(by), costOfReading(by)
	case !by.Always(types.Atom.IsWhole):
		return nil
	case of.Is(types.String):
		op.Fold = foldByte
		return signed("index", op, types.ByteType, of, by)
	case of.Is(types.Array):
		op.TotalIf = func(i constant.Value) bool {
			return isNotNegative(i) && constant.Compare(i, token.LSS, constant.MakeInt64(int64(of.Go.Len)))
		}
	case !of.Is(types.Slice):
		return nil
	}
	return signed("index", op, of.Go.Elem, of, by)
}

// isPlainKey reports whether a key of type t can always be hashed, which one that holds an interface cannot.
func isPlainKey(t types.Atom) bool { return t.IsComparable() && !t.IsMixed() }

// The names of the rows for of[low:], of[:high] and of[low:high].
const (
	From    = "[low:]"
	UpTo    = "[:high]"
	Between = "[low:high]"
)

// Cut returns the row for a part of a string, a slice or an array. Name is From, UpTo or Between.
func Cut(name string, of types.Atom, bounds ...types.Atom) *Op {
	op, result := Op{Form: Cutting, Cost: Cheap}, of
	switch {
	case slices.ContainsFunc(bounds, func(bound types.Atom) bool { return !bound.Always(types.Atom.IsWhole) }):
		return nil
	case of.Is(types.Array):
		op.Cost, result = Writing, types.SliceOf(of.Go.Elem)
	case of.Is(types.String):
		op.Fold = foldSubstring(name)
	case !of.Is(types.Slice):
		return nil
	}
	return signed(name, op, result, append([]types.Atom{of}, bounds...)...)
}

// Bounds returns which of the operands after the first of a Cutting are its bounds. One that is left out is nil.
func Bounds[T any](name string, operands []T) (low, high *T) {
	if name != UpTo {
		low = &operands[1]
	}
	if name != From {
		high = &operands[len(operands)-1]
	}
	return low, high
}

// Len returns the row for len. That of an array is a literal, and has none.
func Len(of types.Atom) *Op {
	if !of.Is(types.String, types.Slice, types.Map) {
		return nil
	}
	return signed("len", Op{Form: Function, Total: true, Cost: Cheap, Fold: foldLength}, types.IntType, of)
}

// Has returns the row for has m key.
func Has(of types.Atom) *Op {
	if !of.Is(types.Map) {
		return nil
	}
	return signed("has", Op{Form: Function, Total: isPlainKey(of.Go.Key), Cost: costOfReading(of.Go.Key)}, types.BoolType, of, of.Go.Key)
}

// IsNil returns the row for x == nil, which is all that == can ask of a slice or a map.
func IsNil(of types.Atom) *Op {
	if !of.HasNil() {
		return nil
	}
	return signed("== nil", Op{Form: NilTest, Total: true, Cost: Cheap}, types.BoolType, of)
}

// Nil returns the row, with no operands, for the nil of a type.
func Nil(of types.Atom) *Op {
	if !of.HasNil() {
		return nil
	}
	return signed("nil", Op{Form: NilValue, Total: true, Cost: Cheap}, of)
}

// List returns the row that makes a slice or an array of so many elements.
func List(of types.Atom, count int) *Op {
	op := Op{Form: Listing, Total: true, Cost: Writing, Result: types.Of(of), Params: slices.Repeat([]types.Type{types.Of(of.Go.Elem)}, count)}
	if count == 0 || of.Is(types.Array) {
		op.Cost = Cheap
	}
	return row(rowKey{name: "list", operands: [3]types.Atom{of}, count: count}, op)
}

// Append returns the row by which a loop adds to one of its slices. No source can name it. It may
// write to the memory of its operand, so it is not total: it must never be computed on a guess.
func Append(to types.Atom) *Op {
	return signed("append", Op{Form: Function, Cost: Writing}, to, to, to.Go.Elem)
}

// AppendText is Append for a string or a character, and a slice of bytes.
func AppendText(text types.Atom) *Op {
	op, bytes := Op{Form: Function, Cost: Writing}, types.SliceOf(types.ByteType)
	if text == types.RuneType {
		op.Member = types.GoName{Path: "unicode/utf8", Package: "utf8", Name: "AppendRune"}
	}
	return signed("append text", op, bytes, bytes, text)
}

// IsAppend reports whether op, which may be nil, is a row of Append.
func (op *Op) IsAppend() bool { return op != nil && op.Form == Function && op.Name == "append" }

// IsAppendText reports whether op is a row of AppendText.
func (op *Op) IsAppendText() bool { return op.Form == Function && op.Name == "append text" }

// Indicator returns the row that takes true to 1 and false to 0, without a branch. No source can name it.
func Indicator(t types.Atom) *Op {
	fold := func(args ...constant.Value) constant.Value {
		return map[bool]constant.Value{false: zero, true: one}[constant.BoolVal(args[0])]
	}
	return signed("one", Op{Form: Function, Total: true, Cost: Cheap, Fold: fold}, t, types.BoolType)
}

// Count returns the row for strings.Count or bytes.Count. No source can name it.
func Count(in, sought types.Atom) *Op {
	library := map[bool]string{true: "strings", false: "bytes"}[in.Is(types.String)]
	return signed("count", Op{Form: Function, Total: true, Cost: Reading, Member: types.GoName{Path: library, Package: library, Name: "Count"}}, types.IntType, in, sought)
}
