package strict

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

func TestVerifyFindsFaults(t *testing.T) {
	n := &Var{"n", Word}
	word, next := NewRef(n), Make(Continue, Word, NewRef(n))
	plain := NewPrim(prim.NatAdd, Make(ToNat, Nat, word), Make(ToNat, Nat, word))
	plain.Mode = Plain
	for complaint, body := range map[string]*Expr{
		"out of scope":                NewRef(&Var{"m", Word}),
		"wrong types for the results": NewTruth(true),
		"wrong types for a test":      NewIf(word, word, word),
		"wrong types for an operand":  NewPrim(prim.NatAdd, word, Make(ToNat, Nat, word)),
		"does not fit":                NewNumber(Word, new(big.Int).Lsh(big.NewInt(1), 64)),
		"not on words":                Make(ToWord, Word, plain),
		"not at the end of a turn":    NewLoop([]*Var{n}, []*Expr{word}, NewPrim(prim.NatAdd, word, next)),
		"not in tail position":        NewPrim(prim.NatAdd, word, NewLoop([]*Var{n}, []*Expr{word}, next)),
	} {
		assert.ErrorContains(t, Verify([]*Func{{Params: []*Var{n}, Results: []*Type{Word}, Body: body}}), complaint)
	}
	assert.NoError(t, Verify([]*Func{{Params: []*Var{n}, Results: []*Type{Word}, Body: NewLoop([]*Var{n}, []*Expr{word}, next)}}))
}
