package lp

import "unsafe"

// gauge is a Depth taken apart.
//
// An estimate cannot know of a debug build's wider frames, of an extern that Go inlined,
// or of the Go frames between a call and its callback. So at each stop the gauge compares
// the address of the stack with that at the last stop, and counts whichever is more: the
// distance or the estimate. Where the distance is too long, it stops more often.
type gauge struct {
	// count is the estimate in words. It starts below fullCount by what may be pushed before the next stop.
	count int
	// used is the memory of all the stacks up to the last stop, in units.
	used int
	// mark is the address of the stack at the last stop.
	mark int
	// halvings is how often the estimate between two stops is halved from strideWords.
	halvings int
	// resuming says that the caller is about to push its frame once more.
	resuming bool
}

const (
	// fullCount is also how far a new computation gets before its first stop.
	fullCount = 1 << 16
	// strideWords is the distance that stops should be apart.
	strideWords = 1 << 13
	unitWords   = strideWords / 4
	markWords   = 1 << 7
	maxHalvings = 12
)

// The fields of a Depth, from its low end. The count has the rest, and the sign.
const (
	halvingsShift = 1
	markShift     = halvingsShift + 4
	usedShift     = markShift + 18
	countShift    = usedShift + 18

	halvingsMask = 1<<(markShift-halvingsShift) - 1
	markMask     = 1<<(usedShift-markShift) - 1
	usedMask     = 1<<(countShift-usedShift) - 1
)

func gaugeOf(d Depth) gauge {
	return gauge{
		count:    int(d >> countShift),
		used:     int(d >> usedShift & usedMask),
		mark:     int(d >> markShift & markMask),
		halvings: int(d >> halvingsShift & halvingsMask),
		resuming: d&1 != 0,
	}
}

func (g gauge) depth() Depth {
	d := Depth(g.count)<<countShift | Depth(g.used)<<usedShift | Depth(g.mark)<<markShift | Depth(g.halvings)<<halvingsShift
	if g.resuming {
		d |= 1
	}
	return d
}

// stackMark returns where the stack is now. It is only ever compared, and never followed.
func stackMark() int {
	var here uintptr
	return int(uintptr(unsafe.Pointer(&here)) / (markWords * unsafe.Sizeof(here)) & markMask)
}

// stacks returns how many stacks are used up.
func (g gauge) stacks() int { return g.used / (stackWords / unitWords) }

func (g gauge) stride() int { return strideWords >> g.halvings }

// measured returns the gauge after a stop at mark. It is still full, so that the caller
// comes straight back, and so shows how large its own frame is.
func (g gauge) measured(mark int) gauge {
	next := gauge{count: fullCount, used: g.used, mark: mark, halvings: g.halvings, resuming: true}
	words := g.count
	if g.used > 0 {
		distance := ((g.mark - mark) & markMask) * markWords
		if distance > 2*strideWords {
			// Go may also have moved the stack, so such a distance is a hint and no measure.
			distance, next.halvings = strideWords, g.halvings+2
		} else if distance < strideWords/2 && g.halvings > 0 {
			next.halvings--
		}
		if next.halvings > maxHalvings {
			next.halvings = maxHalvings
		}
		if words += g.stride() - fullCount; words < distance {
			words = distance
		}
	}
	next.used += (words + unitWords/2) / unitWords
	return next
}

// resumed returns the gauge with room for the caller's frame, and for one stride after it.
func (g gauge) resumed() gauge {
	frame := g.count - fullCount
	g.count, g.resuming = fullCount-g.stride()-frame, false
	g.used += 2 * frame / unitWords // it has now been on the stack twice for nothing
	return g
}
