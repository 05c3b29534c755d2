package plan

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat/simplify"
)

// maxCopied is the largest value, in nodes, that is worth a copy in each branch.
const maxCopied = 40

// MoveIntoBranches gives each branch its own copy of a let that would otherwise be a
// thunk, because only some paths need it. The copies must fit in room. If it reports
// that it moved any, the plan is out of date.
//
//	let x = f n in if a then x else if b then x + 1 else 0
//	→   if a then f n else if b then f n + 1 else 0
func (p *Plan) MoveIntoBranches(room flat.Weight) bool {
	m := &mover{lazy: map[*flat.Var]bool{}, room: room}
	var functions graph.Queue[*flat.Func]
	modes := p.fastest()
	for _, v := range p.reachable {
		for variable, isLazy := range modes[v].layouts[v].lazy {
			m.lazy[variable] = m.lazy[variable] || isLazy
		}
		functions.Add(v.Func)
	}
	functions.Drain(func(f *flat.Func) {
		// The plan refers to the old body, and stands if nothing moves.
		m.in = f
		if body := m.visit(f.Body); m.moved {
			f.Body = body
		}
	})
	return m.moved
}

type mover struct {
	in    *flat.Func
	lazy  map[*flat.Var]bool
	room  flat.Weight
	moved bool
}

func (m *mover) visit(e *flat.Expr) *flat.Expr {
	if e.Op == flat.Let && m.room > 0 && slices.ContainsFunc(e.Vars, func(v *flat.Var) bool { return m.lazy[v] }) {
		if copied := m.copyInto(e.Body(), e); copied != nil {
			m.moved, m.room = true, m.room-e.Bound().Weight()-flat.Line
			return copied
		}
	}
	return e.Map(m.visit)
}

// copyInto returns let with its value copied into the conditional that body comes to, or nil.
func (m *mover) copyInto(body, let *flat.Expr) *flat.Expr {
	if body.Op == flat.Let && !body.Bound().Mentions(let.Vars) {
		if inner := m.copyInto(body.Body(), let); inner != nil {
			return body.With(body.Bound(), inner)
		}
	}
	if body.Op != flat.If || let.Bound().Size() > maxCopied {
		return nil
	}
	// If the test needs some results, the branches compute the others anew.
	var tested []int
	for i, v := range let.Vars {
		if body.Test().Mentions([]*flat.Var{v}) {
			if tested = append(tested, i); m.lazy[v] {
				return nil
			}
		}
	}
	var shared flat.Block
	repeatable := true
	moved := shared.Scoped(func() *flat.Expr {
		value := let.Bound()
		if tested != nil {
			value = nameInputs(value, &shared)
			repeatable = simplify.MayRepeat(value, tested, m.in)
		}
		branch := func(e *flat.Expr) *flat.Expr {
			fresh := flat.Fresh(let.Vars)
			renamed := slices.Clone(fresh)
			for _, i := range tested {
				renamed[i] = let.Vars[i]
			}
			return flat.NewLet(fresh, value.Clone(nil, nil), e.Clone(let.Vars, renamed))
		}
		return let.With(value, flat.NewIf(body.Test(), branch(body.Then()), branch(body.Else())))
	})
	if !repeatable {
		return nil
	}
	return moved
}

// nameInputs moves the lets and the arguments of a call into block, so that copies of the call share them.
func nameInputs(value *flat.Expr, block *flat.Block) *flat.Expr {
	for ; value.Op == flat.Let && len(value.Vars) == 1; value = value.Body() {
		block.Bind(value.Vars, value.Bound())
	}
	if value.Op != flat.Call {
		return value
	}
	return value.Map(block.Name)
}
