package emit

import (
	"bytes"
	"cmp"
	"go/token"
	gotypes "go/types"
	"go/version"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// This file fits the output into a package that has declarations of its own.

// nameImports gives each package a name that nothing else has, and keeps all others from the names that the output mentions in its own package.
func (f *file) nameImports(mentioned map[types.GoName]bool) {
	packages := map[string]string{generated.RuntimePath: ""}
	for _, binding := range f.boundary.Bindings() {
		f.scope.Reserve(binding.Locals...)
		for _, name := range binding.Qualified {
			mentioned[name] = true
		}
	}
	for name := range mentioned {
		if name.Path == f.Path {
			f.scope.Reserve(name.Name)
		} else {
			packages[name.Path] = cmp.Or(name.Package, packages[name.Path])
		}
	}
	f.ImportAlias(generated.RuntimePath, f.claimTopLevel("lp"))
	delete(packages, generated.RuntimePath)
	for _, importPath := range slices.Sorted(maps.Keys(packages)) {
		f.nameImport(importPath, packages[importPath])
	}
}

var (
	versionSuffix = regexp.MustCompile(`[./]v\d+$`)
	notInAlias    = regexp.MustCompile(`^[^a-z]+|[^a-z0-9]`)
)

// nameImport writes an alias unless it is sure to be the package's own name. That of a binding's package is unknown, and so "".
func (f *file) nameImport(importPath, packageName string) {
	alias := cmp.Or(packageName, notInAlias.ReplaceAllString(strings.ToLower(path.Base(versionSuffix.ReplaceAllString(importPath, ""))), ""))
	if alias == "" || gotypes.Universe.Lookup(alias) != nil || jen.IsReservedWord(alias) {
		alias += "pkg"
	}
	if alias = f.claimTopLevel(alias); alias == importPath || alias == packageName && alias == path.Base(importPath) {
		f.ImportName(importPath, alias)
	} else {
		f.ImportAlias(importPath, alias)
	}
}

var (
	importBlock    = regexp.MustCompile(`(?s)\nimport \(\n(.*?\n)\)\n`)
	standardImport = regexp.MustCompile(`"[^./]*(/.*)?"`)
)

// groupImports puts the standard library first, as Go programmers do.
func groupImports(text []byte) []byte {
	block := importBlock.FindSubmatchIndex(text)
	if block == nil {
		return text
	}
	var standard, others []byte
	for line := range bytes.Lines(text[block[2]:block[3]]) {
		if standardImport.Match(line) {
			standard = append(standard, line...)
		} else {
			others = append(others, line...)
		}
	}
	if standard == nil || others == nil {
		return text
	}
	return slices.Concat(text[:block[2]], standard, []byte("\n"), others, text[block[3]:])
}

// claimTopLevel claims a name that the rest of the package does not declare. A local variable is free to hide those.
func (f *file) claimTopLevel(wanted string) string {
	name := f.scope.Claim(wanted)
	for f.taken[name] {
		name = f.scope.Claim(wanted)
	}
	return name
}

// extreme returns the function min or max for the operands of e. If the package has its own of that name, the output gets a stand-in.
func (f *file) extreme(name string, t types.Atom) *jen.Statement {
	if !f.taken[name] {
		f.needsGo("go1.21")
		return jen.Id(name)
	}
	key := standIn{name, t}
	if f.standIns[key] == "" {
		f.standIns[key] = f.topLevelName(name)
		a, b, order := jen.Id("a"), jen.Id("b"), map[string]token.Token{"min": token.LSS, "max": token.GTR}[name].String()
		takesFirst := jen.Add(a).Op(order).Add(b)
		if t.Variable() != nil && !t.Wraps() {
			takesFirst.Op("||").Add(a).Op("!=").Add(a).Op("||").Add(a).Op("==").Add(b).Op("&&").Add(f.isSigned(a, name == "min"))
		} else if t.Is(types.Float) { // NaN wins, and -0 is less than 0
			takesFirst.Op("||").Add(a).Op("!=").Add(a).Op("||").Add(a).Op("==").Add(b).Op("&&").Lit(1).Op("/").Add(a).Op(order).Lit(0)
		}
		f.declare(jen.Commentf("%s is Go's %s, which this package hides.", f.standIns[key], name).Line().
			Func().Add(f.declaring(f.standIns[key], types.Of(t).Variables())).Params(a, jen.Add(b, f.atom(t))).Add(f.atom(t)).Block(jen.If(takesFirst).Block(jen.Return(a)), jen.Return(b)))
	}
	return jen.Id(f.standIns[key])
}

// isSigned returns the test that a is a float whose sign is as isNegative says. Only reflection can ask that of any ordered type.
func (f *file) isSigned(a jen.Code, isNegative bool) jen.Code {
	value := f.goName(types.GoName{Path: "reflect", Package: "reflect", Name: "ValueOf"}).Call(a)
	sign := f.goName(types.GoName{Path: "math", Package: "math", Name: "Signbit"}).Call(jen.Add(value).Dot("Float").Call())
	if !isNegative {
		sign = jen.Op("!").Add(sign)
	}
	return jen.Add(value).Dot("CanFloat").Call().Op("&&").Add(sign)
}

type standIn struct {
	name string
	t    types.Atom
}

// zeroOf returns the zero value of any type.
func (f *file) zeroOf(t jen.Code) jen.Code {
	if f.taken["new"] {
		return jen.Index(jen.Lit(1)).Add(t).Values().Index(jen.Lit(0))
	}
	return jen.Op("*").New(t)
}

// spelling returns a name for a predeclared type, and takes its other name if the package has declared this one.
func (f *file) spelling(atom types.Atom) string {
	name := cmp.Or(f.spellings[atom], atom.Name)
	switch {
	case !f.taken[name]:
		return name
	case atom == types.AnyType:
		return "interface{}"
	}
	return atom.Name
}

// needsGo notes the version of the language that something in the output needs.
func (f *file) needsGo(least string) {
	if version.Compare(least, f.leastGo) > 0 {
		f.leastGo = least
	}
}
