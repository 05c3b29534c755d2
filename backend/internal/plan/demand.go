package plan

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/bitset"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
)

// need is the variables, by index, without which an expression has no value.
// One that never has a value may be said to need them all.
type need struct {
	vars     bitset.Set
	diverges bool
}

func (n need) has(i int) bool { return n.diverges || n.vars.Has(i) }

func (n need) and(m need) need { return need{n.vars.Union(m.vars), n.diverges || m.diverges} }

func (n need) or(m need) need {
	switch {
	case n.diverges:
		return m
	case m.diverges:
		return n
	}
	return need{vars: n.vars.Intersect(m.vars)}
}

// A function is compiled for at most maxVariants sets of wanted results. Together
// the further copies may be as large as the program, and spareWeight more.
const (
	maxVariants = 8
	spareWeight = 30 * flat.Line
)

// demands is strictness analysis. It starts from "never returns" and weakens that until it holds.
type demands struct {
	*Plan
	queue   graph.Queue[*variant]
	watched map[watch]bool
	room    flat.Weight // for further variants

	in    *variant
	vars  []*flat.Var
	index map[*flat.Var]int // in vars
}

type watch struct {
	watcher  *variant
	callee   *variant
	protocol *protocol
}

func (p *Plan) findDemands(roots []*flat.Func) {
	d := &demands{Plan: p, watched: map[watch]bool{}, room: flat.WeightOf(roots) + spareWeight}
	for _, root := range roots {
		p.entries = append(p.entries, d.variant(root, bitset.Below(len(root.Results))))
	}
	d.queue.Drain(d.analyse)
	p.reachable = graph.Reachable(p.entries, (*variant).callees)
}

func (d *demands) variant(f *flat.Func, wanted bitset.Set) *variant {
	if !f.Root && (f.Constant || !d.tuned) {
		wanted = whenForced(len(f.Results))
	}
	known := d.variants[f]
	find := func() int { return slices.IndexFunc(known, func(v *variant) bool { return v.wanted == wanted }) }
	if find() < 0 && (len(known) >= maxVariants || len(known) > 0 && d.room < 0) {
		wanted = bitset.Set{}
	}
	if i := find(); i >= 0 {
		return known[i]
	}
	if len(known) > 0 {
		d.room -= f.Weight()
	}
	v := &variant{Func: f, wanted: wanted, needs: need{diverges: d.tuned}}
	d.variants[f] = append(known, v)
	d.queue.Add(v)
	return v
}

func (d *demands) analyse(v *variant) {
	d.in, d.vars, d.index = v, nil, map[*flat.Var]int{}
	v.needed, v.targets, v.loops = map[*flat.Var]bool{}, map[*flat.Expr][]*variant{}, map[*flat.Expr]loopFacts{}
	d.declare(v.Params)
	found := d.expr(v.Body, v.wanted)
	found.vars = found.vars.Intersect(bitset.Below(len(v.Params)))
	if found.diverges {
		found.vars = bitset.Set{}
	}
	if found = v.needs.or(found); found != v.needs {
		v.needs = found
		d.queue.Add(v.watchers...)
	}
	for i, param := range v.Params {
		v.needed[param] = v.needs.has(i)
	}
}

func (d *demands) declare(vars []*flat.Var) {
	for _, v := range vars {
		d.index[v], d.vars = len(d.vars), append(d.vars, v)
	}
}

func (d *demands) expr(e *flat.Expr, wanted bitset.Set) need {
	switch e.Op {
	case flat.Ref:
		return need{vars: bitset.Of(d.index[e.Var])}
	case flat.If:
		test, then, otherwise := d.expr(e.Test(), only), d.expr(e.Then(), wanted), d.expr(e.Else(), wanted)
		if e == d.in.Body {
			_, step := stepOf(d.in.Func)
			d.in.stepNeeds = map[*flat.Expr]need{e.Then(): then, e.Else(): otherwise}[step]
		}
		return test.and(then.or(otherwise))
	case flat.Let, flat.Rec:
		d.declare(e.Vars)
		body := d.expr(e.Body(), wanted)
		for _, v := range e.Vars {
			d.in.needed[v] = d.tuned && e.Op == flat.Let && body.has(d.index[v])
		}
		if needed := d.in.neededOf(e.Vars); !needed.IsEmpty() {
			return body.and(d.expr(e.Bound(), needed))
		}
		d.expr(e.Bound(), whenForced(len(e.Vars)))
		return body
	case flat.Loop:
		return d.loop(e, wanted)
	case flat.Tuple, flat.Next, flat.Stop:
		return d.arguments(e.Args, need{vars: wanted})
	case flat.Call:
		return d.arguments(e.Args, d.target(e, wanted).needs)
	case flat.GoFunc:
		d.target(e, bitset.Below(len(e.Func.Results)))
		return need{}
	case flat.Closure:
		d.closure(e)
		return need{}
	case flat.Apply:
		return d.apply(e, wanted)
	case flat.Number, flat.Truth, flat.Literal, flat.Prim, flat.Foreign:
		return d.arguments(e.Args, need{vars: bitset.Below(len(e.Args))})
	}
	panic(e.Unknown())
}

// arguments returns what is needed through those of args that the callee needs.
func (d *demands) arguments(args []*flat.Expr, callee need) need {
	total := need{diverges: callee.diverges}
	for i, arg := range args {
		if own := d.expr(arg, only); callee.has(i) {
			total = total.and(own)
		}
	}
	return total
}

func (d *demands) target(e *flat.Expr, wanted bitset.Set) *variant {
	callee := d.variant(e.Func, wanted)
	d.in.targets[e] = append(d.in.targets[e], callee)
	if w := (watch{watcher: d.in, callee: callee}); !d.watched[w] {
		d.watched[w], callee.watchers = true, append(callee.watchers, d.in)
	}
	return callee
}

// isJoint reports whether the results of a closure may be asked for in one application.
func (p *Plan) isJoint(closure *flat.Expr) bool {
	return len(closure.Types) > 1 && slices.ContainsFunc(closure.Types, func(t flat.Type) bool { return p.shared[t] })
}

// closure weakens the protocol of each of its types to what it needs itself.
func (d *demands) closure(e *flat.Expr) {
	for j, t := range e.Types {
		wanted := bitset.Of(j)
		if d.isJoint(e) {
			wanted = bitset.Set{}
		}
		callee, protocol := d.target(e, wanted), d.protocol(t)
		own := need{bitset.Where(len(t.Params), func(i int) bool { return callee.needs.vars.Has(len(e.Args) + i) }), callee.needs.diverges}
		if weaker := protocol.needs.or(own); weaker != protocol.needs {
			protocol.needs = weaker
			d.queue.Add(protocol.watchers...)
		}
	}
}

func (d *demands) apply(e *flat.Expr, wanted bitset.Set) need {
	heads, args := e.Split()
	var passed need
	for j, head := range heads {
		protocol := d.protocol(head.Results()[0])
		if w := (watch{watcher: d.in, protocol: protocol}); !d.watched[w] {
			d.watched[w], protocol.watchers = true, append(protocol.watchers, d.in)
		}
		if wanted.Has(j) {
			passed = passed.and(protocol.needs)
		}
	}
	return d.arguments(heads, need{vars: wanted}).and(d.arguments(args, passed))
}
