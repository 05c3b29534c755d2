package answer

import (
	"go/importer"
	"math"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus/internal/interp"
)

var compiler = Compiler{importer.Default(), interp.Functions{
	"math.Pow": reflect.ValueOf(math.Pow), "math.Frexp": reflect.ValueOf(math.Frexp), "math.Ldexp": reflect.ValueOf(math.Ldexp), "math.NaN": reflect.ValueOf(math.NaN),
	"strings.Cut": reflect.ValueOf(strings.Cut), "strings.SplitN": reflect.ValueOf(strings.SplitN), "strings.Join": reflect.ValueOf(strings.Join),
	"strings.Repeat": reflect.ValueOf(strings.Repeat), "strconv.FormatBool": reflect.ValueOf(strconv.FormatBool),
}}

func TestEvaluationCallsGo(t *testing.T) {
	const source = "import \"math\"\nimport \"strconv\"\nimport \"strings\"\ndef twice[T] (f: T -> T) (x: T) = f (f x)"
	for expression, want := range map[string]string{
		"math.Pow 2 10":                                 "1024.0",
		"twice (math.Pow 2) 3.0":                        "256.0",
		"math.Ldexp (int 3) 0.75":                       "6.0",
		"(math.Frexp 8, (snd math.Frexp) 8)":            "((0.5, 4), 4)",
		"math.NaN()":                                    "NaN",
		`strings.Cut "a=b" "="`:                         `("a", "b", true)`,
		`strings.Join "-" (strings.SplitN "a b" " " 2)`: `"a-b"`,
		`strings.SplitN "a" "" 0 == nil`:                "true",
		"strconv.FormatBool (1 < 2)":                    `"true"`,
		`fst (1, strings.Repeat "a" (-1))`:              "1",
		`strings.Repeat "a" (-1)`:                       "panic: strings: negative Repeat count",
		`strconv.Atoi "1"`:                              "expression:1:9: the interpreter cannot run Atoi",
	} {
		reply := compiler.Answer(Request{"evaluate", source, expression})
		got, _, _ := strings.Cut(reply.Output+reply.Error, ", which")
		assert.Equal(t, want, got, expression)
	}
}

func TestFaultsAreThoseOfTheSource(t *testing.T) {
	assert.Equal(t, []Fault{{2, 9, "error", `unknown name "c"`}}, compiler.Answer(Request{Action: "explain", Source: "def a = 1\ndef b = c"}).Faults)
	reply := compiler.Answer(Request{"evaluate", "def a = 010", "nothing"})
	require.Len(t, reply.Faults, 1)
	assert.Equal(t, "warning", reply.Faults[0].Severity)
	assert.Contains(t, reply.Error, "expression:1:1: ")
}

func TestAnEndlessTraceKeepsItsSteps(t *testing.T) {
	reply := compiler.Answer(Request{"trace", "def spin (n: Nat) : Nat = spin n", "spin 1"})
	assert.Contains(t, reply.Error, "steps")
	assert.Greater(t, strings.Count(reply.Output, "\n"), maxSteps)
}
