package core

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	"github.com/lambdaplus-lang/lambdaplus/internal/types/bridge"
)

// Inst gives types to the type parameters of Of, which is closed. A generic definition that stands bare keeps its own.
//
// Components that differ in the generic type may be equal in the instance. They then tie in the order in which Shape
// has them, so an argument never moves to another parameter.
type Inst struct {
	typed
	Of Term
	// Shape is the type of Of as it was written.
	Shape *types.Shape
	With  bridge.Substitution
	// At is the use in the source, or zero.
	At source.Pos
}

// NewInst returns an instance of of, whose type was written as shape.
func NewInst(of Term, shape *types.Shape, with bridge.Substitution, at source.Pos) *Inst {
	mustHold(of.Type().Equal(shape.Type), "instance")
	return &Inst{typed{shape.Type.Map(with.Atom)}, of, shape, with, at}
}

// Written returns the type of the instance as it would be written.
func (t *Inst) Written() *types.Shape { return t.Shape.Map(t.With.Atom) }

// Project returns the picks of t, with the projection made on the generic term.
func (t *Inst) Project(picks []int) *Inst {
	generic := t.Shape.WrittenOrder()
	var own []int
	for k, i := range t.Written().WrittenOrder() {
		if slices.Contains(picks, i) {
			own = append(own, generic[k])
		}
	}
	slices.Sort(own)
	return NewInst(NewProj(t.Of, own), t.Shape.Pick(own), t.With, t.At)
}

// IsNamed reports whether t is a definition, or some of its components.
func IsNamed(t Term) bool {
	switch t.(type) {
	case *Proj, *Unlabel, *Inst:
		return IsNamed(Children(t)[0])
	}
	_, isGlobal := t.(*Global)
	return isGlobal
}

// HasInstances reports whether there is an Inst in t.
func HasInstances(t Term) bool {
	_, isInst := t.(*Inst)
	return isInst || slices.ContainsFunc(Children(t), HasInstances)
}

// Generalise gives each definition that the compiler made the type parameters that it needs. The program has no Inst.
func (p *Program) Generalise() {
	if !slices.ContainsFunc(p.Defs, func(def *Def) bool { return len(def.TypeParams) > 0 }) {
		return
	}
	for _, group := range Groups(p.Defs) {
		var needed types.Variables
		for _, def := range group.Nodes {
			if def.Body != nil {
				Walk(def.Body, func(t Term) {
					needed.AddType(t.Type())
					if global, ok := t.(*Global); ok {
						for _, param := range global.Def.TypeParams {
							needed.Add(param)
						}
					}
				})
			}
		}
		for _, def := range group.Nodes {
			if def.At.File == nil {
				def.TypeParams = needed
			}
		}
	}
}
