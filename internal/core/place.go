package core

import "github.com/lambdaplus-lang/lambdaplus/internal/source"

// A term that may become work keeps its place in the source, so that explain can say where a cost comes from.

// place returns where t keeps that, or nil. A projection or a label shares the place of what it stands on.
func place(t Term) *source.Pos {
	switch t := t.(type) {
	case *Lam:
		return &t.at
	case *App:
		return &t.at
	case *Prim:
		return &t.at
	case *Loop:
		return &t.At
	case *Proj:
		return place(t.Of)
	case *Unlabel:
		return place(t.Of)
	}
	return nil
}

// PlaceOf returns the place of t, or zero.
func PlaceOf(t Term) source.Pos {
	if at := place(t); at != nil {
		return *at
	}
	return source.Pos{}
}

// Placed gives t, which was just made, a place if it has none.
func Placed(t Term, at source.Pos) Term {
	if own := place(t); own != nil && own.File == nil && at.File != nil {
		*own = at
	}
	return t
}
