package blocks

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// reduction is an integer whose step is v op term, or v × factor + term, where nothing else reads v.
// Integers wrap, so these can be regrouped at will:
//
//	(v*k + a)*k + b   =   v*k² + (a*k + b)
type reduction struct {
	operator string
	term     *strict.Expr
	// powers has the factor to the powers 0 to width. Those that are not atoms have their values in lets.
	powers []*strict.Expr
	lets   []*strict.Expr
}

// reductionOf returns nil unless the ith variable of a loop, with this step, is one.
func reductionOf(loop *strict.Expr, i int, step *strict.Expr) *reduction {
	v := loop.Vars[i]
	if !v.Type.Atom.Wraps() || loop.ReadsElsewhere(i) {
		return nil
	}
	r := &reduction{operator: "+"}
	factor, term := linear(loop, step, v)
	if factor == nil {
		factor = strict.Whole(v.Type, 1)
		r.operator, term = regrouped(step, v)
	}
	if term == nil || factor.IsWhole(0) || term.Mentions(loop.Carried()...) {
		return nil
	}
	r.term, r.powers = term, []*strict.Expr{strict.Whole(v.Type, 1)}
	for range width {
		power := strict.Binary("*", r.powers[len(r.powers)-1], factor)
		if !power.IsAtom() {
			name := &strict.Var{Name: "power", Type: v.Type}
			r.lets, power = append(r.lets, strict.NewLet([]*strict.Var{name}, power, power)), strict.NewRef(name)
		}
		r.powers = append(r.powers, power)
	}
	return r
}

// linear returns the factor and the term for which e is v × factor + term. The factor is the same on every turn. It is nil if e has no such form.
func linear(loop, e *strict.Expr, v *strict.Var) (factor, term *strict.Expr) {
	zero := strict.Whole(v.Type, 0)
	switch {
	case e.Var == v:
		return strict.Whole(v.Type, 1), zero
	case !e.Mentions(v):
		return zero, e
	case e.Op == strict.If && !e.Test().Mentions(v):
		factor, then := linear(loop, e.Then(), v)
		other, otherwise := linear(loop, e.Else(), v)
		if factor == nil || other == nil || !strict.Same(factor, other) {
			return nil, nil
		}
		return factor, chosen(e.Test(), then, otherwise)
	case e.Op != strict.Prim || e.Prim.Form != prim.Operator || len(e.Args) != 2:
		return nil, nil
	}
	left, right, name := e.Left(), e.Right(), e.Prim.Name
	if name == "*" && right.Mentions(v) {
		left, right = right, left
	}
	factor, term = linear(loop, left, v)
	switch {
	case factor == nil:
	case name == "+" || name == "-":
		if other, rest := linear(loop, right, v); other != nil {
			return strict.Binary(name, factor, other), strict.Binary(name, term, rest)
		}
	case (name == "*" || name == "<<" && right.Op == strict.Literal) && right.IsSafe() && loop.IsInvariant(right) && e.Prim.IsTotalOn(right.Literal()):
		if !term.IsWhole(0) {
			term = strict.Binary(name, term, right)
		}
		return strict.Binary(name, factor, right), term
	}
	return nil, nil
}

// regrouped returns the operator and the term for which e is v op term, with an operator whose operands may be taken in any order. The term is nil if e has no such form.
func regrouped(e *strict.Expr, v *strict.Var) (operator string, term *strict.Expr) {
	if name, x := asExtreme(e, v); x != nil {
		return name, x
	}
	if e.Op != strict.Prim || len(e.Args) != 2 || !e.Prim.Associative || !e.Prim.Commutative {
		return "", nil
	}
	for i, side := range e.Args {
		other := e.Args[1-i]
		if side.Var == v {
			return e.Prim.Name, other
		}
		if name, inner := regrouped(side, v); inner != nil && name == e.Prim.Name {
			return name, strict.Binary(name, inner, other)
		}
	}
	return "", nil
}

// asExtreme recognises the choice of the greater or the lesser of v and x. It returns nil for anything else.
func asExtreme(e *strict.Expr, v *strict.Var) (name string, x *strict.Expr) {
	takesGreater, isExtreme := e.ChoosesExtreme()
	if !isExtreme || e.Then().Var != v && e.Else().Var != v {
		return "", nil
	}
	if x = e.Then(); x.Var == v {
		x = e.Else()
	}
	return map[bool]string{true: "max", false: "min"}[takesGreater], x
}

// withPowers returns body under the lets that it needs.
func (r *reduction) withPowers(body *strict.Expr) *strict.Expr {
	for _, let := range slices.Backward(r.lets) {
		body = strict.NewLet(let.Vars, let.Bound(), body)
	}
	return body
}

// combine returns v after a turn for each of terms. No half of the terms has to wait for the other, nor for v.
func (r *reduction) combine(v *strict.Expr, terms []*strict.Expr) *strict.Expr {
	weighted := make([]*strict.Expr, len(terms))
	for i, term := range terms {
		weighted[i] = strict.Binary("*", term, r.powers[len(terms)-1-i])
	}
	var tree func([]*strict.Expr) *strict.Expr
	tree = func(parts []*strict.Expr) *strict.Expr {
		if len(parts) == 1 {
			return parts[0]
		}
		return strict.Binary(r.operator, tree(parts[:len(parts)/2]), tree(parts[len(parts)/2:]))
	}
	return strict.Binary(r.operator, strict.Binary("*", v, r.powers[len(terms)]), tree(weighted))
}
