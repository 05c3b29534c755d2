package backend_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
)

func TestAGenericLoopIsReshapedOnlyByLawsOfAllItsTypes(t *testing.T) {
	t.Parallel()
	for pass, body := range map[string]string{
		"unroll":      "(for _, x := range xs with {v: T = 0 then v * 3 + x}).v",
		"accumulator": "if n <= 0 then 0 else xs[n] + f xs (n / 2)",
	} {
		for constraint, fires := range map[string]bool{"Integer": true, "Number": false, "Float": false} {
			var fired []string
			source := fmt.Sprintf("export def f[T: %s] (xs: []T) (n: int) : T = %s", constraint, body)
			gotest.Generate(t, source, backend.Options{Trace: func(pass, _ string) { fired = append(fired, pass) }})
			assert.Equal(t, fires, slices.Contains(fired, pass), source)
		}
	}
}

func TestAUseOfAGenericDefinitionCostsNothing(t *testing.T) {
	t.Parallel()
	const loop = " for _, x := range xs with {total: T = 0 then total + x}\nexport def total : []int64 -> int64 = tally.total"
	assert.Equal(t,
		gotest.Generate(t, "type T = int64\ndef tally (xs: []T) ="+loop, backend.Options{}),
		gotest.Generate(t, "def tally[T: Number] (xs: []T) ="+loop, backend.Options{}))
}
