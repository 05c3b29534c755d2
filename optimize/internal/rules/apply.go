package rules

import "github.com/lambdaplus-lang/lambdaplus/internal/core"

// beta gives a function exactly its parameter:
//
//	(λx. r) s → r{s/x}
func beta(s Strategy, t *core.App) (core.Term, bool) {
	lam, ok := t.Func.(*core.Lam)
	if !ok || !lam.Param.Type().Equal(t.Arg.Type()) {
		return nil, false
	}
	return s.Bind(lam.Param, t.Arg, lam.Body), true
}

// betaLabel is β for a label:
//
//	{l = r}.l → r
func betaLabel(t *core.Unlabel) (core.Term, bool) {
	label, ok := t.Of.(*core.Label)
	if !ok {
		return nil, false
	}
	return label.Of, true
}

// betaLet is β for a let, which the paper would write as a redex:
//
//	let x = s in r → r{s/x}
func betaLet(s Strategy, t *core.Let) (core.Term, bool) { return s.Bind(t.Var, t.Value, t.Body), true }

// partialBeta gives a function a part of its parameter:
//
//	(λx. r) s → λy. r{s & y/x}
func partialBeta(s Strategy, t *core.App) (core.Term, bool) {
	lam, ok := t.Func.(*core.Lam)
	if !ok {
		return nil, false
	}
	whole := lam.Param.Type()
	given, ok := whole.Find(t.Arg.Type())
	if !ok || len(given) == len(whole) {
		return nil, false
	}
	rest := core.NewVar(lam.Param.Name, whole.Pick(whole.Others(given)))
	return s.Share(t.Arg, func(arg func() core.Term) core.Term {
		return core.NewLam(rest, s.Bind(lam.Param, core.NewSum(arg(), rest), lam.Body))
	}), true
}

// delayedBeta passes on an argument that has nothing for this parameter:
//
//	(λx. r) s → λx. r s
func delayedBeta(s Strategy, t *core.App) (core.Term, bool) {
	lam, ok := t.Func.(*core.Lam)
	if !ok || len(lam.Param.Type().Common(t.Arg.Type())) > 0 {
		return nil, false
	}
	// x is not free in s, because no variable is bound twice.
	return s.Share(t.Arg, func(arg func() core.Term) core.Term {
		return core.NewLam(lam.Param, core.NewApp(lam.Body, arg()))
	}), true
}

// delayUnderLabel is dβ past a label:
//
//	{l = r} s → {l = r s}
func delayUnderLabel(t *core.App) (core.Term, bool) {
	label, ok := t.Func.(*core.Label)
	if !ok {
		return nil, false
	}
	return core.NewLabel(label.Label, core.NewApp(label.Of, t.Arg)), true
}

// delayUnlabel is dβ for the removal of a label:
//
//	(λx. r).l → λx. r.l
func delayUnlabel(t *core.Unlabel) (core.Term, bool) {
	lam, ok := t.Of.(*core.Lam)
	if !ok {
		return nil, false
	}
	return core.NewLam(lam.Param, core.NewUnlabel(t.Label, lam.Body)), true
}

// curry gives the parts of an argument one by one:
//
//	r (s₁ & … & sₙ) → r s₁ … sₙ
func curry(t *core.App) (core.Term, bool) {
	sum, ok := t.Arg.(*core.Sum)
	if !ok {
		return nil, false
	}
	return core.NewApp(t.Func, sum.Parts...), true
}

// distI gives an argument to each part of a function:
//
//	(r₁ & … & rₙ) s → r₁ s & … & rₙ s
func distI(s Strategy, t *core.App) (core.Term, bool) {
	sum, ok := t.Func.(*core.Sum)
	if !ok {
		return nil, false
	}
	return s.Share(t.Arg, func(arg func() core.Term) core.Term {
		return mapParts(sum, func(part core.Term) core.Term { return core.NewApp(part, arg()) })
	}), true
}

// distUnlabel is dist_i for the removal of a label:
//
//	(r₁ & … & rₙ).l → r₁.l & … & rₙ.l
func distUnlabel(t *core.Unlabel) (core.Term, bool) {
	sum, ok := t.Of.(*core.Sum)
	if !ok {
		return nil, false
	}
	return mapParts(sum, func(part core.Term) core.Term { return core.NewUnlabel(t.Label, part) }), true
}

func mapParts(sum *core.Sum, change func(core.Term) core.Term) core.Term {
	parts := make([]core.Term, len(sum.Parts))
	for i, part := range sum.Parts {
		parts[i] = change(part)
	}
	return core.NewSum(parts...)
}

// applyLet lets an argument reach the function under a let:
//
//	(let x = t in r) s → let x = t in r s
func applyLet(t *core.App) (core.Term, bool) {
	return underLet(t.Func, func(body core.Term) core.Term { return core.NewApp(body, t.Arg) })
}

// unlabelLet is the same for the removal of a label:
//
//	(let x = t in r).l → let x = t in r.l
func unlabelLet(t *core.Unlabel) (core.Term, bool) {
	return underLet(t.Of, func(body core.Term) core.Term { return core.NewUnlabel(t.Label, body) })
}

func underLet(t core.Term, change func(core.Term) core.Term) (core.Term, bool) {
	let, ok := t.(*core.Let)
	if !ok {
		return nil, false
	}
	// A whole run of lets is passed in one step, or many arguments would take cubic time.
	body, ok := underLet(let.Body, change)
	if !ok {
		body = change(let.Body)
	}
	return core.NewLet(let.Var, let.Value, body), true
}
