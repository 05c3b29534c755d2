package loops

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
)

// Fuse makes one pass over the data where the source has several. In strict code all of them are sure to be made.
//
//	a = for x := range xs {…}; b = for y := range xs {…}          →   a, b = for x := range xs {…; …}
//	ys = for … { append(ys, e) }; b = for y := range ys { f y }   →   b = for … { f e }
func Fuse(f *strict.Func) bool {
	if count := f.Body.Count(func(e *strict.Expr) bool { return e.Op == strict.For }); count == 0 || count > maxFused {
		return false
	}
	u := &fuser{}
	if body := u.region(f.Body); u.changed {
		f.Body = body
	}
	return u.changed
}

// The search is quadratic in the loops of a function. A turn that is too long runs out of registers.
const (
	maxFused = 64
	maxTurn  = 300 // nodes
)

type fuser struct{ changed bool }

// binding is a let without its body.
type binding struct {
	vars  []*strict.Var
	value *strict.Expr
}

// region fuses the loops that are sure to run when e does, and then those in its branches.
func (u *fuser) region(e *strict.Expr) *strict.Expr {
	var lets []binding
	body := u.lift(e, &lets)
	for i := 0; i < len(lets); i++ {
		for j := i + 1; j < len(lets) && lets[i].value.Op == strict.For; j++ {
			if fused := sideBySide(lets, i, j); fused != nil {
				lets, u.changed, j = fused, true, j-1
			}
		}
	}
	for i := len(lets) - 1; i >= 0; i-- {
		if fused, rest := intoConsumer(lets, i, body); fused != nil {
			lets, body, u.changed = fused, rest, true
		}
	}
	for _, let := range slices.Backward(lets) {
		if parts := append([]*strict.Expr{body}, body.Args...); body.Op == strict.Ref && slices.Equal(let.vars, []*strict.Var{body.Var}) ||
			body.Op == strict.Tuple && slices.EqualFunc(parts[1:], let.vars, func(part *strict.Expr, v *strict.Var) bool { return part.Var == v }) {
			body = let.value
		} else {
			body = strict.NewLet(let.vars, let.value, body)
		}
	}
	return body
}

// lift returns e with a variable for each loop that it is sure to run, and adds those and its own lets to lets.
func (u *fuser) lift(e *strict.Expr, lets *[]binding) *strict.Expr {
	switch {
	case e.Op == strict.Let:
		value := e.Bound()
		if value.Op == strict.For {
			value = u.liftInputs(value, lets)
		} else {
			value = u.lift(value, lets)
		}
		if value.Op == strict.Tuple || value.Op == strict.Ref {
			parts := value.Args
			if value.Op == strict.Ref {
				parts = []*strict.Expr{value}
			}
			if !slices.ContainsFunc(parts, func(part *strict.Expr) bool { return !isResultOfLoop(part, *lets) }) {
				return u.lift(replaced(e.Body(), e.Vars, parts), lets)
			}
		}
		*lets = append(*lets, binding{e.Vars, value})
		return u.lift(e.Body(), lets)
	case e.Op == strict.For:
		vars := make([]*strict.Var, len(e.Types))
		for i, v := range e.Carried() {
			vars[i] = &strict.Var{Name: v.Name, Type: v.Type}
		}
		*lets = append(*lets, binding{vars, u.liftInputs(e, lets)})
		return strict.NewTuple(strict.Refs(vars)...)
	case e.Op == strict.If:
		return strict.NewIf(u.lift(e.Test(), lets), u.region(e.Then()), u.region(e.Else()))
	case e.Op == strict.Prim, e.Op == strict.Tuple, e.Op == strict.Call, e.Op == strict.Foreign, e.Op == strict.Continue, e.Op == strict.ToNat, e.Op == strict.ToWord:
		return e.Map(func(arg *strict.Expr) *strict.Expr { return u.lift(arg, lets) })
	}
	return e.Map(u.region)
}

func (u *fuser) liftInputs(loop *strict.Expr, lets *[]binding) *strict.Expr {
	args := []*strict.Expr{u.region(loop.Turn())}
	for _, input := range loop.Args[1:] {
		args = append(args, u.lift(input, lets))
	}
	return loop.With(args...)
}

func isResultOfLoop(e *strict.Expr, lets []binding) bool {
	return slices.ContainsFunc(lets, func(let binding) bool { return let.value.Op == strict.For && slices.Contains(let.vars, e.Var) })
}

// replaced returns e with values[i] for vars[i]. It keeps the binders.
func replaced(e *strict.Expr, vars []*strict.Var, values []*strict.Expr) *strict.Expr {
	if i := slices.Index(vars, e.Var); i >= 0 {
		return values[i]
	}
	return e.Map(func(arg *strict.Expr) *strict.Expr { return replaced(arg, vars, values) })
}

// gathered returns lets in another order, in which the jth comes straight after the ith. What the jth needs of
// those between goes before both. It returns where the ith then is, or -1 if one of those needs it in turn.
func gathered(lets []binding, i, j int) ([]binding, int) {
	var before, after []binding
	needed := []*strict.Expr{lets[j].value}
	for _, let := range slices.Backward(lets[i+1 : j]) {
		if !slices.ContainsFunc(needed, func(e *strict.Expr) bool { return e.Mentions(let.vars...) }) {
			after = slices.Insert(after, 0, let)
		} else if before, needed = slices.Insert(before, 0, let), append(needed, let.value); let.value.Mentions(lets[i].vars...) {
			return nil, -1
		}
	}
	return slices.Concat(lets[:i], before, []binding{lets[i], lets[j]}, after, lets[j+1:]), i + len(before)
}

// sideBySide returns lets with the ith and the jth as one loop, or nil unless they make the same turns.
func sideBySide(lets []binding, i, j int) []binding {
	a, b := lets[i].value, lets[j].value
	if b.Op != strict.For || a.Range() == nil || b.Range() == nil || !strict.Same(a.Range(), b.Range()) || !a.Range().IsArithmetic() ||
		a.CallsGo() || a.Turn().Breaks() || b.Turn().Breaks() || b.Mentions(lets[i].vars...) || !fitTogether(a, b) || len(a.Names()) != len(b.Names()) {
		return nil
	}
	lets, at := gathered(lets, i, j)
	if at < 0 {
		return nil
	}
	for k, name := range b.Names() {
		if a.Names()[k].Name == syntax.Blank {
			a.Names()[k].Name = name.Name
		}
	}
	results := slices.Concat(a.Types, b.Types)
	turn := a.Turn().MapTails(func(first *strict.Expr) *strict.Expr {
		return b.Turn().Substitute(b.Names(), strict.Refs(a.Names())).MapTails(func(second *strict.Expr) *strict.Expr {
			return strict.NewContinue(results, slices.Concat(first.Args, second.Args)...)
		})
	})
	both := strict.NewFor(slices.Concat(a.Carried(), b.Carried()), a.Names(), slices.Concat(a.Starts(), b.Starts()), a.Range(), turn)
	both.At = a.At
	return slices.Replace(lets, at, at+2, binding{slices.Concat(lets[at].vars, lets[at+1].vars), both.Noted("One pass serves several loops.")})
}

func fitTogether(a, b *strict.Expr) bool {
	ends := 0
	a.Turn().AnyTail(func(end *strict.Expr) bool {
		if end.Op == strict.Continue {
			ends++
		}
		return false
	})
	return ends == 1 && a.Turn().Size()+b.Turn().Size() <= maxTurn
}
