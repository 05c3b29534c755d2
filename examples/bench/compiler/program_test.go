//go:build unix

package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
	"github.com/lambdaplus-lang/lambdaplus/optimize"
)

func TestCodeGrowsNoFasterThanItShould(t *testing.T) {
	lines := func(source string) float64 {
		return float64(strings.Count(gotest.Generate(t, source, backend.Options{}), "\n"))
	}
	assert.Less(t, lines(longProgram(1000))/lines(longProgram(100)), 11.0)
	assert.Less(t, lines(wideProgram(64))/lines(wideProgram(16)), 16.0)
}

func TestWideProgramKeepsItsAnswer(t *testing.T) {
	program := gotest.Check(t, wideProgram(64))
	assert.Equal(t, gotest.Eval(t, program, "first 200"), gotest.Eval(t, gotest.Optimise(t, program, optimize.Options{}), "first 200"))
}

// BenchmarkCompile is for profiling the compiler.
func BenchmarkCompile(b *testing.B) {
	source := longProgram(10_000)
	for b.Loop() {
		gotest.Generate(b, source, backend.Options{})
	}
}
