package loops

import (
	"cmp"
	"go/constant"
	"go/token"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// BuildStrings gathers in a slice of bytes each string that a loop only adds to. A + would copy all of it on every turn.
//
//	for … { text += word }   →   for … { text = append(text, word...) }; string(text)
func BuildStrings(f *strict.Func) bool {
	changed := strict.RewriteFors(f, func(loop *strict.Expr) *strict.Expr {
		built := withBuffers(loop)
		if built == nil {
			return nil
		}
		return strict.Bind("text", built, func(last []*strict.Expr) *strict.Expr {
			for i, t := range loop.Types {
				last[i] = asText(t, last[i])
			}
			return strict.NewTuple(last...)
		})
	})
	f.Body = f.Body.MapLoops(func(loop *strict.Expr) *strict.Expr {
		built := withBuffers(loop)
		changed = changed || built != nil
		return cmp.Or(built, loop)
	})
	return changed
}

var buffer = strict.TypeOf(types.SliceOf(types.ByteType))

func asText(t *strict.Type, e *strict.Expr) *strict.Expr {
	if e.Type() == t {
		return e
	}
	return strict.OnGoData(prim.Convert(t.Atom, buffer.Atom), e)
}

func isJoin(e *strict.Expr) bool {
	return e.Op == strict.Prim && e.Prim.Go == token.ADD && len(e.Args) == 2
}

// extends reports whether e is v with text added at its end, or else does not mention v.
func extends(e *strict.Expr, v *strict.Var) bool {
	switch {
	case e.Op == strict.If:
		return !e.Test().Mentions(v) && extends(e.Then(), v) && extends(e.Else(), v)
	case e.Op == strict.Let:
		return !e.Bound().Mentions(v) && extends(e.Body(), v)
	case isJoin(e) && !e.Right().Mentions(v):
		return extends(e.Left(), v)
	}
	return e.Var == v || !e.Mentions(v)
}

// isBuilt reports whether the ith variable of a loop is a string that grows at its end, and that only the ways out read.
func isBuilt(loop *strict.Expr, i int) bool {
	v := loop.Vars[i]
	going := loop.WithTurn(loop.Turn().MapTails(func(end *strict.Expr) *strict.Expr {
		if end.Op == strict.Continue {
			return end
		}
		return &strict.Expr{Op: strict.Break, Types: end.Types}
	}))
	grows := func(step *strict.Expr) bool {
		return step.Contains(func(e *strict.Expr) bool { return isJoin(e) && e.Mentions(v) })
	}
	return v.Type.Atom.Is(types.String) && !going.ReadsElsewhere(i) && !loop.Turn().HasLoop() &&
		loop.EachStep(i, func(step *strict.Expr) bool { return extends(step, v) }) &&
		!loop.EachStep(i, func(step *strict.Expr) bool { return !grows(step) })
}

// withBuffers returns a loop with a buffer in place of each such string, or nil if it has none.
func withBuffers(loop *strict.Expr) (built *strict.Expr) {
	for i, v := range loop.Carried() {
		if !isBuilt(loop, i) {
			continue
		}
		own := &strict.Var{Name: v.Name, Type: buffer}
		vars, starts := slices.Clone(loop.Carried()), slices.Clone(loop.Starts())
		vars[i], starts[i] = own, appended(strict.Make(strict.Zero, buffer), starts[i])
		results := loop.Types
		if loop.Op == strict.For {
			results = strict.TypesOf(vars)
		}
		turn := loop.Turn().MapTails(func(end *strict.Expr) *strict.Expr {
			if end.Op == strict.Continue {
				end = end.With(slices.Replace(slices.Clone(end.Args), i, i+1, intoBuffer(end.Args[i], v, own))...)
			} else {
				end = end.Substitute([]*strict.Var{v}, []*strict.Expr{asText(v.Type, strict.NewRef(own))})
			}
			end.Types = results
			return end
		})
		if loop.Op == strict.For {
			loop = strict.NewFor(vars, loop.Names(), starts, loop.Range(), turn)
		} else {
			loop = strict.NewLoop(vars, starts, turn)
		}
		built = loop.Noted("The text is gathered in a slice, so that no turn copies it.")
	}
	return built
}

// intoBuffer returns the step e of the string v as one of the buffer own.
func intoBuffer(e *strict.Expr, v, own *strict.Var) *strict.Expr {
	return e.MapTails(func(end *strict.Expr) *strict.Expr {
		switch {
		case end.Var == v:
			return strict.NewRef(own)
		case end.Mentions(v):
			return appended(intoBuffer(end.Left(), v, own), end.Right())
		}
		return appended(strict.OnGoData(prim.Cut(prim.UpTo, buffer.Atom, types.IntType), strict.NewRef(own), strict.Whole(strict.TypeOf(types.IntType), 0)), end)
	})
}

func appended(to, text *strict.Expr) *strict.Expr {
	switch {
	case prim.Equal(text.Literal(), constant.MakeString("")):
		return to
	case isJoin(text):
		return appended(appended(to, text.Left()), text.Right())
	case text.Op == strict.Prim && text.Prim.Form == prim.Conversion && text.Prim.Takes(0) == types.RuneType:
		text = text.Operand()
	}
	if to.Op == strict.Zero {
		to = strict.OnGoData(prim.Nil(buffer.Atom))
	}
	return strict.OnGoData(prim.AppendText(text.Type().Atom), to, text)
}
