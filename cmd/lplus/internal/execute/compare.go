package execute

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"time"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/toolchain"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/toolchain/driver"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	"github.com/lambdaplus-lang/lambdaplus/optimize"
)

// Comparison is one expression in four builds. Its JSON form is that of "lplus compare --json".
type Comparison struct {
	Expression string `json:"expression"`
	Naive      Side   `json:"naive"`
	// Rules is the paper's rules alone, through the naive backend.
	Rules Side `json:"paper_rules"`
	// Unprojected has every pass but the paper's rules.
	Unprojected Side `json:"unprojected"`
	Optimised   Side `json:"optimised"`
	// Against is the Go function of --against, if there is one.
	Against *RivalSide `json:"against,omitempty"`
	// Agree tells whether the builds that finished gave one answer.
	Agree       bool           `json:"agree"`
	Speedup     Speedup        `json:"speedup"`
	RulesFired  map[string]int `json:"rules_fired"`
	PassesFired map[string]int `json:"passes_fired"`
}

// Side is one build. Its measurements are for one call.
type Side struct {
	Finished    bool    `json:"finished"`
	Answer      string  `json:"answer,omitempty"`
	Error       string  `json:"error,omitempty"`
	Nanoseconds float64 `json:"ns_per_call"`
	Allocations float64 `json:"allocs_per_call"`
	Bytes       float64 `json:"bytes_per_call"`
	CodeLines   int     `json:"code_lines"`
	CodeBytes   int     `json:"code_bytes"`

	heading string
	code    []byte   // without the names that tell one build from another
	results []string // as they are printed, in written order
}

// RivalSide is a Go function. It has a Match if it and the optimised build both finished.
type RivalSide struct {
	Function string `json:"function"`
	Side
	Match Match `json:"match,omitempty"`
}

// Speedup is ratios of times. One is left out, as 0, if either side did not finish.
type Speedup struct {
	Total       float64 `json:"total,omitempty"`
	Rules       float64 `json:"paper_rules,omitempty"`
	LaterPasses float64 `json:"later_passes,omitempty"`
	Projection  float64 `json:"projection,omitempty"`
	Against     float64 `json:"against,omitempty"`
}

func (c *Comparison) builds() []*Side {
	return []*Side{&c.Optimised, &c.Unprojected, &c.Rules, &c.Naive}
}

// sides returns the builds and the rival, in the order in which they are shown.
func (c *Comparison) sides() []*Side {
	if c.Against == nil {
		return c.builds()
	}
	return slices.Insert(c.builds(), 1, &c.Against.Side)
}

// Race is how to run a comparison.
type Race struct {
	// Timeout is how long each side may run.
	Timeout time.Duration
	// Rival may be nil. If it is not, the program has its Import.
	Rival    *Rival
	Progress func(doing string)
}

// Compare builds and times an expression in each way.
func Compare(ctx context.Context, program Program, expression frontend.Source, race Race) (*Comparison, error) {
	c := &Comparison{Expression: string(expression.Text), RulesFired: map[string]int{}, PassesFired: map[string]int{}}
	c.Optimised.heading, c.Unprojected.heading, c.Rules.heading, c.Naive.heading = "optimised", "unprojected", "paper's rules", "naive"
	ours, err := newTimedCall(program.Program, expression)
	if err != nil {
		return nil, err
	}
	var theirs *timedCall
	if race.Rival != nil {
		c.Against = &RivalSide{Function: race.Rival.Name, Side: Side{heading: race.Rival.Name}}
		if expression, err = race.Rival.call(expression); err == nil {
			theirs, err = newTimedCall(program.Program, expression)
		}
		if err != nil {
			return nil, err
		}
	}
	race.Progress("building")
	s, err := openSite(ctx, program)
	if err != nil {
		return nil, err
	}
	defer s.Close()
	if err := c.generate(s, ours, theirs); err != nil {
		return nil, err
	}
	binary, err := s.link(ours.program)
	if err != nil {
		return nil, err
	}
	for i, side := range c.builds() {
		race.time(ctx, binary, i, ours, side)
	}
	if theirs != nil {
		race.time(ctx, binary, len(c.builds()), theirs, &c.Against.Side)
	}
	c.conclude()
	return c, ctx.Err()
}

// timedCall is an expression as a function of its hidden arguments.
type timedCall struct {
	program *frontend.Program
	// arguments gives those. It is nil if there are none.
	arguments *frontend.Program
	answer    *types.Shape
}

func newTimedCall(program *frontend.Program, expression frontend.Source) (*timedCall, error) {
	asked, err := frontend.Expressions(program, expression)
	if err != nil {
		return nil, err
	}
	def := opaque.Core(asked).Exports()[0]
	call := &timedCall{program: asked, answer: def.Shape}
	if def.Shape.Type.Scalars() == 0 {
		return nil, def.At.Errorf("this is a function, of type %s; give it its arguments, so that there is a call to time", def.Shape.Brief())
	}
	h, term := hideArguments(def.Body)
	if len(h.args) > 0 {
		flatten(def, []*core.Var{unusedParam()}, core.NewTuple(h.args...))
		if call.arguments, err = optimize.Program(asked, optimize.Options{}); err != nil {
			return nil, err
		}
	}
	flatten(def, h.params, term)
	return call, nil
}

func (r Race) time(ctx context.Context, binary *toolchain.Program, index int, call *timedCall, side *Side) {
	r.Progress("timing " + side.heading)
	limited, cancel := context.WithTimeout(ctx, r.Timeout)
	defer cancel()
	t := call.answer.Type
	switch report, err := binary.Call(limited, driver.Request{Call: index, Forms: printedForms(t), Time: true}); {
	case errors.Is(err, context.DeadlineExceeded):
		side.Error = fmt.Sprintf("did not finish in %v", r.Timeout)
	case err != nil:
		side.Error = "did not finish: " + err.Error()
	default:
		side.Finished, side.Answer = true, types.FormatValue(t, report.Results)
		side.results = types.At(report.Results, slices.DeleteFunc(call.answer.WrittenOrder(), func(i int) bool { return i >= t.Scalars() }))
		side.Nanoseconds, side.Allocations, side.Bytes = report.Nanoseconds, report.Allocations, report.Bytes
	}
}

var buildName = regexp.MustCompile(`[Ll]plus\d`)

// generate adds the builds in their order, and then the rival's call.
func (c *Comparison) generate(s *site, ours, theirs *timedCall) error {
	rules, err := optimize.Program(ours.program, optimize.Options{RulesOnly: true})
	if err != nil {
		return err
	}
	optimised, err := optimize.Program(ours.program, optimize.Options{Trace: func(step optimize.Step) {
		if step.Rule {
			c.RulesFired[step.Name]++
		} else {
			c.PassesFired[step.Name]++
		}
	}})
	if err = cmp.Or(err, s.takeArguments(ours.arguments, "LplusArguments")); err != nil {
		return err
	}
	seen := map[[2]string]bool{}
	for i, program := range []*frontend.Program{optimised, ours.program, rules, ours.program} {
		side := c.builds()[i]
		text, err := s.add(program, "Lplus"+strconv.Itoa(i), side == &c.Rules || side == &c.Naive, func(pass, function string) {
			// A function's word and exact versions count once.
			if key := [2]string{pass, function}; side == &c.Optimised && !seen[key] {
				seen[key] = true
				c.PassesFired[pass]++
			}
		})
		if err != nil {
			return err
		}
		side.CodeLines, side.CodeBytes, side.code = bytes.Count(text, []byte("\n")), len(text), buildName.ReplaceAll(text, nil)
	}
	if theirs == nil {
		return nil
	}
	call, err := optimize.Program(theirs.program, optimize.Options{})
	if err = cmp.Or(err, s.takeArguments(theirs.arguments, "LplusRivalArguments")); err == nil {
		_, err = s.add(call, "LplusRival", false, nil)
	}
	return err
}

// conclude sets Agree, Speedup and the rival's Match from the sides.
func (c *Comparison) conclude() {
	var answers []string
	for _, side := range c.builds() {
		if side.Finished {
			answers = append(answers, side.Answer)
		}
	}
	c.Agree = len(slices.Compact(answers)) <= 1
	ratio := func(slow, fast Side) float64 {
		if !slow.Finished || !fast.Finished || fast.Nanoseconds == 0 {
			return 0
		}
		return slow.Nanoseconds / fast.Nanoseconds
	}
	c.Speedup = Speedup{
		Total: ratio(c.Naive, c.Optimised), Rules: ratio(c.Naive, c.Rules), LaterPasses: ratio(c.Rules, c.Optimised), Projection: ratio(c.Unprojected, c.Optimised),
	}
	if c.Against != nil && c.Against.Finished && c.Optimised.Finished {
		c.Speedup.Against, c.Against.Match = ratio(c.Against.Side, c.Optimised), match(c.Optimised.results, c.Against.results)
	}
}
