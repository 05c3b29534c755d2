package main

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus/examples/bench/optimised"
	"github.com/lambdaplus-lang/lambdaplus/examples/divmod"
	"github.com/lambdaplus-lang/lambdaplus/examples/evenodd"
	lp "github.com/lambdaplus-lang/lambdaplus/runtime"
)

func TestAllBuildsGiveTheAnswers(t *testing.T) {
	small := kernelsOf(strings.NewReplacer("// test:", "// bench:", "// bench:", "//").Replace(mainSource + moreSource))
	require.Len(t, small, len(buildsOf))
	for _, k := range small {
		assert.Equal(t, []uint64{k.answer, k.answer, k.answer}, []uint64{k.byHand(k.size), onWords(k.optimised)(k.size), onWords(k.naive)(k.size)}, k.name)
	}
}

func TestKernelsDoNotAllocate(t *testing.T) {
	for _, k := range kernelsOf(mainSource + moreSource) {
		run := onWords(k.optimised)
		assert.Equal(t, k.answer, run(k.size), k.name)
		if k.name != "queens" && !k.needsBigNumbers() {
			assert.Zero(t, testing.AllocsPerRun(1, func() { run(k.size) }), k.name)
		}
	}
}

func TestLongLoopsRunInConstantSpace(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	answers := [...]lp.Nat{
		divmod.Div(lp.N(700_000_001), lp.N(7)), evenodd.Even(lp.N(700_000_001)),
		optimised.Mean(lp.N(100_000_000)), optimised.FibMod(lp.N(100_000_000)),
	}
	runtime.ReadMemStats(&after)
	assert.Equal(t, "[100000000 1 5003 908460138]", fmt.Sprint(answers))
	assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(1<<16))
	assert.Less(t, after.StackSys, before.StackSys+1<<20)
	assert.Zero(t, testing.AllocsPerRun(1, func() { divmod.Div(lp.N(1001), lp.N(7)); evenodd.Even(lp.N(1001)) }))
}

func TestChartHasADotForEachTime(t *testing.T) {
	rows := []row{{kernel: kernel{name: "a"}, byHandTime: 2, optimisedTime: 1, naiveTime: 8}, {kernel: kernel{name: "b"}, byHandTime: 1, optimisedTime: 2, naiveTime: 16}}
	assert.InDelta(t, 8, columns(nil)[1].geometricMean(rows), 1e-9)
	assert.Equal(t, 2*(len(rows)+2), strings.Count(string(chart(rows, columns(nil))), "<circle"), "the legend and the mean have dots too")
}
