// Package rules is the rewrite system of λ+: figures 4 and 6 of the paper, its
// (tμ), and the few rules that our language adds. Each is written once, and the
// optimiser and "lplus reduce" both drive this table.
//
// The paper encodes a label as a λ and its removal as an application, so the
// rules for λ and application each have a case for labels.
package rules

import "github.com/lambdaplus-lang/lambdaplus/internal/core"

// Name is the name of a rule, as the paper has it where it has the rule.
type Name string

const (
	Beta        Name = "β"
	PartialBeta Name = "pβ"
	DelayedBeta Name = "dβ"
	Curry       Name = "curry"
	DistI       Name = "dist_i"
	CommEI      Name = "comm_ei"
	CommEE      Name = "comm_ee"
	Proj        Name = "proj"
	Simp        Name = "simp"
	DistE       Name = "dist_e"
	Delta       Name = "δ"
	Pred        Name = "pred"
	IfZero      Name = "ifZ_0"
	IfZSucc     Name = "ifZ_n"
	IfEqZero    Name = "ifEq_0"
	IfEqSucc    Name = "ifEq_n"
	Mu          Name = "μ"
	CommIfZ     Name = "comm_ifZ"
	CommIfEq    Name = "comm_ifEq"
	CommMu      Name = "comm_μ"
	TrivialMu   Name = "tμ"

	// These two are for Polymorphic System I's ∀.
	CommAll     Name = "comm_∀"
	Instantiate Name = "inst"

	// The rest are not in the paper.

	Unfold  Name = "def"
	Merge   Name = "merge"
	CommIf  Name = "comm_if"
	CommLet Name = "comm_let"
	IfBool  Name = "if"
	Arith   Name = "arith"
)

// Strategy is what differs between the drivers of the table.
type Strategy interface {
	// Allows reports whether the rule may be tried on t.
	Allows(rule Name, t core.Term) bool
	// Bind returns body with v standing for value.
	Bind(v *core.Var, value, body core.Term) core.Term
	// Share returns use(ref), where each ref() stands for value.
	Share(value core.Term, use func(ref func() core.Term) core.Term) core.Term
}

// HalfNamer is a strategy that can add definitions to the program.
type HalfNamer interface {
	// NameHalf returns a name for the picks of def, whose meaning body builds.
	NameHalf(def *core.Def, picks []int, body func() core.Term) core.Term
}

type rule struct {
	name    Name
	matches func(core.Term) bool
	rewrite func(Strategy, core.Term) (core.Term, bool)
}

// table has every rule that fires wherever it matches, in order of preference.
// (μ) and (δ) are apart, since only a driver knows when their time has come.
var table = []rule{
	with(Beta, beta),
	on(Beta, betaLabel),
	with(Beta, betaLet),
	with(PartialBeta, partialBeta),
	with(DelayedBeta, delayedBeta),
	on(DelayedBeta, delayUnderLabel),
	on(DelayedBeta, delayUnlabel),
	on(Curry, curry),
	with(DistI, distI),
	on(DistI, distUnlabel),
	on(CommLet, applyLet),
	on(CommLet, unlabelLet),

	on(Proj, proj),
	on(Merge, merge),
	on(CommEI, commEI),
	on(CommEE, commEE),
	on(CommAll, commAll),
	on(Instantiate, instantiate),
	on(Simp, simp),
	on(DistE, distE),
	on(CommIfZ, commIf(core.IfZero)),
	on(CommIfEq, commIf(core.IfEqual)),
	on(CommIf, commIf(core.IfTrue)),
	on(CommLet, commLet),
	on(CommMu, commMu),
	on(CommMu, commMuLoop),
	with(CommMu, commMuByName),
	with(Unfold, commMuByName), // the same step for a definition that does not recur
	on(TrivialMu, trivialMu),

	on(Pred, pred),
	on(Arith, arith),
	on(Arith, onElements),
	on(IfZero, ifZero),
	on(IfZSucc, ifZSucc),
	on(IfEqZero, ifEqZero),
	on(IfEqSucc, ifEqSucc),
	on(IfBool, ifBool),
}

func with[Redex core.Term](name Name, rewrite func(Strategy, Redex) (core.Term, bool)) rule {
	return rule{
		name:    name,
		matches: func(t core.Term) bool { _, ok := t.(Redex); return ok },
		rewrite: func(s Strategy, t core.Term) (core.Term, bool) { return rewrite(s, t.(Redex)) },
	}
}

func on[Redex core.Term](name Name, rewrite func(Redex) (core.Term, bool)) rule {
	return with(name, func(_ Strategy, t Redex) (core.Term, bool) { return rewrite(t) })
}

// Step applies the first rule that fits at the root of t. It returns "" if there is none.
func Step(s Strategy, t core.Term) (core.Term, Name) {
	for i := range table {
		if r := &table[i]; r.matches(t) && s.Allows(r.name, t) {
			if next, ok := r.rewrite(s, t); ok {
				if !next.Type().Equal(t.Type()) {
					panic("the rule " + string(r.name) + " changed a type")
				}
				return next, r.name
			}
		}
	}
	return t, ""
}
