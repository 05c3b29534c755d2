package blocks

import (
	"go/constant"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

const (
	tableSize = 256
	// A function of a byte is worth a table from so many nodes, and is tried up to so many.
	leastTabled, mostTabled = 5, 200
)

// Tabulate works out beforehand each test in a loop that looks at one byte and nothing else.
//
//	c == ' ' || c >= '\t' && c <= '\r'   →   table[c]
func Tabulate(f *strict.Func) bool {
	return strict.RewriteFors(f, func(loop *strict.Expr) *strict.Expr {
		changed := false
		var visit func(*strict.Expr) *strict.Expr
		visit = func(e *strict.Expr) *strict.Expr {
			if e.Op == strict.For || e.Op == strict.Static {
				return e
			}
			if lookUp := tabled(e); lookUp != nil {
				changed = true
				return lookUp
			}
			return e.Map(visit)
		}
		if turn := visit(loop.Turn()); changed {
			return loop.WithTurn(turn)
		}
		return nil
	})
}

// tabled returns e as a look into a table, or nil.
func tabled(e *strict.Expr) *strict.Expr {
	if e.Op != strict.Prim && e.Op != strict.If || len(e.Types) != 1 || e.Exceeds(mostTabled) || !e.Exceeds(leastTabled-1) {
		return nil
	}
	// Arithmetic is as quick as a load. A test is not.
	if e.Type() != strict.Bool && (!e.Type().Atom.IsInteger() || e.Op != strict.If) {
		return nil
	}
	var key *strict.Expr
	if e.Contains(func(e *strict.Expr) bool {
		if e.Op == strict.Ref && key == nil && e.Type().Atom.Basic() == types.ByteType {
			key = e
		}
		return e.Op == strict.Ref && (key == nil || e.Var != key.Var)
	}) || key == nil {
		return nil
	}
	elements, holds := make([]*strict.Expr, tableSize), 0
	for c := range elements {
		value := valueAt(e, constant.MakeInt64(int64(c)))
		if value == nil {
			return nil
		}
		if elements[c] = strict.NewLiteral(e.Type(), value); elements[c].IsTruth(true) {
			holds++
		}
	}
	// The table has the rarer outcome, and so is short to read.
	if holds > tableSize/2 {
		for c, element := range elements {
			elements[c] = strict.Not(element)
		}
		return strict.Not(lookUp(elements, key))
	}
	return lookUp(elements, key)
}

func lookUp(elements []*strict.Expr, key *strict.Expr) *strict.Expr {
	element := types.BoolType
	if t := elements[0].Type(); t != strict.Bool {
		element = t.Atom
	}
	array := strict.TypeOf(types.ArrayOf(tableSize, element))
	table := strict.Make(strict.Static, array, strict.NewOperation(prim.List(array.Atom, tableSize), array, elements...))
	return strict.NewOperation(prim.Index(array.Atom, key.Type().Atom), elements[0].Type(), table, key)
}

// valueAt returns the value of e where its one variable is c. It returns nil if that cannot be known beforehand.
func valueAt(e *strict.Expr, c constant.Value) constant.Value {
	switch e.Op {
	case strict.Ref:
		return c
	case strict.If:
		test := valueAt(e.Test(), c)
		if test == nil {
			return nil
		} else if constant.BoolVal(test) {
			return valueAt(e.Then(), c)
		}
		return valueAt(e.Else(), c)
	case strict.Prim:
		args := make([]constant.Value, len(e.Args))
		for i, arg := range e.Args {
			args[i] = valueAt(arg, c)
		}
		return e.Prim.Folded(args)
	}
	return e.Literal()
}
