// Command lplus compiles λ+ programs to Go, and shows the calculus at work.
// Run "lplus --help" for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"reflect"
	"slices"

	"github.com/alecthomas/kong"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/interrupt"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/optimize"
)

type commands struct {
	Build   buildCommand   `cmd:"" help:"Compile to Go."`
	Check   checkCommand   `cmd:"" help:"Check types."`
	Eval    evalCommand    `cmd:"" help:"Evaluate with the reference interpreter."`
	Run     runCommand     `cmd:"" help:"Compile through Go and run."`
	Opt     optCommand     `cmd:"" help:"Print the optimised program as .lp source."`
	Explain explainCommand `cmd:"" help:"Show what each export cuts, and what it still costs."`
	Compare compareCommand `cmd:"" help:"Time a call with and without projection, or against your Go."`
	Reduce  reduceCommand  `cmd:"" help:"Rewrite to a normal form by the paper's rules."`
	Type    typeCommand    `cmd:"" help:"Print a type, readable and canonical."`
	Fmt     fmtCommand     `cmd:"" help:"Lay out source files in the standard way."`
	Repl    replCommand    `cmd:"" help:"Try definitions and expressions interactively."`
	Lsp     lspCommand     `cmd:"" help:"Serve an editor, by the Language Server Protocol."`
	Version versionCommand `cmd:"" help:"Print the version."`
}

const description = `lplus compiles λ+ programs to Go.

Example:

	lplus build div.lp
	lplus eval div.lp -e 'div 17 5'`

// Exit statuses.
const (
	faultStatus     = 1
	wrongCallStatus = 2
)

// wrongCall is an error in how lplus was called, and not in the program.
type wrongCall struct{ error }

func wrongCallf(format string, args ...any) error { return wrongCall{fmt.Errorf(format, args...)} }

func main() {
	err := run(os.Args[1:])
	var list frontend.Diagnostics
	var one *frontend.Diagnostic
	switch {
	case err == nil:
		return
	case errors.Is(err, context.Canceled):
		os.Exit(interrupt.Status)
	case errors.As(err, &list), errors.As(err, &one):
		fmt.Fprintln(os.Stderr, err)
	default:
		fmt.Fprintln(os.Stderr, "lplus:", err)
	}
	if internal := new(frontend.InternalError); errors.As(err, &internal) && os.Getenv("LPLUS_DEBUG") != "" {
		fmt.Fprintln(os.Stderr, internal.Stack)
	}
	if errors.As(err, new(wrongCall)) {
		os.Exit(wrongCallStatus)
	}
	os.Exit(faultStatus)
}

func run(args []string) (err error) {
	defer opaque.Guard(&err)
	parser := kong.Must(&commands{}, kong.Name("lplus"), kong.Description(description),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}), kong.Vars{"steps": fmt.Sprint(optimize.DefaultSteps)}, kong.KindMapper(reflect.String, kong.MapperFunc(exactString)))
	switch {
	case len(args) == 0:
		parser.Stdout, parser.Exit, args = os.Stderr, func(int) { os.Exit(wrongCallStatus) }, []string{"--help"}
	case args[0] == "help":
		args = append(slices.Clone(args[1:]), "--help")
	case args[0] == "--version":
		args = []string{"version"}
	}
	command, err := parser.Parse(asKongReadsThem(args))
	if err != nil {
		return wrongCallf("%v\nRun \"lplus --help\" for the commands, and \"lplus COMMAND --help\" for one of them.", err)
	}
	var ending []os.Signal
	if command.Selected().Name != "repl" { // which outlives Ctrl-C
		ending = append(ending, os.Interrupt)
	}
	command.BindTo(interrupt.Watch(ending...), (*context.Context)(nil))
	return command.Run()
}
