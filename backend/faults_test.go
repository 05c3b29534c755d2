package backend_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOldFaultsStayMended(t *testing.T) {
	t.Parallel()
	module := bothBuilds(t, "faults", "program")
	assert.Equal(t, 2, strings.Count(module.Go("test", "./optimised", "./naive"), "ok "))
}
