package simplify

import "github.com/lambdaplus-lang/lambdaplus/internal/flat"

// Sink moves each let of f into the smallest branch or lazy argument that holds
// all its uses, and drops it if it has none. There it is more often sure to be needed.
//
//	let x = f n in if c then x * x else 0   →   if c then (let x = f n in x * x) else 0
func Sink(f *flat.Func) {
	if f.Body != nil {
		sinker{}.visit(&f.Body, &place{slot: &f.Body})
	}
}

// place is a part of a function that may or may not be computed.
type place struct {
	slot  **flat.Expr
	outer *place
	depth int
}

func (p *place) inner(slot **flat.Expr) *place { return &place{slot, p, p.depth + 1} }

// around returns the smallest place that holds both p and q, either of which may be nil.
func (p *place) around(q *place) *place {
	if p == nil {
		return q
	}
	for q != nil && p != q {
		if p.depth > q.depth {
			p = p.outer
		} else {
			q = q.outer
		}
	}
	return p
}

// sinker holds the smallest place with all the uses seen so far of each variable.
type sinker map[*flat.Var]*place

func (s sinker) visit(slot **flat.Expr, in *place) {
	switch e := *slot; e.Op {
	case flat.Ref:
		s[e.Var] = s[e.Var].around(in)
	case flat.Loop:
		for i := 1; i < len(e.Args); i++ {
			s.child(e, i, in)
		}
		// A let from outside would be computed again on every turn, so all that the turn uses counts as used here.
		own := sinker{}
		own.visit(&e.Args[0], &place{slot: &e.Args[0]})
		for v := range own {
			s[v] = s[v].around(in)
		}
	case flat.Let, flat.Rec:
		*slot = e.Body()
		s.visit(slot, in)
		var target *place
		for _, v := range e.Vars {
			target = target.around(s[v])
		}
		if target != nil {
			e.Args[1], *target.slot = *target.slot, e
			s.child(e, 0, target)
		}
	default:
		for i := range e.Args {
			if e.Op == flat.Prim || e.Op == flat.Foreign || e.Op == flat.If && i == 0 {
				s.visit(&e.Args[i], in)
			} else {
				s.child(e, i, in)
			}
		}
	}
}

// child visits a lazy part of e. An atom is no place for a let, and the arguments of a closure must stay atoms.
func (s sinker) child(e *flat.Expr, i int, in *place) {
	if slot := &e.Args[i]; (*slot).IsAtom() && e.Op != flat.If || (*slot).Op == flat.Closure {
		s.visit(slot, in)
	} else {
		s.visit(slot, in.inner(slot))
	}
}
