package prim

import (
	"go/constant"
	"go/token"

	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

var (
	zero, one = constant.MakeInt64(0), constant.MakeInt64(1)
	yes, no   = constant.MakeBool(true), constant.MakeBool(false)
)

// The rows for Nat, whose - stops at 0, and for which x / 0 is 0 and x % 0 is x.
var (
	NatAdd = arithmetic(lp.Nat.Add, Op{Go: token.ADD, Runtime: "Add", Cost: Writing, Identity: zero, Associative: true, Commutative: true})
	NatSub = arithmetic(lp.Nat.Sub, Op{Go: token.SUB, Runtime: "Sub", Cost: Writing, Identity: zero, Absorbing: zero, OnItself: zero})
	NatMul = arithmetic(lp.Nat.Mul, Op{Go: token.MUL, Runtime: "Mul", Cost: Growing, Identity: one, Absorbing: zero, Associative: true, Commutative: true})
	NatDiv = arithmetic(lp.Nat.Div, Op{Go: token.QUO, Runtime: "Div", Cost: Writing, Identity: one, Absorbing: zero})
	NatMod = arithmetic(lp.Nat.Mod, Op{Go: token.REM, Runtime: "Mod", Cost: Writing, Identity: zero, Absorbing: zero, OnItself: zero})

	NatEq = comparison(Op{Go: token.EQL, OnItself: yes, Commutative: true})
	NatNe = comparison(Op{Go: token.NEQ, OnItself: no, Commutative: true})
	NatLt = comparison(Op{Go: token.LSS, OnItself: no})
	NatLe = comparison(Op{Go: token.LEQ, OnItself: yes})
	NatGt = comparison(Op{Go: token.GTR, OnItself: no})
	NatGe = comparison(Op{Go: token.GEQ, OnItself: yes})

	Succ = step("succ", NatAdd)
	Pred = step("pred", NatSub)
)

// Not is the one row for Bool, since && and || are conditionals.
var Not = &Op{
	Name: "not", Params: []types.Type{types.Bool}, Result: types.Bool, Total: true, Cost: Cheap, Go: token.NOT,
	Fold: func(args ...constant.Value) constant.Value { return constant.UnaryOp(token.NOT, args[0], 0) },
}

var table = []*Op{NatAdd, NatSub, NatMul, NatDiv, NatMod, NatEq, NatNe, NatLt, NatLe, NatGt, NatGe, Succ, Pred, Not}

// These laws tie rows to each other, so they come once the rows exist.
func init() {
	for _, pair := range [][2]*Op{{NatEq, NatNe}, {NatLt, NatGe}, {NatGt, NatLe}} {
		pair[0].Negation, pair[1].Negation = pair[1], pair[0]
	}
	for _, pair := range [][2]*Op{{NatEq, NatEq}, {NatNe, NatNe}, {NatLt, NatGt}, {NatLe, NatGe}} {
		pair[0].Mirror, pair[1].Mirror = pair[1], pair[0]
	}
}

// maxFoldedBits keeps a few nested squarings from filling the compiler's memory.
const maxFoldedBits = 1 << 13

func arithmetic(compute func(a, b lp.Nat) lp.Nat, op Op) *Op {
	op.Name, op.Params, op.Result, op.Total = op.Go.String(), []types.Type{types.Nat, types.Nat}, types.Nat, true
	op.Fold = func(args ...constant.Value) constant.Value {
		a, b := Big(args[0]), Big(args[1])
		if op.Cost == Growing && a.BitLen()+b.BitLen() > maxFoldedBits {
			return nil
		}
		return constant.Make(compute(lp.FromBig(a), lp.FromBig(b)).Big())
	}
	return &op
}

func comparison(op Op) *Op {
	op.Name, op.Params, op.Result, op.Total, op.Cost = op.Go.String(), []types.Type{types.Nat, types.Nat}, types.Bool, true, Reading
	op.Fold = func(args ...constant.Value) constant.Value {
		return constant.MakeBool(constant.Compare(args[0], op.Go, args[1]))
	}
	return &op
}

func step(name string, of *Op) *Op {
	return &Op{
		Name: name, Params: of.Params[:1], Result: of.Result, Total: of.Total, Cost: of.Cost, Step: of,
		Fold: func(args ...constant.Value) constant.Value { return of.Fold(args[0], one) },
	}
}
