package optimize

import (
	"cmp"
	"context"
	"io"

	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/optimize/internal/reduce"
)

// DefaultSteps is the limit of Reduce when its options name none.
const DefaultSteps = 10_000

// ReduceOptions adjusts Reduce.
type ReduceOptions struct {
	// Trace shows each step, with its rule and its redex.
	Trace bool
	// All lists every normal form that the calculus's free choices allow.
	All bool
	// Colour marks rules and redexes with a terminal's escape codes.
	Colour bool
	// MaxSteps ends a reduction with an error. Zero means DefaultSteps, and a negative number allows no step.
	MaxSteps int
}

// Reduce takes each export of program to its normal form by the paper's rules, and
// writes each term on a line of its own. At a limit, the last line is the term so far.
// Use frontend.Expressions to reduce something other than the exports.
func Reduce(ctx context.Context, out io.Writer, program *frontend.Program, options ReduceOptions) (err error) {
	defer opaque.Guard(&err)
	options.MaxSteps = max(cmp.Or(options.MaxSteps, DefaultSteps), 0)
	return reduce.Display(options).Print(ctx, out, opaque.Core(program))
}
