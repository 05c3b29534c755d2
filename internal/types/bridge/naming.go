package bridge

import (
	gotypes "go/types"
	"slices"
	"strings"
	"unicode"

	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// This file finds how generated code can spell a type, if it can.

func (b *Bridge) canName(object gotypes.Object) bool {
	pkg := object.Pkg()
	if pkg == nil || slices.Contains(b.own, pkg) {
		return true
	}
	return object.Exported() && (slices.Contains(b.packages, pkg) || b.canImport(pkg.Path()))
}

// canImport is Go's rule for internal packages. With no package of its own, a program gets the benefit of the doubt.
func (b *Bridge) canImport(path string) bool {
	if first, _, _ := strings.Cut(path, "/"); first == "internal" || first == "vendor" {
		return false
	}
	at := strings.LastIndex(path+"/", "/internal/")
	return at < 0 || len(b.own) == 0 || strings.HasPrefix(b.own[0].Path()+"/", path[:at+1])
}

// nameFor returns the name of t, or else an alias of it that an imported package exports. It returns nil if there is none.
func (b *Bridge) nameFor(t *gotypes.Named) gotypes.Object {
	if b.canName(t.Obj()) {
		return t.Obj()
	}
	for _, pkg := range b.packages {
		for _, name := range pkg.Scope().Names() {
			if alias, ok := pkg.Scope().Lookup(name).(*gotypes.TypeName); ok && b.canName(alias) && gotypes.Identical(alias.Type(), t) {
				return alias
			}
		}
	}
	return nil
}

// words spells t, but for the type arguments of a named type.
func (b *Bridge) words(t gotypes.Type) (words []types.GoName) {
	if named, ok := t.(*gotypes.Named); ok {
		if name := b.nameFor(named); name != nil {
			return []types.GoName{NameOf(name)}
		}
	}
	// Go's own printer does the work, with marks around each package. In its output a NUL is never itself.
	text := gotypes.TypeString(t, func(pkg *gotypes.Package) string { return "\x00" + pkg.Path() + "\x00" + pkg.Name() + "\x00" })
	for {
		before, rest, found := strings.Cut(text, "\x00")
		if before != "" {
			words = append(words, types.GoName{Name: before})
		}
		if !found {
			return words
		}
		parts := strings.SplitN(rest, "\x00", 3)
		rest = strings.TrimPrefix(parts[2], ".")
		text = strings.TrimLeftFunc(rest, isIdentifierRune)
		words = append(words, types.GoName{Path: parts[0], Package: parts[1], Name: rest[:len(rest)-len(text)]})
	}
}

func isIdentifierRune(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// whyUnusable returns nil if generated code can declare a variable of type t.
func (b *Bridge) whyUnusable(t gotypes.Type) error {
	seen := map[gotypes.Type]bool{}
	var visit func(gotypes.Type) error
	visit = func(t gotypes.Type) error {
		if t = gotypes.Unalias(t); seen[t] {
			return nil
		}
		seen[t] = true
		if isNat(t) {
			return nil
		}
		if basic, ok := t.Underlying().(*gotypes.Basic); ok && basic.Kind() == gotypes.Invalid {
			return ErrBroken
		}
		parts, canBeNamed := b.spelledWith(t)
		if !canBeNamed {
			return &Hidden{b.Describe(t)}
		}
		for _, part := range parts {
			if err := visit(part); err != nil {
				return err
			}
		}
		return nil
	}
	return visit(t)
}

// spelledWith returns the types that are written out in t, and whether the rest of it can be written.
func (b *Bridge) spelledWith(t gotypes.Type) (parts []gotypes.Type, ok bool) {
	ok = true
	add := func(members ...gotypes.Object) {
		for _, member := range members {
			parts, ok = append(parts, member.Type()), ok && (member.Exported() || slices.Contains(b.own, member.Pkg()))
		}
	}
	switch t := t.(type) {
	case *gotypes.Named:
		if !b.canName(t.Obj()) {
			return nil, b.nameFor(t) != nil
		}
		return slices.Collect(t.TypeArgs().Types()), true
	case *gotypes.Map:
		return []gotypes.Type{t.Key(), t.Elem()}, true
	case interface{ Elem() gotypes.Type }:
		return []gotypes.Type{t.Elem()}, true
	case *gotypes.Signature:
		for _, v := range slices.AppendSeq(slices.Collect(t.Params().Variables()), t.Results().Variables()) {
			parts = append(parts, v.Type())
		}
	case *gotypes.Struct:
		for field := range t.Fields() {
			add(field)
		}
	case *gotypes.Interface:
		for method := range t.ExplicitMethods() {
			add(method)
		}
	}
	return parts, ok
}

// CheckParts returns nil if a value can be taken out of a named slice, array, map or iterator.
func (b *Bridge) CheckParts(atom types.Atom) error {
	if atom.Kind != types.GoAtom || atom.Go.Imported == nil {
		return nil
	}
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.whyUnusable(atom.Go.Imported.Source.Underlying())
}
