//go:build linux && (amd64 || arm64)

package backend_test

import (
	"flag"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
)

// wanted computes the answers of testdata/depth with loops.
func wanted(name string, n uint64) string {
	a, b := n, uint64(1)
	switch name {
	case "deepExact":
		a = n + (1<<64)%1009
	case "closures":
		a = 1
	case "thunks":
		return fmt.Sprint(n)
	}
	for i := uint64(1); i <= n; i++ {
		switch name {
		case "deepPairs":
			a, b = b, (a+b)%1009
		case "closures":
			a = (a + i) % 1009
		default:
			a = (a*3 + i) % 1009
		}
	}
	if name == "deepPairs" {
		a += b
	}
	return fmt.Sprint(a)
}

var allRunaways = flag.Bool("runaways", false, "run every kind of runaway recursion to the true limit, which takes minutes")

const runawayKinds = 12

// call returns what the program printed, and requires that it took less than 4 GiB.
func call(t *testing.T, module *gotest.Module, build, name string, n uint64) string {
	cmd := module.Command("bin/"+build, name, fmt.Sprint(n))
	out, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s %s %d: %.500s", build, name, n, out)
	kibibytes := cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss
	t.Logf("%s %s %d: %d MiB", build, name, n, kibibytes>>10)
	assert.Less(t, kibibytes, int64(4<<20), "%s %s %d", build, name, n)
	return strings.TrimSpace(string(out))
}

func TestStackThatNoEstimateKnowsOfIsCounted(t *testing.T) {
	gotest.SkipIfShort(t, "fills hundreds of MiB of stack")
	t.Parallel()
	module := bothBuilds(t, "depth", "main")
	for _, flags := range []string{"", "-N -l"} {
		module.Go("build", "-gcflags="+flags, "-o", "bin/", "./optimised", "./naive")
		for _, build := range []string{"optimised", "naive"} {
			assert.Equal(t, "70000", call(t, module, build, "wideCallback", 70_000), "%s %s", build, flags)
			assert.Equal(t, "70000", call(t, module, build, "wideExtern", 70_000), "%s %s", build, flags)
			mebibytes, err := strconv.Atoi(call(t, module, build, "stackSize", 1_000_000))
			require.NoError(t, err)
			assert.LessOrEqual(t, mebibytes, 22, "%s %s: at the limit, such stacks would take over 4 GiB", build, flags)
		}
	}
}

func TestDepth(t *testing.T) {
	gotest.SkipIfShort(t, "fills GiB of stack")
	t.Parallel()
	module := bothBuilds(t, "depth", "main")
	module.Go("build", "-o", "bin/", "./optimised", "./naive")
	for build, n := range map[string]uint64{"optimised": 10_000_000, "naive": 1_000_000} {
		for _, name := range []string{"deep", "thunks", "closures"} {
			assert.Equal(t, wanted(name, n), call(t, module, build, name, n), "%s %s", build, name)
		}
		assert.Equal(t, "recovered false mine", call(t, module, build, "callback", 300_000))
	}
	assert.Equal(t, wanted("deepExact", 10_000_000), call(t, module, "optimised", "deepExact", 10_000_000))
	assert.Equal(t, wanted("deepPairs", 1_000_000), call(t, module, "optimised", "deepPairs", 1_000_000))
	assert.Equal(t, "100000000", call(t, module, "optimised", "counter", 100_000_000), "a counter that may not be needed builds no chain")
	assert.Contains(t, call(t, module, "optimised", "runaway", 3), "recovered true")

	if !*allRunaways {
		// That each kind is counted at all shows just as well against a lower limit.
		source := string(lambdaplus.RuntimeSource()["depth.go"])
		module.Write("runtime/depth.go", regexp.MustCompile(`maxStacks = .*`).ReplaceAllString(source, "maxStacks = 3"))
		module.Go("build", "-o", "bin/", "./optimised", "./naive")
	}
	for _, build := range []string{"optimised", "naive"} {
		for kind := range uint64(runawayKinds) {
			assert.Contains(t, call(t, module, build, "runaway", kind), "recovered true", "%s %d", build, kind)
		}
	}
}
