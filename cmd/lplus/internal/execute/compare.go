package execute

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/toolchain/driver"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	"github.com/lambdaplus-lang/lambdaplus/optimize"
)

// Comparison is one expression in three builds. Its JSON form is that of "lplus compare --json".
type Comparison struct {
	Expression string `json:"expression"`
	Naive      Side   `json:"naive"`
	// Rules is the paper's rules alone, through the naive backend.
	Rules     Side `json:"paper_rules"`
	Optimised Side `json:"optimised"`
	// Agree tells whether the sides that finished gave one answer.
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
}

// Speedup is ratios of times. One is left out, as 0, if either side did not finish.
type Speedup struct {
	Total       float64 `json:"total,omitempty"`
	Rules       float64 `json:"paper_rules,omitempty"`
	LaterPasses float64 `json:"later_passes,omitempty"`
}

// Sides returns the builds, least optimised first.
func (c *Comparison) Sides() []*Side { return []*Side{&c.Naive, &c.Rules, &c.Optimised} }

// SideNames has a heading for each of Sides.
var SideNames = []string{"naive", "paper's rules", "optimised"}

// Compare builds and times an expression three ways. Each side has timeout to run in.
func Compare(ctx context.Context, program Program, expression frontend.Source, timeout time.Duration, progress func(string)) (*Comparison, error) {
	asked, err := frontend.Expressions(program.Program, expression)
	if err != nil {
		return nil, err
	}
	def := opaque.Core(asked).Exports()[0]
	t := def.Shape.Type
	if t.Scalars() == 0 {
		return nil, def.At.Errorf("this is a function, of type %s; give it its arguments, so that there is a call to time", def.Shape.Brief())
	}
	h, term := hideArguments(def.Body)

	progress("building")
	s, err := openSite(ctx, program)
	if err != nil {
		return nil, err
	}
	defer s.Close()
	request := driver.Request{Forms: printedForms(t), Time: true}
	if len(h.args) > 0 {
		flatten(def, []*core.Var{unusedParam()}, core.NewTuple(h.args...))
		if err := s.addArguments(asked); err != nil {
			return nil, err
		}
	}
	flatten(def, h.params, term)
	c := &Comparison{Expression: string(expression.Text), RulesFired: map[string]int{}, PassesFired: map[string]int{}}
	if err := c.generate(s, asked); err != nil {
		return nil, err
	}
	binary, err := s.link(asked)
	if err != nil {
		return nil, err
	}
	for i, side := range c.Sides() {
		progress("timing " + SideNames[i])
		limited, cancel := context.WithTimeout(ctx, timeout)
		report, err := binary.Call(limited, request)
		cancel()
		request.Call++
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case errors.Is(err, context.DeadlineExceeded):
			side.Error = fmt.Sprintf("did not finish in %v", timeout)
		case err != nil:
			side.Error = "did not finish: " + err.Error()
		default:
			side.Finished, side.Answer = true, types.FormatValue(t, report.Results)
			side.Nanoseconds, side.Allocations, side.Bytes = report.Nanoseconds, report.Allocations, report.Bytes
		}
	}
	c.Conclude()
	return c, nil
}

func (c *Comparison) generate(s *site, asked *frontend.Program) error {
	rules, err := optimize.Program(asked, optimize.Options{RulesOnly: true})
	if err != nil {
		return err
	}
	optimised, err := optimize.Program(asked, optimize.Options{Trace: func(step optimize.Step) {
		if step.Rule {
			c.RulesFired[step.Name]++
		} else {
			c.PassesFired[step.Name]++
		}
	}})
	if err != nil {
		return err
	}
	seen := map[[2]string]bool{}
	for i, program := range []*frontend.Program{asked, rules, optimised} {
		text, err := s.add(program, "Lplus"+strconv.Itoa(i), program != optimised, func(pass, function string) {
			// A function's word and exact versions count once.
			if key := [2]string{pass, function}; !seen[key] {
				seen[key] = true
				c.PassesFired[pass]++
			}
		})
		if err != nil {
			return err
		}
		c.Sides()[i].CodeLines, c.Sides()[i].CodeBytes = bytes.Count(text, []byte("\n")), len(text)
	}
	return nil
}

// Conclude sets Agree and Speedup from the sides.
func (c *Comparison) Conclude() {
	var answers []string
	for _, side := range c.Sides() {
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
	c.Speedup = Speedup{ratio(c.Naive, c.Optimised), ratio(c.Naive, c.Rules), ratio(c.Rules, c.Optimised)}
}
