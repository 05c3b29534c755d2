package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/execute"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/interrupt"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/terminal"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/interp"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
)

type repl struct {
	definitions
	input lineReader
	out   io.Writer
}

// Run reads definitions, expressions and commands from standard input until it ends.
func Run(ctx context.Context, sources []frontend.Source) error {
	r := &repl{out: os.Stdout, definitions: definitions{ctx: ctx}}
	if err := r.load(sources, ""); err != nil {
		return err
	}
	if r.input = newPipe(os.Stdin); terminal.Is(os.Stdin) && terminal.Is(os.Stdout) {
		fmt.Fprintln(r.out, "λ+: type a definition or an expression, :help for more, or Ctrl-D to leave.")
		r.input = newEditor(r.complete)
		interrupt.BeforeEnd(r.input.close)
	}
	defer r.input.close()
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)
	for {
		entry, err := r.read()
		if err == nil {
			err = interruptibly(ctx, interrupts, func(ctx context.Context) error { return r.do(ctx, entry) })
		}
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case errors.Is(err, io.EOF):
			return nil
		case errors.Is(err, context.Canceled):
			fmt.Fprintln(os.Stderr, "interrupted")
		case err != nil && !errors.Is(err, errAborted):
			fmt.Fprintln(os.Stderr, err)
		}
	}
}

func interruptibly(ctx context.Context, interrupts chan os.Signal, work func(context.Context) error) (err error) {
	defer opaque.Guard(&err)
	select {
	case <-interrupts: // it came while nothing was running
	default:
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	go func() {
		select {
		case <-interrupts:
			cancel()
		case <-ctx.Done():
		}
	}()
	return work(ctx)
}

// read returns one entry. It goes on over lines while it is plainly unfinished, or from :{ to :}.
func (r *repl) read() (string, error) {
	entry, err := r.input.line("λ+> ")
	if err != nil {
		return "", err
	}
	block := strings.TrimSpace(entry) == ":{"
	if block {
		entry = ""
	}
	for block || r.input.continues() || unfinished(entry) {
		line, err := r.input.line("  | ")
		if errors.Is(err, errAborted) {
			return "", err
		}
		if text := strings.TrimSpace(line); err != nil || block && text == ":}" || !block && text == "" {
			break
		}
		entry = strings.TrimPrefix(entry+"\n"+line, "\n")
	}
	return entry, nil
}

func tokensOf(text string) []syntax.Token {
	file, fault := source.Decode(typedName, []byte(text))
	if fault != nil {
		return []syntax.Token{{Kind: syntax.BadToken}}
	}
	return syntax.Tokens(file)
}

func unfinished(entry string) bool {
	name, rest := splitCommand(entry)
	if c := findCommand(name); name != "" && (c == nil || c.operand != expression) {
		return false
	}
	return syntax.Unfinished(tokensOf(rest))
}

func (r *repl) do(ctx context.Context, entry string) error {
	name, rest := splitCommand(entry)
	if word := strings.TrimSpace(entry); plainWords[word] != "" && !r.hasName(word) {
		name, rest = plainWords[word], ""
	}
	switch first := tokensOf(rest)[0]; {
	case name != "":
		return r.runCommand(ctx, name, rest)
	case first.Kind == syntax.EndToken:
		return nil
	case syntax.StartsDecl(first):
		return r.add(typed(entry))
	}
	expressions, answer := []frontend.Source{typed(entry)}, func(answer string) { fmt.Fprintln(r.out, answer) }
	err := execute.Eval(ctx, r.program, expressions, answer)
	if errors.As(err, new(*interp.NeedsGo)) {
		return execute.Run(ctx, execute.Program{Program: r.program, Loader: r.loader}, expressions, false, answer)
	}
	return err
}

// plainWords has the commands that a newcomer tries without a colon.
var plainWords = map[string]string{"help": ":help", "exit": ":quit", "quit": ":quit"}

func typed(text string) frontend.Source { return frontend.Source{Name: typedName, Text: []byte(text)} }
