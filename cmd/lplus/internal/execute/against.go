package execute

import (
	"bytes"
	"errors"
	"fmt"
	"go/token"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
)

// Rival is a Go function to time beside the builds.
type Rival struct {
	// Name is as the user wrote it: a name in the package of the sources, or an import path, a dot and a name.
	Name         string
	path, member string
}

// rivalImport is the name under which its package is imported.
const rivalImport = "against_"

// ParseRival takes name apart.
func ParseRival(name string) (*Rival, error) {
	r := &Rival{Name: name, path: core.OwnPackage, member: name}
	if dot := strings.LastIndex(name, "."); dot > 0 {
		r.path, r.member = name[:dot], name[dot+1:]
	}
	if !token.IsIdentifier(r.member) {
		return nil, fmt.Errorf("%q is not a Go function such as meanByHand, slices.Max or math/bits.Len", name)
	}
	return r, nil
}

// Import returns a file for folder that imports the rival's package.
func (r *Rival) Import(folder string) frontend.Source {
	return frontend.Source{Name: filepath.Join(folder, "--against"), Text: fmt.Appendf(nil, "import %s %q", rivalImport, r.path)}
}

// calledFunction matches the function at the start of a call, with its projections and type arguments.
var calledFunction = regexp.MustCompile(`^\s*(?:(?:fst|snd)\s+)*[\pL_][\pL\pN_']*(?:\[[^\]]*\]|\.[\pL\pN_]+)*`)

// call returns expression with the rival in place of the function that it calls.
func (r *Rival) call(expression frontend.Source) (frontend.Source, error) {
	function := calledFunction.Find(expression.Text)
	arguments := expression.Text[len(function):]
	if function == nil || len(bytes.TrimSpace(arguments)) == 0 || slices.Contains(syntax.Keywords, string(bytes.TrimSpace(function))) {
		return frontend.Source{}, errors.New("with --against, the expression is a function and then its arguments, as in 'stats.mean (sample 1000)'")
	}
	return frontend.Source{Name: "--against", Text: slices.Concat([]byte(rivalImport+"."+r.member), arguments)}, nil
}

// Match is how a rival's answer compares with ours.
type Match string

// Go code is free to add floats in another order, so the last digits alone are no fault.
const (
	Same      Match = "same"
	Close     Match = "close"
	Different Match = "different"
)

const tolerance = 1e-9

var float = regexp.MustCompile(`-?\d+(?:\.\d+(?:e[-+]\d+)?|e[-+]\d+)`)

// match compares two lists of printed results.
func match(ours, theirs []string) Match {
	a, b := strings.Join(ours, "\n"), strings.Join(theirs, "\n")
	isNear := func(a, b string) bool {
		x, _ := strconv.ParseFloat(a, 64)
		y, _ := strconv.ParseFloat(b, 64)
		return math.Abs(x-y) <= tolerance*max(math.Abs(x), math.Abs(y))
	}
	switch {
	case a == b:
		return Same
	case !strings.Contains(a, `"`) && slices.Equal(float.Split(a, -1), float.Split(b, -1)) && slices.EqualFunc(float.FindAllString(a, -1), float.FindAllString(b, -1), isNear):
		return Close
	}
	return Different
}
