package toolchain

import (
	"bytes"
	"cmp"
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/toolchain/driver"
	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

//go:embed driver/driver.go
var driverSource []byte

// Func is a generated function that a program can call. Its first parameter is a Bool that it ignores.
type Func struct {
	Name    string
	Results int
	// Args, if it is not nil, is the function whose results are its other arguments.
	Args *Func
}

// Program is a built program that calls generated functions on request.
type Program struct{ path string }

// Link builds the package into a program. That runs every init function, and then the driver in place of the package's own main.
func (w *Workspace) Link(funcs []Func) (*Program, error) {
	starter, starterName, target := jen.NewFile("main"), "lplus_main.go", "."
	starter.ImportAlias(w.driverPath(), "lplus_driver")
	starter.Func().Id("main").Params().Block(jen.Qual(w.driverPath(), "Main").Call())
	err := errors.Join(w.Add("lplus_driver/driver.go", driverSource), w.addCode("lplus_hook.go", w.hook(funcs)))
	if w.Package == "main" {
		err = errors.Join(err, w.hideMain())
	} else {
		starterName, target = "lplus_main/main.go", "lplus_main"
		starter.Anon(w.importPath)
	}
	if err = errors.Join(err, w.addCode(starterName, starter)); err != nil {
		return nil, err
	}
	program := &Program{filepath.Join(w.temp, "program.exe")}
	if out, err := w.build(target, "-ldflags=-s -w", "-o", program.path); err != nil {
		return nil, cmp.Or(w.ctx.Err(), fmt.Errorf("go build failed:\n%s", strings.TrimSpace(cmp.Or(out, err.Error()))))
	}
	return program, nil
}

func (w *Workspace) driverPath() string { return w.importPath + "/lplus_driver" }

// hideMain takes the name from the package's main function, whose imports then still have a use.
func (w *Workspace) hideMain() error {
	for _, file := range w.files {
		for _, name := range file.Declared() {
			if at := int(name.Pos() - file.Syntax.FileStart); name.Name == "main" {
				return w.Add(file.Name, slices.Concat(file.Text[:at], []byte("_   "), file.Text[at+len("main"):]))
			}
		}
	}
	return nil
}

func (w *Workspace) addCode(name string, file *jen.File) error {
	var text bytes.Buffer
	if err := file.Render(&text); err != nil {
		return err
	}
	return w.Add(name, text.Bytes())
}

// hook returns the file that hands funcs to the driver. The arguments are variables
// whose addresses the driver gets, so Go's compiler cannot know them.
func (w *Workspace) hook(funcs []Func) *jen.File {
	file := jen.NewFile(w.Package)
	file.ImportAlias(w.driverPath(), "lplus_driver")
	variables := func(prefix string, count int) (ids []jen.Code) {
		for i := range count {
			ids = append(ids, jen.Id(fmt.Sprintf("%s%d", prefix, i)))
		}
		return ids
	}
	var calls []jen.Code
	for _, f := range funcs {
		var prepare, args []jen.Code
		if f.Args != nil {
			args = variables("a", f.Args.Results)
			prepare = append(prepare, jen.List(args...).Op(":=").Id(f.Args.Name).Call(jen.False()))
			for _, arg := range args {
				prepare = append(prepare, jen.Qual(w.driverPath(), "Hide").Call(jen.Op("&").Add(arg)))
			}
		}
		// The results are boxed only when the driver asks for them, so that a timed call allocates nothing of ours.
		results := variables("r", f.Results)
		run := jen.Func().Params(jen.Id("keep").Bool()).Index().Interface().Block(
			jen.List(results...).Op(":=").Id(f.Name).Call(append([]jen.Code{jen.False()}, args...)...),
			jen.If(jen.Id("keep")).Block(jen.Return(jen.Index().Interface().Values(results...))),
			jen.Return(jen.Nil()),
		)
		calls = append(calls, jen.Func().Params().Qual(w.driverPath(), "Call").Block(append(prepare, jen.Return(run))...))
	}
	file.Func().Id("init").Params().Block(jen.Qual(w.driverPath(), "Offer").Call(calls...))
	return file
}

// Call runs the program once. If ctx ends first, it returns the best report so far, or else ctx's error.
func (p *Program) Call(ctx context.Context, request driver.Request) (driver.Report, error) {
	request.ReportFile = p.path + ".report"
	os.Remove(request.ReportFile)
	cmd := exec.CommandContext(ctx, p.path)
	cmd.Stdout, cmd.Stderr = os.Stderr, os.Stderr
	input, err := cmd.StdinPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		return driver.Report{}, cmp.Or(ctx.Err(), err)
	}
	json.NewEncoder(input).Encode(request) // if this fails, so does the program
	err = cmd.Wait()
	var report driver.Report
	text, _ := os.ReadFile(request.ReportFile)
	for line := range bytes.Lines(text) {
		var next driver.Report
		if json.Unmarshal(line, &next) == nil {
			report = next
		}
	}
	switch {
	case report.Panic != "":
		return report, &Panic{report.Panic}
	case report.Results != nil:
		return report, nil
	case strings.HasSuffix(fmt.Sprint(err), "signal: interrupt"): // the terminal's Ctrl-C reached it first
		return report, context.Canceled
	}
	return report, cmp.Or(ctx.Err(), fmt.Errorf("the program ended without an answer: %w", cmp.Or(err, errors.New("it exited"))))
}

// Panic is a panic of the program that was run.
type Panic struct{ Message string }

func (p *Panic) Error() string {
	if p.Message == lp.ErrDepth.Error() {
		return p.Message
	}
	return "panic: " + p.Message
}
