package main

import (
	"bytes"
	_ "embed"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

//go:embed c/loops.c
var cSource string

// outcome is the last number of an answer, and the nanoseconds that it took.
type outcome struct{ answer, time float64 }

// inC returns what gcc makes of each workload, by name. That is nil where gcc is not installed.
func inC(d data, samples int) (map[string]outcome, error) {
	if _, err := exec.LookPath("gcc"); err != nil {
		return nil, nil
	}
	folder, err := os.MkdirTemp("", "bench-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	program := filepath.Join(folder, "loops")
	compile := exec.Command("gcc", "-O3", "-march=native", "-x", "c", "-o", program, "-")
	compile.Stdin = strings.NewReader(cSource)
	if out, err := compile.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("gcc: %w\n%s", err, out)
	}
	var input bytes.Buffer
	order, head := binary.NativeEndian, []int64{int64(len(d.prices)), int64(len(d.text)), int64(samples)}
	if err := errors.Join(binary.Write(&input, order, head), binary.Write(&input, order, d.prices), binary.Write(&input, order, d.ring),
		binary.Write(&input, order, d.numbers), binary.Write(&input, order, d.text)); err != nil {
		return nil, err
	}
	run := exec.Command(program)
	run.Stdin = &input
	out, err := run.Output()
	if err != nil {
		return nil, fmt.Errorf("the loops in C: %w", err)
	}
	outcomes := map[string]outcome{}
	for line := range strings.Lines(string(out)) {
		var name string
		var o outcome
		if _, err := fmt.Sscan(line, &name, &o.answer, &o.time); err != nil {
			return nil, fmt.Errorf("the loops in C print %q", line)
		}
		outcomes[name] = o
	}
	return outcomes, nil
}
