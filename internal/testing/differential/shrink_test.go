package differential

import (
	"flag"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/random"
)

var (
	programs = flag.Int("programs", 200, "how many random programs to try")
	first    = flag.Int("first", 1, "the seed of the first program")
)

// These tests make much garbage on a tiny heap, where the default setting collects all the time.
func TestMain(m *testing.M) {
	debug.SetGCPercent(1500)
	m.Run()
}

// trial is a test whose failure is only noted.
type trial struct {
	gotest.T
	failure string
}

func (t *trial) Errorf(format string, args ...any) { t.failure += fmt.Sprintf(format, args...) }
func (t *trial) FailNow()                          { runtime.Goexit() }

// try returns why check failed, or "".
func try(t gotest.T, check func(gotest.T)) string {
	attempt := &trial{T: t}
	var done sync.WaitGroup
	done.Go(func() { check(attempt) })
	done.Wait()
	return attempt.failure
}

// checkOrShrink checks the program that seed gives. If that fails, rapid draws it again and shrinks it.
func checkOrShrink(t *testing.T, seed int, check func(gotest.T, random.Program)) {
	failure := try(t, func(t gotest.T) { check(t, random.Programs().Example(seed)) })
	if failure == "" {
		return
	}
	t.Logf("the program with seed %d fails; -first %[1]d -programs 1 tries it alone", seed)
	for name, value := range map[string]string{"seed": fmt.Sprint(seed), "checks": "1", "nofailfile": "true"} {
		flag.Set("rapid."+name, value)
	}
	rapid.Check(t, func(t *rapid.T) { check(t, random.Programs().Draw(t, "program")) })
	t.Fatal(failure)
}
