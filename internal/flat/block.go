package flat

import (
	"slices"
)

// Block collects lets that wait for their body.
type Block struct{ items []item }

// item is a let, or a place for lets that are still to come.
type item struct {
	let   *Expr
	place *Block
}

// Bind adds let vars = value.
func (b *Block) Bind(vars []*Var, value *Expr) {
	b.items = append(b.items, item{let: NewLet(vars, value, nil)})
}

// BindRec adds a let whose value may refer to vars.
func (b *Block) BindRec(vars []*Var, value *Expr) {
	b.Bind(vars, value)
	b.items[len(b.items)-1].let.Op = Rec
}

// Name returns an atom for e, which has one result. It adds a let unless e is an atom already.
func (b *Block) Name(e *Expr) *Expr {
	if e.IsAtom() {
		return e
	}
	vars := NewVars(Unnamed, e.Results())
	b.Bind(vars, e)
	return NewRef(vars[0])
}

// Reserve returns a place for lets that will stand here, though they are added later.
func (b *Block) Reserve() *Block {
	place := &Block{}
	b.items = append(b.items, item{place: place})
	return place
}

func (b *Block) lets() (lets []*Expr) {
	for _, item := range b.items {
		if item.place != nil {
			lets = append(lets, item.place.lets()...)
		} else {
			lets = append(lets, item.let)
		}
	}
	return lets
}

// Collect calls build with no lets waiting, and returns those that it adds, without bodies.
func (b *Block) Collect(build func()) []*Expr {
	outer := b.items
	b.items = nil
	build()
	inner := b.lets()
	b.items = outer
	return inner
}

// Scoped returns what build returns, under the lets that it adds.
func (b *Block) Scoped(build func() *Expr) (body *Expr) {
	for _, let := range slices.Backward(b.Collect(func() { body = build() })) {
		if let.Op == Let && returnsJust(body, let.Vars) {
			body = let.Bound()
		} else {
			body = let.With(let.Bound(), body)
		}
	}
	return body
}

func returnsJust(e *Expr, vars []*Var) bool {
	parts := []*Expr{e}
	if e.Op == Tuple {
		parts = e.Args
	}
	return slices.EqualFunc(parts, vars, func(part *Expr, v *Var) bool { return part.Var == v })
}
