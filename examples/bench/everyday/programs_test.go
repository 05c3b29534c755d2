package main

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
)

func TestEachProgramAgreesAndTakesNoThunk(t *testing.T) {
	for _, p := range programs() {
		assert.True(t, p.agrees(), p.name)
		if p.name != "longFactorial" {
			assert.LessOrEqual(t, p.generated.Allocations(), 2*p.byHand.Allocations(), p.name)
		}
	}
}

func TestRecursionsOverSlicesRunInConstantSpace(t *testing.T) {
	gotest.SkipIfShort(t, "goes over 800 MB")
	xs := make([]float64, 100_000_000)
	xs[0] = 3
	assert.Equal(t, []float64{3, 3}, []float64{FloatSum(xs), Polynomial(xs)})
}
