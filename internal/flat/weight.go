package flat

// Weight is about how much Go some code will make. The budgets of the passes that copy code
// are in weights, since a conditional takes several lines, and a line holds many operations.
type Weight int

const (
	// Line is the weight of one line of Go.
	Line Weight = 16
	// functionWeight is what a function takes besides its body.
	functionWeight = 6 * Line
)

// Weight returns the weight of e, which may be nil.
func (e *Expr) Weight() (weight Weight) {
	e.Walk(func(e *Expr) {
		switch weight++; e.Op {
		case If, Loop:
			weight += 3 * Line
		case Let, Rec, Closure, GoFunc:
			weight += Line
		}
	})
	return weight
}

// Weight returns the weight of f.
func (f *Func) Weight() Weight { return functionWeight + f.Body.Weight() }

// WeightOf returns the weight of roots and what they need.
func WeightOf(roots []*Func) (weight Weight) {
	for _, f := range Reachable(roots) {
		weight += f.Weight()
	}
	return weight
}
