// Package stricttest helps to test one pass of the backend on a small input.
package stricttest

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/boundary"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/loops"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/plan"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat/lower"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat/simplify"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
)

// Plan returns the strict functions for the exports of text, as the plan leaves them.
func Plan(t *testing.T, text string) []*strict.Func {
	t.Helper()
	b, err := boundary.New(opaque.Core(gotest.Check(t, text)), "", nil)
	require.NoError(t, err)
	var entries []*core.Def
	for _, export := range b.Exports {
		entries = append(entries, export.Entry)
	}
	roots := lower.Roots(entries)
	simplify.New(roots, nil).Run()
	return plan.Analyse(roots, true).Functions()
}

// Looped is Plan with the loops made.
func Looped(t *testing.T, text string) []*strict.Func {
	t.Helper()
	roots := Plan(t, text)
	loops.Make(roots, func(string, *strict.Func) {})
	return roots
}

// Case is a program, and whether a pass must change it.
type Case struct {
	Name, Source string
	Fires        bool
}

// CheckPass compiles each case whole, after the same prelude, and looks for the pass among those that fire.
func CheckPass(t *testing.T, pass, prelude string, cases []Case) {
	t.Helper()
	for _, c := range cases {
		fired := false
		code := gotest.Generate(t, prelude+c.Source, backend.Options{Trace: func(name, _ string) { fired = fired || name == pass }})
		assert.Equal(t, c.Fires, fired, "%s: %s\n%s", pass, c.Name, code)
	}
}

// Fires returns a case that the pass must change.
func Fires(name, source string) Case { return Case{name, source, true} }

// Spares returns a case that the pass must leave alone.
func Spares(name, source string) Case { return Case{name, source, false} }

// Find returns the first function of a role that roots need. There must be one.
func Find(t *testing.T, roots []*strict.Func, role strict.Role) *strict.Func {
	t.Helper()
	require.NoError(t, strict.Verify(roots))
	all := strict.Reachable(roots)
	i := slices.IndexFunc(all, func(f *strict.Func) bool { return f.Role == role })
	require.GreaterOrEqual(t, i, 0, "there is no function of role %d", role)
	return all[i]
}

var (
	formNames = map[strict.Op]string{
		strict.Tuple: "", strict.Apply: "apply", strict.Foreign: "go", strict.Lambda: "closure", strict.GoLambda: "func",
		strict.Delay: "later", strict.Memo: "memo", strict.Share: "share", strict.Ready: "now", strict.Force: "force",
		strict.Peek: "peek", strict.Pending: "pending", strict.IsShort: "short", strict.Pack: "pack", strict.Field: "field",
		strict.New: "new", strict.ToNat: "exact", strict.ToWord: "word", strict.Clamp: "clamp", strict.Own: "own", strict.Attempt: "attempt",
		strict.Continue: "next", strict.Diverge: "diverge", strict.Overflow: "overflow", strict.Zero: "zero",
		strict.Break: "break", strict.Static: "static", strict.Once: "once", strict.Recall: "recall", strict.WideMul: "wide", strict.MulMod: "mulMod",
	}
	modeMarks = map[strict.Mode]string{strict.Plain: "!", strict.InPlace: "=", strict.Last: "=."}
)

// Show prints e on one line. After an operator, ! marks it as plain, and = as in place.
func Show(e *strict.Expr) string {
	var parts, vars []string
	for _, arg := range e.Args {
		parts = append(parts, Show(arg))
	}
	for _, v := range e.Vars {
		vars = append(vars, v.Name)
	}
	switch e.Op {
	case strict.Ref:
		return e.Var.Name
	case strict.Number:
		return e.Value.String()
	case strict.Truth:
		return strconv.FormatBool(e.IsTruth(true))
	case strict.Literal:
		return prim.Spell(e.Constant, e.Type().Atom)
	case strict.For:
		return fmt.Sprintf("for %s = %s: %s", strings.Join(vars, ", "), strings.Join(parts[1:], ", "), parts[0])
	case strict.Prim:
		if e.Prim.Form != prim.Operator {
			return e.Prim.Name + "(" + strings.Join(parts, ", ") + ")"
		}
		if len(parts) == 1 {
			return e.Prim.Name + " " + parts[0]
		}
		return "(" + strings.Join(parts, " "+e.Prim.Name+modeMarks[e.Mode]+" ") + ")"
	case strict.If:
		return fmt.Sprintf("if %s then %s else %s", parts[0], parts[1], parts[2])
	case strict.Let, strict.Rec:
		return fmt.Sprintf("let %s = %s in %s", strings.Join(vars, ", "), parts[0], parts[1])
	case strict.Set:
		return fmt.Sprintf("%s := %s; %s", vars[0], parts[0], parts[1])
	case strict.Loop:
		return fmt.Sprintf("loop %s = %s: %s", strings.Join(vars, ", "), strings.Join(parts[1:], ", "), parts[0])
	case strict.Call:
		return e.Func.Name + "(" + strings.Join(parts, ", ") + ")"
	}
	name, known := formNames[e.Op]
	if !known {
		panic(e.Unknown())
	}
	return name + "(" + strings.Join(parts, ", ") + ")"
}
