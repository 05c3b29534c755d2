package plan

import (
	"slices"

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
	lazy, functions := p.thunksAndFunctions()
	m := &mover{lazy: lazy, room: room}
	for _, f := range functions {
		// The plan refers to the old body, and stands if nothing moves.
		m.in = f
		if body := m.visit(f.Body); m.moved {
			f.Body = body
		}
	}
	return m.moved
}

// thunksAndFunctions returns the variables that are thunks in some variant while no number overflows, and all the functions.
func (p *Plan) thunksAndFunctions() (lazy map[*flat.Var]bool, functions []*flat.Func) {
	lazy, modes, seen := map[*flat.Var]bool{}, p.fastest(), map[*flat.Func]bool{}
	for _, v := range p.reachable {
		for variable, isLazy := range modes[v].layouts[v].lazy {
			lazy[variable] = lazy[variable] || isLazy
		}
		if !seen[v.Func] {
			seen[v.Func], functions = true, append(functions, v.Func)
		}
	}
	return lazy, functions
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
	// Each result of a loop may have a run of its own, and each copy keeps only what its branch needs.
	isLoop := underLets(let.Bound()).Op == flat.Loop && let.Bound().Weight() <= m.room
	if body.Op != flat.If || !isLoop && let.Bound().Size() > maxCopied {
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
			repeatable = value.Op == flat.Loop || simplify.MayRepeat(value, tested, m.in)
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

func underLets(e *flat.Expr) *flat.Expr {
	for e.Op == flat.Let {
		e = e.Body()
	}
	return e
}

// nameInputs moves the lets and the inputs of a call or a loop into block, so that its copies share them.
func nameInputs(value *flat.Expr, block *flat.Block) *flat.Expr {
	for ; value.Op == flat.Let && len(value.Vars) == 1; value = value.Body() {
		block.Bind(value.Vars, value.Bound())
	}
	if value.Op == flat.Loop {
		return nameLoopInputs(value, block)
	}
	if value.Op != flat.Call {
		return value
	}
	return value.Map(block.Name)
}
