package check

import (
	"maps"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

func (c *Checker) declareTypes(decls []*syntax.Decl, byName map[string]*syntax.Decl) {
	for _, decl := range decls {
		c.types[decl.Name.Text] = nil
	}
	uses := func(decl *syntax.Decl) []*syntax.Decl { return lookUp(byName, typeNames(decl.Type)) }
	for _, group := range graph.Groups(decls, uses) {
		decl := group.Nodes[0]
		switch name := decl.Name.Text; {
		case group.Cyclic:
			c.Faults.Add(decl.Name.At, "type %q is defined in terms of itself, and aliases are not recursive", name)
		case decl.Extern:
			c.types[name] = types.AtomOf(types.Atom{Kind: types.ExternAtom, Name: name})
		default:
			if meaning := c.shape(decl.Type); meaning != nil {
				c.types[name] = types.AliasOf(name, meaning)
			}
		}
	}
}

// shape resolves a written type. It returns nil for a fault, and for no type.
func (c *Checker) shape(t syntax.Type) *types.Shape {
	switch t := t.(type) {
	case *syntax.Name:
		shape, known := c.types[t.Text]
		if !known && !c.Faults.Full() {
			c.Faults.Add(t.At, "unknown type %q%s", t.Text, source.Suggest(t.Text, maps.Keys(c.types)))
		}
		return shape
	case *syntax.ArrowType:
		return c.arrow(t.At, c.shape(t.Param), c.shape(t.Result))
	case *syntax.AndType:
		if parts := c.shapes(t.At, t.Parts); parts != nil {
			return c.bounded(t.At, types.AndOf(parts...))
		}
	case *syntax.TupleType:
		if len(t.Parts) == 1 {
			return c.shape(t.Parts[0])
		}
		if parts := c.shapes(t.At, t.Parts); parts != nil {
			return c.bounded(t.At, types.TupleOf(parts...))
		}
	case *syntax.RecordType:
		if labels, parts := c.labels(t.Labels), c.shapes(t.At, t.Parts); labels != nil && parts != nil {
			return c.bounded(t.At, types.RecordOf(labels, parts))
		}
	}
	return nil
}

func (c *Checker) shapes(at source.Pos, written []syntax.Type) []*types.Shape {
	parts, width := make([]*types.Shape, len(written)), 0
	for i, part := range written {
		if parts[i] = c.shape(part); parts[i] != nil {
			if width += len(parts[i].Type); width > types.MaxComponents {
				c.tooLarge(at)
				return nil
			}
		}
	}
	if slices.Contains(parts, nil) {
		return nil
	}
	return parts
}

func (c *Checker) arrow(at source.Pos, param, result *types.Shape) *types.Shape {
	if param == nil || result == nil {
		return nil
	}
	if types.ArrowTooLarge(param.Type, result.Type) {
		c.tooLarge(at)
		return nil
	}
	return c.bounded(at, types.ArrowOf(param, result))
}

func (c *Checker) bounded(at source.Pos, shape *types.Shape) *types.Shape {
	if shape.Type.TooLarge() {
		c.tooLarge(at)
		return nil
	}
	return shape
}

func (c *Checker) tooLarge(at source.Pos) {
	c.Faults.Add(at, "the canonical form of this type is past the size limit (%d components, %d parameters and labels, %d atoms in all)",
		types.MaxComponents, types.MaxCells, types.MaxWeight)
}

// labels returns nil if one is repeated.
func (c *Checker) labels(names []*syntax.Name) []types.Label {
	labels, seen := make([]types.Label, len(names)), map[string]bool{}
	for i, name := range names {
		if seen[name.Text] {
			c.Faults.Add(name.At, "the field %q is given twice", name.Text)
			return nil
		}
		seen[name.Text], labels[i] = true, types.Label(name.Text)
	}
	return labels
}
