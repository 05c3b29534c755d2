package interp

import (
	"math/big"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

// operation computes a primitive by its name. Nothing else of its row is used, or a
// wrong row would be its own judge.
func (m *Machine) operation(depth lp.Depth, t *core.Prim, s *scope) content {
	if t.Op != prim.Not && !t.Op.IsOnNat() {
		args := make([]content, len(t.Args))
		for i, arg := range t.Args {
			args[i] = m.scalar(depth, arg, s).content
		}
		return onGoData(t.Op, args)
	}
	first := m.scalar(depth, t.Args[0], s)
	switch name := t.Op.Name; name {
	case "not":
		return content{truth: !first.truth}
	case "succ":
		return onNats("+", first.number, big.NewInt(1))
	case "pred":
		return onNats("-", first.number, big.NewInt(1))
	default:
		return onNats(name, first.number, m.scalar(depth, t.Args[1], s).number)
	}
}

func onNats(operator string, a, b *big.Int) content {
	switch operator {
	case "==":
		return content{truth: a.Cmp(b) == 0}
	case "!=":
		return content{truth: a.Cmp(b) != 0}
	case "<":
		return content{truth: a.Cmp(b) < 0}
	case "<=":
		return content{truth: a.Cmp(b) <= 0}
	case ">":
		return content{truth: a.Cmp(b) > 0}
	case ">=":
		return content{truth: a.Cmp(b) >= 0}
	}
	return content{number: natArithmetic(operator, a, b)}
}

func natArithmetic(operator string, a, b *big.Int) *big.Int {
	result := new(big.Int)
	switch operator {
	case "+":
		return result.Add(a, b)
	case "*":
		return result.Mul(a, b)
	case "-":
		if a.Cmp(b) <= 0 {
			return result
		}
		return result.Sub(a, b)
	case "/":
		if b.Sign() == 0 {
			return result
		}
		return result.Quo(a, b)
	case "%":
		if b.Sign() == 0 {
			return a
		}
		return result.Rem(a, b)
	}
	panic("unknown operator " + operator)
}
