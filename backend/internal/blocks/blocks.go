// Package blocks speeds up the loops of the source that do little on each turn. Go's compiler neither unrolls nor
// reorders a loop. These are pure, and the table of primitives has their operators' laws, so both can be done here.
//
//	bounds.go      a second slice is cut to length once, and then needs no check on each turn
//	library.go     a count of one byte is bytes.Count
//	table.go       a function of one byte is looked up
//	indicator.go   a count adds 0 or 1, and has no branch
//	blocks.go      four turns are taken at once, and their terms (reduction.go) are combined apart from the total
//
// Floats keep their order, so every answer stays the same, bit for bit.
package blocks

import (
	"go/token"
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

const (
	// width is how many turns a block has.
	width = 4
	// maxTurn is the most nodes that a turn may have. A longer one is not held back by the loop's own test and jump.
	maxTurn = 40
)

// Unroll takes the turns of each short loop in blocks, and what is left over one by one.
//
//	for _, x := range xs { total += x }
//	→   for ; i < len(xs)-3; i += 4 { total += xs[i] + xs[i+1] + (xs[i+2] + xs[i+3]) }; for _, x := range xs[i:] { total += x }
func Unroll(f *strict.Func) bool {
	return strict.RewriteFors(f, func(loop *strict.Expr) *strict.Expr {
		if b := newBlock(loop); b != nil {
			return b.loops()
		}
		return nil
	})
}

// block is a loop whose turn has no branch but in its steps.
type block struct {
	loop *strict.Expr
	// goesOn, if it is not nil, is a test such that once it fails, no turn changes anything.
	goesOn *strict.Expr
	lets   []*strict.Expr
	steps  []*strict.Expr
	// reductions has one for each variable whose turns can be combined, and nil for the others. Those are in inOrder.
	reductions []*reduction
	inOrder    []int
}

// newBlock returns nil unless blocks would be right for loop, and faster.
func newBlock(loop *strict.Expr) *block {
	b, straight := &block{loop: loop}, loop
	if turn := loop.Turn(); turn.Op == strict.If && turn.Else().Op == strict.Break {
		b.goesOn, straight = turn.Test(), loop.WithTurn(turn.Then())
	}
	lets, next := straight.Straight()
	if next == nil || !hasLength(loop.Range()) || !isShort(loop.Turn()) {
		return nil
	}
	b.lets, b.steps = lets, next.Args
	if b.goesOn != nil && !b.takeFlag() {
		return nil
	}
	var waiting []int
	gains := b.goesOn != nil
	for i, step := range b.steps {
		r := reductionOf(loop, i, step)
		if b.reductions = append(b.reductions, r); r == nil {
			waiting = append(waiting, i)
		}
		for _, let := range slices.Backward(lets) {
			if len(let.Vars) == 1 {
				step = step.Substitute(let.Vars, let.Args[:1])
			}
		}
		switch t := loop.Types[i]; {
		case r != nil, step.Op == strict.If && t.Atom.Is(types.Float) && !hasFloatArithmetic(step, loop.Vars[i]), isCount(step, loop.Vars[i]):
			gains = true
		case t != strict.Bool && step.Mentions(loop.Vars[i]): // each turn has to wait for the one before
			return nil
		}
	}
	if b.inOrder = b.ordered(waiting); !gains || len(b.inOrder) < len(waiting) {
		return nil
	}
	return b
}

// takeFlag reports whether the loop only looks for an element. If so it gives its step the form that is right on any turn.
func (b *block) takeFlag() bool {
	flag := strict.NewRef(b.loop.Vars[0])
	if len(b.steps) != 1 || len(b.lets) > 0 || b.loop.Types[0] != strict.Bool || b.steps[0].Mentions(flag.Var) {
		return false
	}
	if b.goesOn.Var == flag.Var {
		b.steps = []*strict.Expr{strict.And(flag, b.steps[0])}
	} else {
		b.steps = []*strict.Expr{strict.NewIf(flag, strict.NewTruth(true), b.steps[0])}
	}
	return b.goesOn.Var == flag.Var || strict.Not(b.goesOn).Var == flag.Var
}

// hasLength reports whether over is a slice, or an int that is near the length of one, so that nothing can wrap.
func hasLength(over *strict.Expr) bool {
	switch {
	case over == nil:
		return false
	case over.Type().Atom.Is(types.Slice):
		return true
	case over.Op == strict.Prim && over.Prim.Go == token.SUB && len(over.Args) == 2 && (over.Right().IsWhole(1) || over.Right().IsWhole(2)):
		over = over.Left()
	}
	return over.Op == strict.Prim && over.Prim.Name == "len" && over.Operand().Op == strict.Ref
}

func isShort(turn *strict.Expr) bool {
	nodes := 0
	var isLong func(*strict.Expr) bool
	isLong = func(e *strict.Expr) bool {
		switch nodes++; e.Op {
		case strict.Static:
			return false
		case strict.Prim:
			isSlow := (e.Prim.Go == token.QUO || e.Prim.Go == token.REM) && e.Right().Op != strict.Literal || e.Prim.Form == prim.Indexing && e.Prim.Takes(0).Is(types.Map)
			if e.Prim.Cost != prim.Cheap || e.IsOnNat() || isSlow {
				return true
			}
		case strict.If, strict.Let, strict.Continue, strict.Break:
		default:
			return !e.IsAtom()
		}
		return nodes > maxTurn || slices.ContainsFunc(e.Args, isLong)
	}
	return !isLong(turn)
}

// hasFloatArithmetic reports whether step does more with v than compare it and choose it.
func hasFloatArithmetic(step *strict.Expr, v *strict.Var) bool {
	return step.Contains(func(e *strict.Expr) bool {
		return e.Op == strict.Prim && e.Type() == v.Type && e.Mentions(v)
	})
}

// isCount recognises v + term, which takes a cycle, for a v that is no reduction only since its term reads another variable.
func isCount(step *strict.Expr, v *strict.Var) bool {
	return v.Type.Atom.IsInteger() && step.Op == strict.Prim && step.Prim.Go == token.ADD && step.Left().Var == v && !step.Right().Mentions(v) && !step.Right().IsAtom()
}

// ordered returns as many of the variables as can be assigned one after another, each after the steps that read it.
// It returns none if two choose by one test, since a single branch serves them better.
func (b *block) ordered(waiting []int) (order []int) {
	for _, i := range waiting {
		sharesTest := func(j int) bool {
			return j != i && b.steps[i].Op == strict.If && b.steps[j].Op == strict.If && strict.Same(b.steps[i].Test(), b.steps[j].Test())
		}
		if slices.ContainsFunc(waiting, sharesTest) {
			return nil
		}
	}
	for waiting = slices.Clone(waiting); len(waiting) > 0; {
		free := slices.IndexFunc(waiting, func(i int) bool {
			return !slices.ContainsFunc(waiting, func(j int) bool { return j != i && b.steps[j].Mentions(b.loop.Vars[i]) })
		})
		if free < 0 {
			break
		}
		order, waiting = append(order, waiting[free]), slices.Delete(waiting, free, free+1)
	}
	return order
}

func (b *block) loops() *strict.Expr {
	build := func(loop *strict.Expr) *strict.Expr {
		b.loop = loop
		i := &strict.Var{Name: "i", Type: strict.TypeOf(types.IntType)}
		carried := append([]*strict.Var{i}, loop.Carried()...)
		last := make([]*strict.Var, len(carried))
		for j, v := range carried {
			last[j] = &strict.Var{Name: v.Name, Type: v.Type}
		}
		test := strict.Binary("<", strict.NewRef(i), strict.Binary("-", b.length(), strict.Whole(i.Type, width-1)))
		if b.goesOn != nil {
			test = strict.And(test, b.goesOn)
		}
		turn := strict.NewIf(test, b.turn(carried), &strict.Expr{Op: strict.Break, Types: strict.TypesOf(carried)})
		blocks := strict.NewFor(carried, nil, append([]*strict.Expr{strict.Whole(i.Type, 0)}, loop.Starts()...), nil, turn)
		return b.withPowers(strict.NewLet(last, blocks.Noted(strings.TrimSpace("Four turns at a time, and then the rest. "+loop.Note)), b.rest(strict.Refs(last))))
	}
	if b.loop.Range().Type().Atom.Is(types.Slice) {
		return b.loop.WithNamedRange(build)
	}
	return build(b.loop)
}

func (b *block) withPowers(body *strict.Expr) *strict.Expr {
	for _, r := range b.reductions {
		if r != nil {
			body = r.withPowers(body)
		}
	}
	return body
}

func (b *block) length() *strict.Expr {
	if over := b.loop.Range(); over.Type().Atom.Is(types.Slice) {
		return strict.Length(over)
	}
	return b.loop.Range()
}

// namesAt returns what the names of the range stand for on the turn at an index.
func (b *block) namesAt(index *strict.Expr) []*strict.Expr {
	if over := b.loop.Range(); over.Type().Atom.Is(types.Slice) {
		return []*strict.Expr{index, strict.OnGoData(prim.Index(over.Type().Atom, types.IntType), over, index)}
	}
	return []*strict.Expr{index}
}

// turn returns one block. Its first variable is the index.
func (b *block) turn(carried []*strict.Var) *strict.Expr {
	i, terms := strict.NewRef(carried[0]), make([][]*strict.Expr, len(b.steps))
	var from func(offset int64) *strict.Expr
	from = func(offset int64) *strict.Expr {
		if offset == width {
			next := append([]*strict.Expr{strict.Binary("+", i, strict.Whole(i.Type(), width))}, strict.Refs(carried[1:])...)
			for j, r := range b.reductions {
				if r != nil {
					next[1+j] = r.combine(next[1+j], terms[j])
				}
			}
			return strict.NewContinue(strict.TypesOf(carried), next...)
		}
		return b.copyAt(strict.Binary("+", i, strict.Whole(i.Type(), offset))).MapTails(func(end *strict.Expr) *strict.Expr {
			return b.copyEnd(end, terms, func() *strict.Expr { return from(offset + 1) })
		})
	}
	return from(0)
}

// copyAt returns the lets of the turn at an index, around a Continue that has the term of each reduction, and the step of each other variable.
func (b *block) copyAt(index *strict.Expr) *strict.Expr {
	parts := slices.Clone(b.steps)
	for j, r := range b.reductions {
		if r != nil {
			parts[j] = r.term
		}
	}
	turn := strict.NewContinue(b.loop.Types, parts...)
	for _, let := range slices.Backward(b.lets) {
		turn = let.With(let.Bound(), turn)
	}
	return turn.Substitute(b.loop.Names(), b.namesAt(index))
}

// copyEnd notes the terms of one copy, and assigns its other variables before what follows.
func (b *block) copyEnd(end *strict.Expr, terms [][]*strict.Expr, follows func() *strict.Expr) *strict.Expr {
	for j := range terms {
		terms[j] = append(terms[j], end.Args[j])
	}
	rest := follows()
	for _, j := range slices.Backward(b.inOrder) {
		rest = strict.NewSet(b.loop.Vars[j], end.Args[j], rest)
	}
	return rest
}

// rest returns the loop for the turns after the blocks, whose results are in last.
func (b *block) rest(last []*strict.Expr) *strict.Expr {
	loop, done := b.loop.Noted("").Substitute(nil, nil), last[0]
	over := strict.Binary("-", b.length(), done)
	if atom := b.loop.Range().Type().Atom; atom.Is(types.Slice) {
		over = strict.OnGoData(prim.Cut(prim.From, atom, types.IntType), b.loop.Range(), done)
	}
	index := loop.Names()[0]
	index.Name = "j"
	turn := loop.Turn().Substitute([]*strict.Var{index}, []*strict.Expr{strict.Binary("+", done, strict.NewRef(index))})
	return strict.NewFor(loop.Carried(), loop.Names(), last[1:], over, turn)
}
