package rules

import (
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/core/instance"
)

// commAll projects a generic term before it is instantiated, since ∀ distributes over &:
//
//	π (r[A]) → (π r)[A]
func commAll(p *core.Proj) (core.Term, bool) {
	inst, ok := p.Of.(*core.Inst)
	if !ok {
		return nil, false
	}
	return inst.Project(p.Picks), true
}

// instantiate is β for types. A name waits until it is unfolded, or has its instance made once for all its uses.
//
//	(ΛT. r)[A] → r with A for T
func instantiate(t *core.Inst) (core.Term, bool) {
	if core.IsNamed(t.Of) {
		return nil, false
	}
	return instance.Expand(t), true
}
