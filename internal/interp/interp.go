// Package interp is the reference interpreter. It is call-by-need, and shares no
// code with the optimiser or the backend, so that it can judge them.
//
// A value is a list of cells, one for each component of its type. A cell holds a
// number, a truth value, a value of Go's or one component of a closure, or is still to be computed.
package interp

import (
	"context"
	"errors"
	"math/big"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/core/instance"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

// Machine evaluates terms. After an error it must not be used again.
type Machine struct {
	// Steps counts the terms evaluated so far.
	Steps int
	// MaxSteps, if it is not 0, ends an evaluation with ErrSteps.
	MaxSteps int
	// Functions has the Go that it may call.
	Functions Functions

	ctx     context.Context
	globals map[*core.Def]value
	// uses has the value of each instance, which is closed.
	uses      map[*core.Inst]value
	instances *instance.Set
}

// ErrSteps reports that MaxSteps was reached.
var ErrSteps = errors.New("the evaluation is past the step limit")

// New returns a machine that stops when ctx is done.
func New(ctx context.Context) *Machine {
	return &Machine{ctx: ctx, globals: map[*core.Def]value{}, uses: map[*core.Inst]value{}, instances: instance.NewSet(nil)}
}

// stop is the panic that ends an evaluation with an error.
type stop struct{ err error }

// Print evaluates a closed term, and returns its value as text.
func (m *Machine) Print(term core.Term) (text string, err error) {
	defer func() {
		switch fault := recover(); fault := fault.(type) {
		case nil:
		case stop:
			err = fault.err
		default:
			if fault != lp.ErrDepth {
				panic(fault)
			}
			err = lp.ErrDepth
		}
	}()
	t := term.Type()
	scalars := make([]string, t.Scalars())
	for i, c := range m.delay(term, nil)[:len(scalars)] {
		scalars[i] = show(m.force(0, c).content, t[i].Atom)
	}
	return types.FormatValue(t, scalars), nil
}

type value []*cell

type cell struct {
	content
	pending *job // nil once content is set
	part    int  // which component of the job this is
}

type content struct {
	number *big.Int
	datum  datum
	index  int32 // which component of a closure this is
	truth  bool
}

func (c content) closure() *closure { return c.datum.(*closure) }

// job computes a value that several cells are waiting for. It is a term in its
// scope, an application, or a run of a loop. It forgets the term or the run once it has begun.
type job struct {
	term   core.Term
	scope  *scope
	call   *call
	run    func(lp.Depth) value
	result value
}

type scope struct {
	variable *core.Var
	value    value
	outer    *scope
}

func (s *scope) lookUp(v *core.Var) value {
	for s.variable != v {
		s = s.outer
	}
	return s.value
}

func (j *job) cells(count int) value {
	cells := make(value, count)
	for i := range cells {
		cells[i] = &cell{pending: j, part: i}
	}
	return cells
}

// frameWords is what one level of force or eval takes, with its share of the heap.
const frameWords = 48

func (m *Machine) force(depth lp.Depth, c *cell) *cell {
	j := c.pending
	if j == nil {
		return c
	}
	if depth = depth.Push(frameWords); depth.Full() {
		m.onNewStack(depth, c)
		return c
	}
	if j.call != nil {
		c.content, c.pending = m.force(depth, m.finish(depth, j.call, c.part)).content, nil
		return c
	}
	if j.result == nil {
		term, scope, run := j.term, j.scope, j.run
		if term == nil && run == nil {
			panic(lp.ErrDepth) // it needs itself, so it would nest for ever
		}
		if j.term, j.scope, j.run = nil, nil, nil; run != nil {
			j.result = run(depth)
		} else {
			j.result = m.eval(depth, term, scope)
		}
	}
	c.content, c.pending = m.force(depth, j.result[c.part]).content, nil
	return c
}

func (m *Machine) onNewStack(depth lp.Depth, c *cell) {
	depth.OnNewStack(func(depth lp.Depth) { m.force(depth, c) })
}

func (m *Machine) step() {
	if m.Steps++; m.Steps == m.MaxSteps {
		panic(stop{ErrSteps})
	}
	if m.Steps%1024 == 0 && m.ctx.Err() != nil {
		panic(stop{m.ctx.Err()})
	}
}

func (m *Machine) instance(t *core.Inst) value {
	if m.uses[t] == nil {
		m.uses[t] = m.delay(m.instances.Resolve(t), nil)
	}
	return m.uses[t]
}

func (m *Machine) global(def *core.Def) value {
	if m.globals[def] == nil {
		body := def.Body
		if def.Extern != nil {
			body = m.externBody(def)
		}
		m.globals[def] = (&job{term: body}).cells(len(def.Shape.Type))
	}
	return m.globals[def]
}
