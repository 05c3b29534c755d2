package gotest

import (
	"fmt"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat/lower"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// Lower returns the flat functions for the exports of text, with no rule or pass applied.
func Lower(t T, text string) []*flat.Func {
	t.Helper()
	return lower.Roots(opaque.Core(Check(t, text)).Exports())
}

// ShowFlat prints roots and what they need, one function to a line.
func ShowFlat(roots []*flat.Func) string {
	var lines []string
	for _, f := range flat.Reachable(roots) {
		if f.Body != nil {
			lines = append(lines, fmt.Sprintf("%s(%s) = %s", f.Name, flatNames(f.Params), showFlat(f.Body)))
		}
	}
	return strings.Join(lines, "\n")
}

func flatNames(vars []*flat.Var) string {
	var names []string
	for _, v := range vars {
		names = append(names, v.Name)
	}
	return strings.Join(names, ", ")
}

func showFlat(e *flat.Expr) string {
	var parts []string
	for _, arg := range e.Args {
		parts = append(parts, showFlat(arg))
	}
	list := strings.Join(parts, ", ")
	switch e.Op {
	case flat.Ref:
		return e.Var.Name
	case flat.Loop:
		return fmt.Sprintf("loop %s = %s: %s", flatNames(e.Vars), strings.Join(parts[1:], ", "), parts[0])
	case flat.Next:
		return "next(" + list + ")"
	case flat.Stop:
		return "stop"
	case flat.Number, flat.Truth, flat.Literal:
		return e.Literal().ExactString()
	case flat.Prim:
		if e.Prim.Form != prim.Operator {
			return e.Prim.Name + "(" + list + ")"
		} else if len(parts) == 1 {
			return e.Prim.Name + " " + list
		}
		return "(" + strings.Join(parts, " "+e.Prim.Name+" ") + ")"
	case flat.If:
		return fmt.Sprintf("if %s then %s else %s", parts[0], parts[1], parts[2])
	case flat.Let, flat.Rec:
		return fmt.Sprintf("let %s = %s in %s", flatNames(e.Vars), parts[0], parts[1])
	case flat.Tuple:
		return "(" + list + ")"
	case flat.Call:
		return e.Func.Name + "(" + list + ")"
	case flat.Closure, flat.GoFunc:
		return e.Func.Name + "[" + list + "]"
	case flat.Apply:
		return "apply(" + list + ")"
	case flat.Foreign:
		return "go(" + list + ")"
	}
	panic(e.Unknown())
}
