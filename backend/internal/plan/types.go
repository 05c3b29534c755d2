package plan

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/bitset"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
)

func (m *mode) typeOf(t flat.Type, lazy bool) *strict.Type {
	switch {
	case lazy:
		return m.thunkOf(m.typeOf(t, false))
	case t == flat.Nat:
		return m.number
	case t == flat.Bool:
		return strict.Bool
	case t.IsFunction():
		return m.funcType(t)
	}
	return strict.TypeOf(t.Atom)
}

func (m *mode) typesOf(ts []flat.Type, lazy bitset.Set) []*strict.Type {
	converted := make([]*strict.Type, len(ts))
	for i, t := range ts {
		converted[i] = m.typeOf(t, lazy.Has(i))
	}
	return converted
}

func (m *mode) funcType(t flat.Type) *strict.Type {
	if m.funcTypes[t] == nil {
		parts := []*strict.Type{m.typeOf(t.Result(), false)}
		if m.shared[t] {
			parts = append(parts, strict.CallType)
		}
		m.funcTypes[t] = &strict.Type{Kind: strict.FuncKind, Parts: append(parts, m.typesOf(flat.Bare(t.Params), m.lazyArgs[t])...)}
	}
	return m.funcTypes[t]
}

func (p *Plan) thunkOf(t *strict.Type) *strict.Type {
	if p.thunks[t] == nil {
		p.thunks[t] = &strict.Type{Kind: strict.ThunkKind, Parts: []*strict.Type{t}}
		// These are the thunks that a guess at run time will often find no need for.
		p.thunks[t].ByValue = p.tuned && (t == strict.Nat || t == strict.Bool)
	}
	return p.thunks[t]
}

// coerce converts a value to or from a thunk, and between words and exact numbers.
// The plan asks for a thunk's value only where that is sure to be needed.
func (p *Plan) coerce(e *strict.Expr, to *strict.Type) *strict.Expr {
	switch from := e.Type(); {
	case from == to:
		return e
	case from.Kind == strict.ThunkKind && to.Kind == strict.ThunkKind:
		return strict.Bind(flat.Unnamed, e, func(thunk []*strict.Expr) *strict.Expr {
			return strict.Make(strict.Delay, to, p.coerce(thunk[0], to.Parts[0]))
		})
	case from.Kind == strict.ThunkKind:
		return p.coerce(strict.Make(strict.Force, from.Parts[0], e), to)
	case to.Kind == strict.ThunkKind:
		return strict.Make(strict.Ready, to, p.coerce(e, to.Parts[0]))
	case e.Op == strict.Number && to == strict.Nat:
		return strict.NewNumber(to, e.Value)
	case e.Op == strict.ToWord:
		return e.Operand()
	case to == strict.Nat:
		return strict.Make(strict.ToNat, to, e)
	case to == strict.Word:
		return strict.Make(strict.ToWord, to, e)
	}
	panic("no conversion between two layouts")
}

func (p *Plan) coerceAll(e *strict.Expr, to []*strict.Type) *strict.Expr {
	if slices.Equal(e.Types, to) {
		return e
	}
	if len(to) == 1 {
		return p.coerce(e, to[0])
	}
	return strict.Bind(flat.Unnamed, e, func(parts []*strict.Expr) *strict.Expr { return strict.NewTuple(p.coerceEach(parts, to)...) })
}

func (p *Plan) coerceEach(es []*strict.Expr, to []*strict.Type) []*strict.Expr {
	coerced := make([]*strict.Expr, len(es))
	for i, e := range es {
		coerced[i] = p.coerce(e, to[i])
	}
	return coerced
}

func pack(e *strict.Expr) *strict.Expr {
	return strict.Make(strict.Pack, &strict.Type{Kind: strict.PackKind, Parts: e.Types}, e)
}

func field(packed *strict.Expr, index int) *strict.Expr {
	e := strict.Make(strict.Field, packed.Type().Parts[index], packed)
	e.Index = index
	return e
}

// memoise makes f keep its results.
func memoise(f *strict.Func) {
	if len(f.Results) == 1 {
		f.Body = strict.Make(strict.Memo, f.Results[0], f.Body)
		return
	}
	packed := pack(f.Body)
	f.Body = strict.Bind("kept", strict.Make(strict.Memo, packed.Type(), packed), func(kept []*strict.Expr) *strict.Expr {
		parts := make([]*strict.Expr, len(f.Results))
		for i := range parts {
			parts[i] = field(kept[0], i)
		}
		return strict.NewTuple(parts...)
	})
}
