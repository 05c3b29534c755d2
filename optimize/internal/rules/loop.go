package rules

import (
	"go/constant"
	"maps"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// commMuLoop is Bekić's theorem for a loop. The half that is not asked for goes, but for the
// variables that the other half needs. A slice of records keeps only the fields that are asked for.
//
//	π (with {a = s₁ then r₁, b = s₂ then r₂}) → π (with {a = s₁ then r₁})    if b is not needed by a or by the while
func commMuLoop(p *core.Proj) (core.Term, bool) {
	loop, ok := p.Of.(*core.Loop)
	if !ok {
		return nil, false
	}
	asked := map[int][]int{} // the components of each item
	for _, origin := range types.At(loop.Origins, p.Picks) {
		asked[origin.Part] = append(asked[origin.Part], origin.Index)
	}
	needed := loop.Needs()(slices.Collect(maps.Keys(asked))...)
	items, changed := types.At(loop.Items, needed), len(needed) < len(loop.Items)
	for i, old := range needed {
		if slices.Sort(asked[old]); items[i].Kind == core.SliceItem && len(asked[old]) < len(items[i].Value.Type()) {
			items[i].Value, changed = core.NewProj(items[i].Value, asked[old]), true
		}
	}
	if !changed {
		return nil, false
	}
	half := core.NewLoop(loop.Head, items)
	var picks []int
	for i, origin := range half.Origins {
		if items[origin.Part].Kind == core.SliceItem || slices.Contains(asked[needed[origin.Part]], origin.Index) {
			picks = append(picks, i)
		}
	}
	return core.NewProj(half, picks), true
}

// Elements returns those of a slice or an array that is written out.
func Elements(t core.Term) ([]core.Term, bool) {
	if list, ok := t.(*core.Prim); ok && (list.Op.Form == prim.Listing || list.Op.Form == prim.NilValue && list.Op.Gives().Is(types.Slice)) {
		return list.Args, true
	}
	return nil, false
}

// onElements computes on a slice that is written out:
//
//	len [r, s] → 2
//	[r, s][1] → s
//	[r, s][1:] → [s]
func onElements(t *core.Prim) (core.Term, bool) {
	if len(t.Args) == 0 || t.Op.Form == prim.Listing {
		return nil, false
	}
	elements, ok := Elements(t.Args[0])
	args := []constant.Value{nil}
	for _, arg := range t.Args[1:] {
		args = append(args, core.LiteralOf(arg))
	}
	if !ok || slices.Contains(args[1:], nil) {
		return nil, false
	}
	switch isNil := t.Args[0].(*core.Prim).Op.Form == prim.NilValue; {
	case t.Op.Name == "len":
		return core.NewLiteral(types.IntType, constant.MakeInt64(int64(len(elements)))), true
	case t.Op.Form == prim.NilTest:
		return &core.Bool{Value: isNil}, true
	case t.Op.Form == prim.Indexing:
		if i, ok := prim.Place(args[1], len(elements)-1); ok {
			return elements[i], true
		}
	case t.Op.Form == prim.Cutting && !isNil:
		if from, to, ok := prim.Span(t.Op.Name, args, len(elements)); ok {
			return core.NewPrim(prim.List(t.Op.Gives(), to-from), elements[from:to]...), true
		}
	}
	return nil, false
}
