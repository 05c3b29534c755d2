package loops

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// intoConsumer returns lets and body without a slice that the ith makes, if one later loop goes over it and nothing else
// needs more than its length. That loop's turn then stands where the element was appended. It returns nil if there is none.
func intoConsumer(lets []binding, i int, body *strict.Expr) ([]binding, *strict.Expr) {
	if i >= len(lets) || lets[i].value.Op != strict.For {
		return nil, nil
	}
	for k, slice := range lets[i].vars {
		j := slices.IndexFunc(lets, func(let binding) bool {
			return let.value.Op == strict.For && let.value.Range() != nil && let.value.Range().Var == slice
		})
		if !isGathered(lets[i].value, k) {
			continue
		}
		if j < 0 { // if only its length is read, a loop that does nothing can stand for the consumer
			if fused, rest := intoIdleConsumer(lets, i, slice, body); fused != nil {
				return fused, rest
			}
			continue
		}
		if fused, rest := intoLoop(lets, i, k, j, body); fused != nil {
			return fused, rest
		}
	}
	return nil, nil
}

// intoLoop is intoConsumer for the kth result of the ith let, and the loop of the jth.
func intoLoop(lets []binding, i, k, j int, body *strict.Expr) ([]binding, *strict.Expr) {
	producer, consumer, slice := lets[i].value, lets[j].value, lets[i].vars[k]
	// A consumer that stops early would stop the producer too.
	inside := consumer.With(consumer.Args[:len(consumer.Args)-1]...)
	if inside.Mentions(lets[i].vars...) || !fitTogether(producer, consumer) || consumer.Turn().Breaks() && (len(producer.Types) > 1 || producer.CallsGo()) {
		return nil, nil
	}
	order, at := gathered(lets, i, j)
	if at < 0 {
		return nil, nil
	}
	count, isCounted := &strict.Var{Name: "count", Type: strict.TypeOf(types.IntType)}, false
	var withCount func(*strict.Expr) *strict.Expr
	withCount = func(e *strict.Expr) *strict.Expr {
		if e.Op == strict.Prim && e.Prim.Name == "len" && e.Operand().Var == slice {
			isCounted = true
			return strict.NewRef(count)
		}
		return e.Map(withCount)
	}
	rest, isKept := withCount(body), false
	for n := at + 2; n < len(order); n++ {
		order[n].value = withCount(order[n].value)
		isKept = isKept || order[n].value.Mentions(slice)
	}
	if isKept || rest.Mentions(slice) || isCounted && consumer.Turn().Breaks() {
		return nil, nil
	}
	vars := slices.Concat(slices.Delete(slices.Clone(lets[i].vars), k, k+1), lets[j].vars)
	if isCounted = isCounted || consumer.Turn().Mentions(consumer.Names()[0]); isCounted {
		vars = append(vars, count)
	}
	return slices.Replace(order, at, at+2, binding{vars, fed(producer, k, consumer, isCounted)}), rest
}

func intoIdleConsumer(lets []binding, i int, slice *strict.Var, body *strict.Expr) ([]binding, *strict.Expr) {
	names := []*strict.Var{{Name: syntax.Blank, Type: strict.TypeOf(types.IntType)}, {Name: syntax.Blank, Type: strict.TypeOf(slice.Type.Atom.Go.Elem)}}
	idle := strict.NewFor(nil, names, nil, strict.NewRef(slice), strict.NewContinue(nil))
	if !body.Mentions(slice) && !slices.ContainsFunc(lets, func(let binding) bool { return let.value.Mentions(slice) }) {
		return nil, nil
	}
	return intoLoop(slices.Insert(slices.Clone(lets), i+1, binding{nil, idle}), i, slices.Index(lets[i].vars, slice), i+1, body)
}

// isGathered reports whether the kth variable of a loop is a slice that starts empty, and that only appends touch.
func isGathered(loop *strict.Expr, k int) bool {
	v, start := loop.Vars[k], loop.Starts()[k]
	appends := func(step *strict.Expr) bool { return step.Prim.IsAppend() && step.Left().Var == v }
	return start.Op == strict.Prim && start.Prim.Form == prim.Listing && len(start.Args) == 0 && !loop.ReadsElsewhere(k) &&
		loop.EachStep(k, func(step *strict.Expr) bool {
			step = underLets(step)
			return appends(step) || step.Op == strict.If && appends(underLets(step.Then())) && step.Else().Var == v
		})
}

func underLets(e *strict.Expr) *strict.Expr {
	for e.Op == strict.Let {
		e = e.Body()
	}
	return e
}

// fed returns the producer with the consumer in place of its kth variable. Its results are its others, the consumer's, and if asked the count of the elements.
func fed(producer *strict.Expr, k int, consumer *strict.Expr, isCounted bool) *strict.Expr {
	without := func(es []*strict.Expr) []*strict.Expr { return slices.Delete(slices.Clone(es), k, k+1) }
	index, element := consumer.Names()[0], consumer.Names()[1]
	own, starts := slices.Clone(consumer.Carried()), slices.Concat(without(producer.Starts()), consumer.Starts())
	var counted []*strict.Expr
	if isCounted {
		if index.Name == syntax.Blank {
			index.Name = "count"
		}
		own, starts = append(own, index), append(starts, strict.Whole(index.Type, 0))
		counted = append(counted, strict.Binary("+", strict.NewRef(index), strict.Whole(index.Type, 1)))
	}
	carried := slices.Concat(slices.Delete(slices.Clone(producer.Carried()), k, k+1), own)
	results := strict.TypesOf(carried)
	stop := &strict.Expr{Op: strict.Break, Types: results}
	turn := producer.Turn().MapTails(func(end *strict.Expr) *strict.Expr {
		if end.Op != strict.Continue {
			return stop
		}
		others := without(end.Args)
		name := func(i int) string { return names.Join("next", carried[i].Name) }
		consume := func(others []*strict.Expr) *strict.Expr {
			return end.Args[k].MapTails(func(step *strict.Expr) *strict.Expr {
				if !step.Prim.IsAppend() {
					return strict.NewContinue(results, slices.Concat(others, strict.Refs(own))...)
				}
				return strict.NewLet([]*strict.Var{element}, step.Right(), consumer.Turn().MapTails(func(end *strict.Expr) *strict.Expr {
					if end.Op != strict.Continue {
						return stop
					}
					return strict.NewContinue(results, slices.Concat(others, end.Args, counted)...)
				}))
			})
		}
		if underLets(end.Args[k]).Op == strict.If { // they stand in both branches
			return strict.BindEach(others, name, consume)
		}
		return consume(others)
	})
	fed := strict.NewFor(carried, producer.Names(), starts, producer.Range(), turn)
	fed.At = producer.At
	return fed.Noted("Each element is used as it is made, so no slice is built.")
}
