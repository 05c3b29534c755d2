package boundary

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/core/instance"
	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Boundary is the Go side of one program.
type Boundary struct {
	Exports []*Export
	Externs []*Extern
	// Types has the binding of each bound extern type.
	Types map[types.Atom]*Binding
	// Shapes has the written type behind each atom that stands for a Go func or struct.
	Shapes map[types.Atom]*types.Shape

	faults source.Diagnostics
}

// Export is one exported Go function.
type Export struct {
	Def       *core.Def
	GoName    string
	Signature Signature
	// Entry is the function from its Go parameters to its Go results.
	Entry *core.Def
}

// Extern is one extern definition.
type Extern struct {
	Def       *core.Def
	Signature Signature
	Binding   *Binding // nil if the source has none
}

// maxParts is the limit on a Go signature, with its aliases written out.
const maxParts = 20_000

// New checks that program can meet Go, and makes the entries and the bodies of
// externs, in a copy of it. Each export's Go name starts with prefix, and must not be reserved.
func New(program *core.Program, prefix string, reserved []string) (*Boundary, error) {
	program = instance.Program(program, nil).Copy()
	b := &Boundary{Types: map[types.Atom]*Binding{}, Shapes: map[types.Atom]*types.Shape{}}
	for _, decl := range program.Types {
		if decl.Extern != nil && decl.Extern.Bound {
			b.Types[decl.Shape.Type[0].Atom] = b.bind(decl.Decl, ParseType)
		}
	}
	for _, def := range program.Defs {
		if def.Extern != nil {
			b.addExtern(def)
		}
	}
	taken := map[string]string{}
	for _, name := range reserved {
		taken[name] = "a part of the standalone runtime"
	}
	for _, binding := range b.Bindings() {
		for _, local := range binding.Locals {
			taken[local] = fmt.Sprintf("the extern binding %q", binding.Text)
		}
	}
	for _, def := range program.Exports() {
		b.addExport(def, prefix, taken)
	}
	return b, b.faults.Err()
}

// Bindings returns every binding, in a fixed order.
func (b *Boundary) Bindings() []*Binding {
	var all []*Binding
	for _, binding := range b.Types {
		all = append(all, binding)
	}
	for _, extern := range b.Externs {
		all = append(all, extern.Binding)
	}
	all = slices.DeleteFunc(all, func(binding *Binding) bool { return binding == nil })
	slices.SortStableFunc(all, func(a, b *Binding) int { return strings.Compare(a.Text, b.Text) })
	return all
}

// IsSmall reports whether the Go type for atom surely takes no more than a few words.
func (b *Boundary) IsSmall(atom types.Atom) bool {
	if shape := b.Shapes[atom]; shape != nil {
		return !IsCompound(shape)
	}
	return !atom.Is(types.Array, types.Struct) && (atom.Variable() == nil || atom.Variable().Allows != nil) && (b.Types[atom] == nil || b.Types[atom].Small)
}

func (b *Boundary) bind(decl core.Decl, parse func(string) (*Binding, error)) *Binding {
	binding, err := parse(decl.Extern.Binding)
	if err != nil {
		b.faults.Add(decl.Extern.At, "cannot bind %q to %q: %v", decl.Name, source.Clip(decl.Extern.Binding, 80), err)
		return nil
	}
	binding.At = decl.Extern.At
	return binding
}

func (b *Boundary) addExtern(def *core.Def) {
	if !b.checkSignature(def, def.Extern.Bound) {
		return
	}
	extern := &Extern{Def: def, Signature: SignatureOf(def.Shape, def.Params)}
	if def.Extern.Bound && def.Member() == nil {
		extern.Binding = b.bind(def.Decl, ParseFunc)
	}
	def.Body = b.caller(extern.Signature, &core.ForeignOp{Kind: core.CallExtern, Extern: def})
	b.Externs = append(b.Externs, extern)
}

func (b *Boundary) addExport(def *core.Def, prefix string, taken map[string]string) {
	name := generated.ExportName(def.Name)
	if first, _ := utf8.DecodeRuneInString(name); !unicode.IsUpper(first) {
		b.faults.Add(def.At, "cannot export %q: its first letter has no capital form, which Go needs", def.Name)
		return
	}
	if name = prefix + name; taken[name] != "" {
		b.faults.Add(def.At, "cannot export %q: its Go name %s is also that of %s", def.Name, name, taken[name])
		return
	}
	taken[name] = fmt.Sprintf("the export %q", def.Name)
	if !b.checkSignature(def, true) {
		return
	}
	export := &Export{Def: def, GoName: name, Signature: SignatureOf(def.Shape, def.Params)}
	export.Signature.nameAfter(def)
	body := b.callable(export.Signature, &core.Global{Def: def})
	export.Entry = &core.Def{Decl: core.Decl{Name: def.Name}, TypeParams: def.TypeParams, Shape: types.Readable(body.Type()), Body: body}
	b.Exports = append(b.Exports, export)
}

// checkSignature reports whether the type of def can be written in Go.
// If Go code is to supply its values, each extern type in it must be bound.
func (b *Boundary) checkSignature(def *core.Def, meetsGo bool) bool {
	parts, problem := 0, ""
	var visit func(*types.Shape)
	visit = func(shape *types.Shape) {
		shape = shape.Meaning()
		atom := shape.Type[0].Atom
		if parts++; parts > maxParts {
			problem = fmt.Sprintf("written out, it is past the limit of %d parts", maxParts)
		} else if _, bound := b.Types[atom]; meetsGo && shape.Kind == types.AtomShape && atom.Kind == types.ExternAtom && !bound {
			problem = fmt.Sprintf(`the extern type %q has no Go binding; give it one, as in: extern type %s = "string"`, atom.Name, atom.Name)
		}
		for _, part := range shape.Parts {
			if problem == "" {
				visit(part)
			}
		}
	}
	if visit(def.Shape); problem != "" {
		b.faults.Add(def.At, "the type of %q has no Go form: %s", def.Name, problem)
	}
	return problem == ""
}

// FieldNames returns the Go names of the fields of a compound shape: a record's
// labels with a capital, and V1, V2 and so on for positions.
func FieldNames(shape *types.Shape) []string {
	shape = shape.Meaning()
	labels := shape.Labels
	if labels == nil {
		labels = types.Positions(len(shape.Parts))
	}
	scope, fields := names.NewScope(nil), make([]string, len(labels))
	for i, label := range labels {
		name := generated.ExportName(string(label))
		if first, _ := utf8.DecodeRuneInString(name); !unicode.IsUpper(first) {
			name = "V" + name
		}
		fields[i] = scope.Claim(name)
	}
	return fields
}
