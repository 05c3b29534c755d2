package prim

import (
	"go/constant"

	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Tag returns a row that gives its operand. It has no law and never folds, so it goes only where its value is not needed.
// No Go is made of a program with tags.
func Tag(number int, t types.Atom) *Op {
	return &Op{Name: "tag", Form: Tagging, Params: []types.Type{types.Of(t)}, Result: types.Of(t), Total: true, Cost: Cheap, Value: constant.MakeInt64(int64(number))}
}

// TagNumber returns the number of op, if it is a tag. Op may be nil.
func (op *Op) TagNumber() (number int, isTag bool) {
	if op == nil || op.Form != Tagging {
		return 0, false
	}
	return int(Big(op.Value).Int64()), true
}
