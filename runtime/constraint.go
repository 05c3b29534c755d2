package lp

// Integer is the constraint of that name: Go's integers, and the types that have one underneath.
type Integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

// Float is the same for Go's floats.
type Float interface{ ~float32 | ~float64 }

// Number is an [Integer] or a [Float].
type Number interface{ Integer | Float }
