package interp

import (
	"fmt"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
)

// NeedsGo is the error for a program that only compiled Go can run.
type NeedsGo struct{ error }

func (n *NeedsGo) Unwrap() error { return n.error }

func needGo(format string, args ...any) {
	panic(stop{&NeedsGo{fmt.Errorf(`the interpreter cannot %s; use "lplus run"`, fmt.Sprintf(format, args...))}})
}

func refuseExtern(def *core.Def) {
	switch {
	case def.Member() != nil:
		panic(stop{&NeedsGo{def.At.Errorf(`the interpreter cannot run %s, which is Go code; use "lplus run"`, def.Name)}})
	case def.Extern.Bound:
		panic(stop{&NeedsGo{def.At.Errorf(`the interpreter cannot run the extern %q: it is the Go function %q; use "lplus run"`, def.Name, def.Extern.Binding)}})
	}
	panic(stop{def.At.Errorf("the interpreter cannot run the extern %q: it has no Go binding, so it has no value", def.Name)})
}
