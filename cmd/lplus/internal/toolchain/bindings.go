package toolchain

import (
	"context"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/files"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
)

var (
	probeMessage = regexp.MustCompile(`(?m)lplus_probe_(\d+)\.go:\d+:\d+: (.*)$`)
	actualType   = regexp.MustCompile(`^cannot use .*? \((?:value|variable) of (?:\w+ )?type (.*)\) as .* in variable declaration`)
)

// CheckBindings opens the package in folder for a build with options, and checks the bindings there.
func CheckBindings(ctx context.Context, folder string, options backend.Options, probes []backend.Probe) error {
	if !files.IsFolder(folder) {
		folder = ""
	}
	w, err := Open(ctx, folder, options.Package)
	if err != nil {
		return err
	}
	defer w.Close()
	if options.Runtime != backend.Imported {
		if err := w.AddRuntime(); err != nil {
			return err
		}
	}
	return w.CheckBindings(probes)
}

// CheckBindings reports the bindings that the Go compiler refuses. A name that is
// merely missing is let pass if nothing calls it, or if the package has no Go of its own yet.
func (w *Workspace) CheckBindings(probes []backend.Probe) error {
	name := func(i int) string { return fmt.Sprintf("lplus_probe_%d.go", i) }
	for i, probe := range probes {
		if err := w.Add(name(i), probe.Go); err != nil {
			return err
		}
		defer w.Add(name(i), nil)
	}
	hasOwnGo := slices.ContainsFunc(files.GoFiles(w.folder), func(file files.GoFile) bool { return !file.Generated })
	var faults frontend.Diagnostics
	// A missing import stops the compiler before it sees the other probes, so go round until none fails.
	for failed := map[int]bool{}; ; {
		out, _ := w.build(".", "-gcflags=-e", "-o", os.DevNull)
		before, compiled := len(failed), strings.Contains(out, "# "+w.ImportPath)
		for _, match := range probeMessage.FindAllStringSubmatch(out, -1) {
			i, _ := strconv.Atoi(match[1])
			message := strings.TrimRight(match[2], ":\r")
			if failed[i] || !compiled && strings.Contains(message, generated.RuntimePath) {
				continue
			}
			failed[i] = true
			w.Add(name(i), nil)
			undefined := strings.HasPrefix(message, "undefined: ")
			local := undefined && !strings.Contains(message, ".")
			if (undefined || !compiled) && !probes[i].Needed || local && !hasOwnGo {
				continue
			}
			faults = append(faults, explain(probes[i], message))
		}
		if compiled || len(failed) == before {
			break
		}
	}
	if w.ctx.Err() != nil {
		return w.ctx.Err()
	}
	return faults.Err()
}

func explain(probe backend.Probe, message string) *frontend.Diagnostic {
	fault := *probe.Fault
	if match := actualType.FindStringSubmatch(message); match != nil {
		fault.Message += ", but it is " + match[1]
	} else {
		message, _, _ = strings.Cut(message, "; to add it")
		fault.Message += ", but Go says: " + message
	}
	return &fault
}
