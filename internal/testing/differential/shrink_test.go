package differential

import (
	"cmp"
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
	programs    = flag.Int("programs", 0, "how many random programs to try; the default is 400, or 50 with -short")
	first       = flag.Int("first", 1, "the seed of the first program")
	answersOnly = flag.Bool("answers", false, "compare answers alone, and not the work that they take")
	shrink      = flag.Bool("shrink", true, "look for a smaller program that fails")
	onlyGeneric = flag.Bool("generic", false, "give type parameters to all the programs that can have them")
	keepGoing   = flag.Bool("all", false, "go on after a batch fails")
)

func count() int {
	if testing.Short() {
		return cmp.Or(*programs, 50)
	}
	return cmp.Or(*programs, 400)
}

// generator takes the kinds of program in turn.
func generator(seed int) *rapid.Generator[random.Program] {
	if seed%2 == 0 {
		return random.Aimed()
	} else if seed%6 == 5 || *onlyGeneric {
		return random.Generic()
	}
	return random.Programs()
}

// shrinking lets one test at a time set rapid's flags.
var shrinking sync.Mutex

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
	failure := try(t, func(t gotest.T) { check(t, generator(seed).Example(seed)) })
	if failure == "" {
		return
	}
	t.Logf("the program with seed %d fails; -first %[1]d -programs 1 tries it alone", seed)
	if !*shrink {
		t.Fatal(failure)
	}
	shrinking.Lock()
	defer shrinking.Unlock()
	for name, value := range map[string]string{"seed": fmt.Sprint(seed), "checks": "1", "nofailfile": "true"} {
		flag.Set("rapid."+name, value)
	}
	rapid.Check(t, func(t *rapid.T) { check(t, generator(seed).Draw(t, "program")) })
	t.Fatal(failure)
}
