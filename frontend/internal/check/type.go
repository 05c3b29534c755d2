package check

import (
	"cmp"
	"fmt"
	"go/constant"
	gotypes "go/types"
	"maps"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

func (c *Checker) declareTypes(decls []*syntax.Decl, byName map[string]*syntax.Decl) {
	for _, decl := range decls {
		c.types[decl.Name.Text], c.isDeclaredType[decl.Name.Text] = nil, true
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
		object := c.unqualified(t)
		shape, known := c.types[t.Text]
		if _, isType := object.(*gotypes.TypeName); isType || object != nil && !known {
			return c.declaredType(t, object, nil)
		}
		if c.noteTypeName(t, shape); !known {
			c.noteScope(t, false)
		}
		if !known && !c.Faults.Full() && !c.mayBeUnloaded(t.At) {
			c.Faults.Add(t.At, "unknown type %q%s", t.Text, c.whyUnknownType(t))
		}
		return shape
	case *syntax.NamedType:
		return c.namedType(t)
	case *syntax.GoType:
		return c.goType(t)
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

func (c *Checker) whyUnknownType(name *syntax.Name) string {
	if c.importNamed(name.Text, name.At) != nil {
		return fmt.Sprintf(`; after \ or mu the dot ends the type, so a type of this package needs parentheses, as in: \(x: %s.Name). body`, name.Text)
	}
	if _, isConstraint := types.Constraints[name.Text]; isConstraint {
		return fmt.Sprintf("; it is a constraint, as in: def f[T: %s] (x: T)", name.Text)
	}
	if advice := goNames[name.Text]; advice != "" {
		return "; " + advice
	}
	return cmp.Or(source.Suggest(name.Text, slices.Values(slices.AppendSeq(c.unqualifiedNames(name.At), maps.Keys(c.types)))), c.howToImport(name.Text), c.howToSeeGo(name))
}

func (c *Checker) goType(t *syntax.GoType) *types.Shape {
	key, elem := c.part(t.Key, "a key"), c.part(t.Elem, "an element")
	if elem == nil || key == nil && t.Key != nil {
		return nil
	}
	var atom types.Atom
	switch of := elem.Type[0].Atom; {
	case t.IsPointer:
		atom = types.PointerTo(of)
	case t.Key != nil && !canBeKey(key.Type[0].Atom):
		c.Faults.Add(t.Key.Pos(), "%s cannot be the key of a map, as Go's == cannot compare all its values", key.Brief())
		return nil
	case t.Key != nil:
		return c.smallEnough(t.At, types.GoShape(types.MapOf(key.Type[0].Atom, of), key, elem))
	case t.Length == nil:
		atom = types.SliceOf(of)
	default:
		length, ok := prim.Place(constant.Make(t.Length.Value), types.MaxArray)
		if atom = types.ArrayOf(length, of); !ok {
			atom = types.ArrayOf(types.MaxArray+1, types.BoolType)
		}
	}
	return c.smallEnough(t.At, types.GoShape(atom, elem))
}

func (c *Checker) smallEnough(at source.Pos, shape *types.Shape) *types.Shape {
	if t := shape.Type[0].Atom.Go; t.Depth > types.MaxGoDepth || t.Cells > types.MaxArray {
		c.Faults.Add(at, "this type is past the limit of %d levels, or of %d elements in an array", types.MaxGoDepth, types.MaxArray)
		return nil
	}
	return shape
}

// canNest reports a fault unless each component of t can be the element of a slice.
func (c *Checker) canNest(at source.Pos, t types.Type) bool {
	return !slices.ContainsFunc(t, func(part *types.Component) bool {
		return c.smallEnough(at, types.AtomOf(types.SliceOf(part.Atom))) == nil
	})
}

// canBeKey leaves an extern type for Go to judge.
func canBeKey(t types.Atom) bool {
	return t.IsComparable() || t.Kind == types.ExternAtom || t.Is(types.Array) && canBeKey(t.Go.Elem)
}

// part resolves the key or the element of a Go type.
func (c *Checker) part(t syntax.Type, what string) *types.Shape {
	shape := c.shape(t)
	if shape == nil {
		return nil
	}
	if _, isAtom := shape.Type.Atom(); !isAtom {
		c.Faults.Add(t.Pos(), "%s is one plain type, and not a record, a tuple or a function, but this is %s; use a record of slices, or a Go struct", what, shape.Brief())
		return nil
	}
	return shape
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
