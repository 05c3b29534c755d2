package types

// Limits on a canonical type. A few aliases can spell a type of astronomical
// size, so the checker tests each type as it builds it.
const (
	// MaxComponents bounds the components of one type.
	MaxComponents = 10_000
	// MaxCells bounds the components, their parameters and their labels together.
	MaxCells = 1 << 18
	// MaxWeight bounds the atoms of the type when it is written out in full.
	MaxWeight = 1 << 22
	// MaxGoDepth bounds the slices, arrays, maps and pointers around a type.
	MaxGoDepth = 100
	// MaxArray bounds the elements of an array, with those of the arrays in it.
	MaxArray = 1 << 20
)

// TooLarge reports whether t is past a limit.
func (t Type) TooLarge() bool {
	cells := 0
	for _, c := range t {
		cells += 1 + len(c.Params) + c.pathLength
	}
	return len(t) > MaxComponents || cells > MaxCells || t.weight() > MaxWeight
}

// ArrowTooLarge reports whether param -> result is too large even to build.
func ArrowTooLarge(param, result Type) bool { return len(param)*len(result) > MaxCells }

func (t Type) weight() int {
	total := 0
	for _, c := range t {
		total = min(total+1+c.weight, MaxWeight+1)
	}
	return total
}
