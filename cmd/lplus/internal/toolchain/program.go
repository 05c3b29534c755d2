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
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/files"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/toolchain/driver"
	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

//go:embed driver/driver.go
var driverSource []byte

// Func is a generated function that a program can call.
type Func struct {
	Name    string
	Params  []jen.Code // their types
	Results int
}

// Program is a built program that calls generated functions on request.
type Program struct{ path string }

// Link builds the package into a program. That starts in the package's last init
// function, so it makes no difference whether the package is main.
func (w *Workspace) Link(funcs []Func) (*Program, error) {
	starter := jen.NewFile("main")
	starter.Func().Id("main").Params().Block()
	target := "."
	if w.Package != "main" {
		target = "./lplus_main"
		starter.Anon(w.ImportPath)
	}
	err := errors.Join(w.Add("lplus_driver/driver.go", driverSource), w.addCode("zzz_lplus_hook.go", w.hook(funcs)))
	if target != "." {
		err = errors.Join(err, w.addCode("lplus_main/main.go", starter))
	} else if !w.hasMain() {
		err = errors.Join(err, w.addCode("lplus_main.go", starter))
	}
	if err != nil {
		return nil, err
	}
	program := &Program{filepath.Join(w.temp, "program.exe")}
	if out, err := w.build(target, "-ldflags=-s -w", "-o", program.path); err != nil {
		return nil, cmp.Or(w.ctx.Err(), fmt.Errorf("go build failed:\n%s", strings.TrimSpace(cmp.Or(out, err.Error()))))
	}
	return program, nil
}

func (w *Workspace) hasMain() bool {
	return slices.ContainsFunc(files.GoFiles(w.folder), func(file files.GoFile) bool { return mainFunc.Match(file.Text) })
}

var mainFunc = regexp.MustCompile(`(?m)^func main\(`)

func (w *Workspace) addCode(name string, file *jen.File) error {
	var text bytes.Buffer
	if err := file.Render(&text); err != nil {
		return err
	}
	return w.Add(name, text.Bytes())
}

// hook returns the file that hands funcs to the driver. The arguments are variables
// that the driver sets, so Go's compiler cannot know them.
func (w *Workspace) hook(funcs []Func) *jen.File {
	file, driverPath := jen.NewFile(w.Package), w.ImportPath+"/lplus_driver"
	file.ImportAlias(driverPath, "lplus_driver")
	file.ImportAlias(generated.RuntimePath, "lp")
	var calls []jen.Code
	for _, f := range funcs {
		var args, pointers, results []jen.Code
		for i, t := range f.Params {
			args = append(args, jen.Id(fmt.Sprintf("lplus_%s_%d", f.Name, i)))
			pointers = append(pointers, jen.Op("&").Add(args[i]))
			file.Var().Add(args[i], t)
		}
		for i := range f.Results {
			results = append(results, jen.Id(fmt.Sprintf("r%d", i)))
		}
		// The results are boxed only when the driver asks for them, so that a timed call allocates nothing of ours.
		run := jen.Func().Params(jen.Id("keep").Bool()).Index().Interface().Block(
			jen.List(results...).Op(":=").Id(f.Name).Call(args...),
			jen.If(jen.Id("keep")).Block(jen.Return(jen.Index().Interface().Values(results...))),
			jen.Return(jen.Nil()),
		)
		calls = append(calls, jen.Qual(driverPath, "Call").Values(jen.Dict{jen.Id("Run"): run, jen.Id("Args"): jen.Index().Interface().Values(pointers...)}))
	}
	file.Func().Id("init").Params().Block(jen.Qual(driverPath, "Main").Call(calls...))
	return file
}

// Call runs the program once. If ctx ends first, it returns the best report so far, or else ctx's error.
func (p *Program) Call(ctx context.Context, request driver.Request) (driver.Report, error) {
	request.ReportFile = p.path + ".report"
	os.Remove(request.ReportFile)
	cmd := command(ctx, p.path)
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
