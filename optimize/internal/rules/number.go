package rules

import (
	"go/constant"
	"math/big"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// A literal is so many succ around 0.

func isZero(t core.Term) bool {
	n, ok := t.(*core.Number)
	return ok && n.Value.Sign() == 0
}

// predecessor returns n if t is succ n.
func predecessor(t core.Term) (core.Term, bool) {
	if n, ok := t.(*core.Number); ok && n.Value.Sign() > 0 {
		return &core.Number{Value: new(big.Int).Sub(n.Value, big.NewInt(1))}, true
	}
	if operation, ok := t.(*core.Prim); ok && operation.Op == prim.Succ {
		return operation.Args[0], true
	}
	return nil, false
}

// pred undoes succ. The paper leaves pred 0 stuck.
//
//	pred (succ n) → n
//	pred 0 → 0
func pred(t *core.Prim) (core.Term, bool) {
	if t.Op != prim.Pred {
		return nil, false
	}
	if isZero(t.Args[0]) {
		return t.Args[0], true
	}
	return predecessor(t.Args[0])
}

// arith computes an operation on literals:
//
//	2 + 3 → 5
func arith(t *core.Prim) (core.Term, bool) {
	operands := make([]constant.Value, len(t.Args))
	for i, arg := range t.Args {
		operands[i] = core.LiteralOf(arg)
	}
	if value := t.Op.Folded(operands); value != nil {
		return core.NewLiteral(t.Op.Gives(), value), true
	}
	return nil, false
}

// ifZero takes the first branch:
//
//	ifZ 0 r s → r
func ifZero(t *core.If) (core.Term, bool) { return t.Then, t.Kind == core.IfZero && isZero(t.Tests[0]) }

// ifZSucc takes the second branch, without computing n:
//
//	ifZ (succ n) r s → s
func ifZSucc(t *core.If) (core.Term, bool) {
	_, positive := predecessor(t.Tests[0])
	return t.Else, t.Kind == core.IfZero && positive
}

// ifEqZero compares with zero:
//
//	ifEq 0 m r s → ifZ m r s
func ifEqZero(t *core.If) (core.Term, bool) {
	if t.Kind != core.IfEqual || !isZero(t.Tests[0]) {
		return nil, false
	}
	return core.NewIf(core.IfZero, t.Tests[1:], t.Then, t.Else), true
}

// ifEqSucc compares in unary:
//
//	ifEq (succ n) m r s → ifZ m s (ifEq n (pred m) r s)
func ifEqSucc(t *core.If) (core.Term, bool) {
	n, positive := predecessor(t.Tests[0])
	if t.Kind != core.IfEqual || !positive {
		return nil, false
	}
	rest := core.NewIf(core.IfEqual, []core.Term{n, core.NewPrim(prim.Pred, core.Copy(t.Tests[1], nil))}, t.Then, t.Else)
	return core.NewIf(core.IfZero, t.Tests[1:], core.Copy(t.Else, nil), rest), true
}

// ifBool takes the branch that a literal names:
//
//	if true then r else s → r
//	if false then r else s → s
func ifBool(t *core.If) (core.Term, bool) {
	b, ok := t.Tests[0].(*core.Bool)
	if ok && b.Value {
		return t.Then, true
	}
	return t.Else, ok
}
