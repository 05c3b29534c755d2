package flat

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

func TestVerifyFindsFaults(t *testing.T) {
	n, m := &Var{Name: "n", Type: Nat}, &Var{Name: "m", Type: Nat}
	f := &Func{Params: []*Var{n}, Results: []Type{Nat}}
	let := NewLet([]*Var{m}, NewRef(n), NewRef(m))
	for complaint, body := range map[string]*Expr{
		"m is out of scope":            NewPrim(prim.NatAdd, let, NewRef(m)),
		"m is bound twice":             NewPrim(prim.NatAdd, let, let),
		"wrong types for the results":  NewTruth(true),
		"wrong types for a test":       NewIf(NewRef(n), NewRef(n), NewRef(n)),
		"wrong types for an operation": NewPrim(prim.NatAdd, NewRef(n), NewTruth(true)),
		"wrong types for a call":       NewCall(f, nil),
		"succ or pred":                 NewPrim(prim.Succ, NewRef(n)),
	} {
		f.Body = body
		assert.ErrorContains(t, Verify([]*Func{f}), complaint)
	}
	f.Body = let
	assert.NoError(t, Verify([]*Func{f}))
}
