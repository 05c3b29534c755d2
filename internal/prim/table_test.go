package prim

import (
	"go/constant"
	"go/token"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

func samples(t types.Type) []constant.Value {
	if t.Equal(types.Bool) {
		return []constant.Value{yes, no}
	}
	var values []constant.Value
	for _, digits := range strings.Fields("0 1 2 7 4294967296 9223372036854775808 18446744073709551615 18446744073709551616") {
		values = append(values, constant.MakeFromLiteral(digits, token.INT, 0))
	}
	return values
}

// The passes trust the laws of a row, so each is tried against the row's own arithmetic.
func TestEveryLawOfEveryRowHolds(t *testing.T) {
	for _, op := range table {
		require.Same(t, op, Find(op.Name, op.Params[0]))
		require.NotZero(t, op.Cost, op.Name)
		if len(op.Params) != 2 {
			continue
		}
		same := func(law string, a, b constant.Value) { assert.True(t, Equal(a, b), "%s of %s: %v, %v", law, op, a, b) }
		for _, x := range samples(op.Params[0]) {
			if op.Identity != nil {
				same("identity", x, op.Fold(x, op.Identity))
			}
			if op.Absorbing != nil {
				same("absorbing", op.Absorbing, op.Fold(op.Absorbing, x))
			}
			if op.OnItself != nil {
				same("on itself", op.OnItself, op.Fold(x, x))
			}
			for _, y := range samples(op.Params[1]) {
				if op.Commutative {
					same("commutative", op.Fold(x, y), op.Fold(y, x))
				}
				if op.Mirror != nil {
					same("mirror", op.Fold(x, y), op.Mirror.Fold(y, x))
				}
				if op.Negation != nil {
					same("negation", op.Fold(x, y), Not.Fold(op.Negation.Fold(x, y)))
				}
				for _, z := range samples(op.Params[1]) {
					if op.Associative {
						same("associative", op.Fold(op.Fold(x, y), z), op.Fold(x, op.Fold(y, z)))
					}
				}
			}
		}
	}
}

func TestNatsOwnMeaning(t *testing.T) {
	n := constant.MakeInt64
	assert.Equal(t, []constant.Value{n(0), n(0), n(5), n(0), n(6)},
		[]constant.Value{NatSub.Fold(n(3), n(5)), NatDiv.Fold(n(5), n(0)), NatMod.Fold(n(5), n(0)), Pred.Fold(n(0)), Succ.Fold(n(5))})
	huge := constant.Shift(one, token.SHL, maxFoldedBits)
	assert.Nil(t, NatMul.Fold(huge, huge))
	assert.Nil(t, Find("+", types.Bool))
}
