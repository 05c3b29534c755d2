package backend_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
)

func TestOldFaultsStayMended(t *testing.T) {
	t.Parallel()
	module := bothBuilds(t, "faults", "program")
	assert.Equal(t, 2, strings.Count(module.Go("test", "./optimised", "./naive"), "ok "))
}

func TestRecursionsOverLongDataTakeNoMemory(t *testing.T) {
	gotest.SkipIfShort(t, "goes over a hundred million elements")
	t.Parallel()
	assert.Contains(t, bothBuilds(t, "cliffs", "program").Go("test", "./optimised"), "ok ")
}
