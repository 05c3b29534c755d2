package backend

import (
	"maps"
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/boundary"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/emit"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Probe is a way to check one extern binding with the Go compiler, which the library never runs.
type Probe struct {
	// Go is a file that compiles, in the package of the output, only if the binding is right.
	Go []byte
	// Fault is what to report if it does not. It gives the signature that was expected.
	Fault *frontend.Diagnostic
	// Needed tells whether an export can call the extern. A type always counts as needed.
	Needed bool
}

// Probes returns a probe for each binding of program, those of types first.
func Probes(program *frontend.Program, options Options) (probes []Probe, err error) {
	defer opaque.Guard(&err)
	b, fileOptions, err := meetGo(program, options)
	if err != nil || len(b.Bindings()) == 0 {
		return nil, err
	}
	add := func(binding *boundary.Binding, extern *boundary.Extern, needed bool) {
		text, expected, err := emit.Probe(b, binding, extern, needed, fileOptions)
		if err != nil {
			panic(err)
		}
		probes = append(probes, Probe{Go: text, Fault: binding.At.Errorf("%s must be %s", binding.Text, expected), Needed: needed})
	}
	for _, atom := range slices.SortedFunc(maps.Keys(b.Types), func(a, b types.Atom) int { return strings.Compare(a.Name, b.Name) }) {
		add(b.Types[atom], nil, true)
	}
	needed := opaque.NeededExterns(program, func() map[string]bool { return neededExterns(b) })
	for _, extern := range b.Externs {
		if extern.Binding != nil {
			add(extern.Binding, extern, needed[extern.Def.Name])
		}
	}
	return probes, nil
}
