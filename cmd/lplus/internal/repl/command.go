package repl

import (
	"context"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"
	"unicode"

	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/execute"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/files"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/terminal"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	"github.com/lambdaplus-lang/lambdaplus/optimize"
)

type command struct {
	name, operand, help string
	run                 func(r *repl, ctx context.Context, operand string) error
}

const expression = "EXPR"

func commands() []command {
	return []command{
		{":type", expression, "its type, readable and canonical", (*repl).showType},
		{":opt", expression, "its optimised form", (*repl).showOptimised},
		{":go", expression, "the Go for it", (*repl).showGo},
		{":trace", expression, "each step of its reduction by the paper's rules", reduceWith(optimize.ReduceOptions{Trace: true})},
		{":reduce", expression, "its normal form", reduceWith(optimize.ReduceOptions{})},
		{":all", expression, "every normal form that free choice allows", reduceWith(optimize.ReduceOptions{All: true})},
		{":load", "FILE", "read a file or a folder, or read it again", (*repl).loadPath},
		{":help", "", "this list", (*repl).help},
		{":quit", "", "leave, as Ctrl-D does", func(*repl, context.Context, string) error { return io.EOF }},
	}
}

// splitCommand returns "" and entry if entry is not a command.
func splitCommand(entry string) (name, rest string) {
	text := strings.TrimSpace(entry)
	if !strings.HasPrefix(text, ":") {
		return "", entry
	}
	if end := strings.IndexFunc(text, unicode.IsSpace); end >= 0 {
		return text[:end], strings.TrimSpace(text[end:])
	}
	return text, ""
}

// findCommand takes a name or the start of one.
func findCommand(name string) *command {
	for _, c := range commands() {
		if len(name) > 1 && strings.HasPrefix(c.name, name) {
			return &c
		}
	}
	return nil
}

func commandNames() []string {
	var names []string
	for _, c := range commands() {
		names = append(names, c.name)
	}
	return names
}

func (r *repl) runCommand(ctx context.Context, name, operand string) error {
	switch c := findCommand(name); {
	case c == nil:
		return fmt.Errorf("unknown command %s; :help lists them", name)
	case c.operand != "" && operand == "":
		return fmt.Errorf("usage: %s %s", c.name, c.operand)
	default:
		return c.run(r, ctx, operand)
	}
}

func (r *repl) help(context.Context, string) error {
	fmt.Fprintln(r.out, "A definition replaces an older one of its name. An expression is evaluated, and Ctrl-C stops it.")
	fmt.Fprintln(r.out, "An unfinished line goes on in the next. Put :{ and :} around any other run of lines.")
	for _, c := range commands() {
		fmt.Fprintf(r.out, "  %-14s %s\n", c.name+" "+c.operand, c.help)
	}
	return nil
}

func (r *repl) loadPath(_ context.Context, path string) error {
	path = strings.Trim(path, `"`)
	sources, err := files.Load([]string{path})
	if err != nil {
		return err
	}
	return r.load(sources, path)
}

func (r *repl) showType(_ context.Context, text string) error {
	return execute.Types(r.out, r.program, []frontend.Source{typed(text)})
}

// optimised returns a program with just the expression, under its own name if it is a definition.
func (r *repl) optimised(text string) (*frontend.Program, error) {
	asked, err := frontend.Expressions(r.program, typed(text))
	if err != nil {
		return nil, err
	}
	def := opaque.Core(asked).Exports()[0]
	if global, ok := def.Body.(*core.Global); ok && global.Def.Extern == nil {
		def.Export, global.Def.Export = false, true
	}
	return optimize.Program(asked, optimize.Options{})
}

func (r *repl) showOptimised(_ context.Context, text string) error {
	program, err := r.optimised(text)
	if err == nil {
		fmt.Fprint(r.out, program)
	}
	return err
}

func (r *repl) showGo(_ context.Context, text string) error {
	program, err := r.optimised(text)
	if err != nil {
		return err
	}
	code, err := backend.Generate(program, backend.Options{})
	r.out.Write(code)
	return err
}

func reduceWith(options optimize.ReduceOptions) func(*repl, context.Context, string) error {
	options.Colour = terminal.HasColour(os.Stdout)
	return func(r *repl, ctx context.Context, text string) error {
		asked, err := frontend.Expressions(r.program, typed(text))
		if err != nil {
			return err
		}
		return optimize.Reduce(ctx, r.out, asked, options)
	}
}

// complete offers the commands, names and keywords that start as the word before the cursor does.
func (r *repl) complete(line string, cursor int) (head string, words []string, tail string) {
	before, tail := string([]rune(line)[:cursor]), string([]rune(line)[cursor:])
	head = strings.TrimRightFunc(before, func(r rune) bool { return syntax.IsNameRune(r) || r == '\'' })
	if head == ":" {
		head, words = "", commandNames()
	} else {
		words = slices.Concat(strings.Fields("succ pred not len min max bitAnd has nil for range each while map"), syntax.Keywords)
		words = slices.AppendSeq(words, maps.Keys(types.Predeclared))
		for _, def := range opaque.Core(r.program).Defs {
			if def.Member() == nil {
				words = append(words, def.Name)
			}
		}
		for _, imported := range opaque.Core(r.program).Imports {
			words = append(words, imported.Names()...)
		}
		for _, decl := range opaque.Core(r.program).Types {
			words = append(words, decl.Name)
		}
	}
	words = slices.DeleteFunc(words, func(word string) bool { return !strings.HasPrefix(word, before[len(head):]) })
	slices.Sort(words)
	return head, slices.Compact(words), tail
}
