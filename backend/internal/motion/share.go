package motion

import (
	"cmp"
	"encoding/binary"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// share gives one let to the copies of a call, or of an operation that may panic. A value that a test has
// just computed is then free for the branches, where it might have needed a thunk.
//
//	if at i > left then i else go (left - at i)   →   let x = at i in if x > left then i else go (left - x)
//
// It leaves cheap arithmetic to Go's compiler, since the later passes know a counter by its i + 1.
func share(body *flat.Expr) *flat.Expr {
	s := &sharer{
		numbers: map[shape]int{}, ofExpr: map[*flat.Expr]int{}, ofVar: map[*flat.Var]int{},
		named: map[int][]*flat.Var{}, aliases: map[*flat.Var]*flat.Var{}, isExact: body.Contains((*flat.Expr).CallsGo),
	}
	if shared := s.scoped(body); s.found {
		return shared
	}
	return nil
}

// shape is what two expressions have in common if they are the same. Its operands are their numbers.
type shape struct {
	op       flat.Op
	prim     *prim.Op
	function *flat.Func
	foreign  core.ForeignOp
	variable *flat.Var
	literal  string
	t        flat.Type
	operands string
}

type sharer struct {
	block flat.Block
	// Equal expressions have one number.
	numbers map[shape]int
	ofExpr  map[*flat.Expr]int
	ofVar   map[*flat.Var]int
	// named has the variables in scope for each number, and added has those numbers, oldest first.
	named   map[int][]*flat.Var
	added   []int
	aliases map[*flat.Var]*flat.Var
	// isExact says that the function calls Go, and so has no version on words.
	isExact bool
	// inArgument counts the calls of λ+ functions around the expression.
	inArgument int
	found      bool
}

func (s *sharer) scoped(e *flat.Expr) *flat.Expr {
	outside := len(s.added)
	e = s.block.Scoped(func() *flat.Expr { return s.expr(e) })
	for _, number := range s.added[outside:] {
		delete(s.named, number)
	}
	s.added = s.added[:outside]
	return e
}

func (s *sharer) expr(e *flat.Expr) *flat.Expr {
	switch e.Op {
	case flat.Ref:
		return flat.NewRef(cmp.Or(s.aliases[e.Var], e.Var))
	case flat.If:
		return flat.NewIf(s.expr(e.Test()), s.scoped(e.Then()), s.scoped(e.Else()))
	case flat.Let:
		s.bind(e.Vars, e.Bound())
		return s.expr(e.Body())
	case flat.Rec:
		s.block.BindRec(e.Vars, s.scoped(e.Bound()))
		return s.expr(e.Body())
	case flat.Loop:
		inputs := e.With(e.Args[1:]...).Map(s.expr).Args
		return e.With(append([]*flat.Expr{s.scoped(e.Turn())}, inputs...)...)
	}
	if e = s.operands(e); !s.isWorthALet(e) {
		return e
	}
	return flat.NewTuple(flat.Refs(s.name(e, flat.NewVars(flat.Unnamed, e.Results())))...)
}

func (s *sharer) operands(e *flat.Expr) *flat.Expr {
	if e.Op == flat.Call {
		s.inArgument++
		defer func() { s.inArgument-- }()
	}
	return e.Map(s.expr)
}

func (s *sharer) bind(vars []*flat.Var, value *flat.Expr) {
	if !s.isWorthALet(value) {
		value = s.expr(value)
		s.ofVar[vars[0]] = s.number(value)
		if len(vars) > 1 {
			delete(s.ofVar, vars[0])
		}
		s.block.Bind(vars, value)
		return
	}
	for i, v := range s.name(s.operands(value), vars) {
		if v != vars[i] {
			s.aliases[vars[i]], v.Ignored = v, v.Ignored && vars[i].Ignored
		}
	}
}

// name returns the variables that hold e. If there are none yet, they are vars.
func (s *sharer) name(e *flat.Expr, vars []*flat.Var) []*flat.Var {
	number := s.number(e)
	// Go's compiler reads a field once, so a variable for it serves only to spare an argument its thunk.
	if s.named[number] != nil && (e.Op != flat.Prim || e.Prim.Form != prim.Selecting || s.inArgument > 0) {
		s.found = true
		return s.named[number]
	}
	if s.block.Bind(vars, e); len(vars) == 1 {
		s.ofVar[vars[0]] = number
	}
	if s.named[number] == nil {
		s.named[number], s.added = vars, append(s.added, number)
	}
	return vars
}

func (s *sharer) isWorthALet(e *flat.Expr) bool {
	switch {
	case e.Op == flat.Call || e.Op == flat.Foreign && e.CallsGo():
		return len(e.Args) > 0 && arePlain(e.Results())
	case e.Op != flat.Prim:
		return false
	case e.Prim.IsOnNat(): // two long numbers are not compared on a guess
		return s.isExact && e.Prim.IsComparison() && !e.Right().IsLiteral()
	}
	return !e.IsTotal() && (e.Prim.Form == prim.Indexing || e.Prim.Form == prim.Selecting || arePlain(e.Results()))
}

func (s *sharer) number(e *flat.Expr) int {
	if number, ok := s.ofVar[e.Var]; ok {
		return number
	}
	if number, ok := s.ofExpr[e]; ok {
		return number
	}
	own := shape{op: e.Op, prim: e.Prim, function: e.Func, variable: e.Var}
	switch {
	case len(e.Vars) > 0 || e.Op == flat.Closure || e.Op == flat.GoFunc:
		own.variable = &flat.Var{} // it equals nothing
	case e.IsLiteral():
		own.literal, own.t = e.Literal().ExactString(), e.Results()[0]
	default:
		if e.Op == flat.Foreign {
			own.foreign, own.t = *e.Foreign, e.Types[0]
		}
		var operands []byte
		for _, arg := range e.Args {
			operands = binary.AppendUvarint(operands, uint64(s.number(arg)))
		}
		own.operands = string(operands)
	}
	if _, ok := s.numbers[own]; !ok {
		s.numbers[own] = len(s.numbers)
	}
	s.ofExpr[e] = s.numbers[own]
	return s.ofExpr[e]
}
