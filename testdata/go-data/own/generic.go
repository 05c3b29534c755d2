package app

// Warmth and Earlier are constraints.
type (
	Warmth         interface{ ~float32 | ~float64 }
	Earlier[T any] interface{ Before(T) bool }
)
