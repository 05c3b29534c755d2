package interp

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

// closure is a λ that still lacks some of its own parameter.
type closure struct {
	lam    *core.Lam
	scope  *scope
	params value      // nil where a component is still missing
	extra  []argument // arguments that came early, and are meant for the body
}

type argument struct {
	typ   types.Type
	cells value
}

// call gives one argument to every component of a function.
type call struct {
	function value
	arg      argument
	// done lets the components that belong to one closure share one application of it.
	done []applied
}

type applied struct {
	closure *closure
	result  value
}

func (c *closure) value(components int) value {
	cells := make(value, components)
	for i := range cells {
		cells[i] = &cell{content: content{datum: c, index: int32(i)}}
	}
	return cells
}

func (m *Machine) application(t *core.App, s *scope) value {
	return suspendCall(m.delay(t.Func, s), argument{t.Arg.Type(), m.delay(t.Arg, s)})
}

func suspendCall(function value, arg argument) value {
	return (&job{call: &call{function: function, arg: arg}}).cells(len(function))
}

// finish returns one component of the result of a call.
func (m *Machine) finish(depth lp.Depth, c *call, part int) *cell {
	f := m.force(depth.Push(frameWords), c.function[part])
	for _, earlier := range c.done {
		if earlier.closure == f.closure() {
			return earlier.result[f.index]
		}
	}
	result := m.apply(f.closure(), c.arg)
	if len(c.function) > 1 {
		c.done = append(c.done, applied{f.closure(), result})
	}
	return result[f.index]
}

// apply fills the first free parameters of f, and leaves the rest of arg to its body.
func (m *Machine) apply(f *closure, arg argument) value {
	m.step()
	next := closure{f.lam, f.scope, slices.Clone(f.params), slices.Clip(f.extra)}
	wanted := f.lam.Param.Type()
	var rest argument
	for i, component := range arg.typ {
		slot := 0
		for slot < len(wanted) && (wanted[slot] != component || next.params[slot] != nil) {
			slot++
		}
		if slot < len(wanted) {
			next.params[slot] = arg.cells[i]
		} else {
			rest = argument{append(rest.typ, component), append(rest.cells, arg.cells[i])}
		}
	}
	if rest.typ != nil {
		next.extra = append(next.extra, rest)
	}
	if slices.Contains(next.params, nil) {
		waiting := next
		return waiting.value(len(f.lam.Type()))
	}
	result := m.delay(f.lam.Body, &scope{f.lam.Param, next.params, f.scope})
	for _, early := range next.extra {
		result = suspendCall(result, early)
	}
	return result
}
