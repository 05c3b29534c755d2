// Package geometry has another name than its folder.
package geometry

import "example.com/app/shapes/internal/unit"

type Point struct{ X, Y float64 }

func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

type Box struct {
	Point
	Corner *Point
	secret int
}

// Metres is the only name that others have for its type.
type Metres = unit.Metres

type hidden struct{ Size int }

func (h hidden) Twice() int { return 2 * h.Size }

var Default = hidden{21}

func Secret() hidden { return Default }

const Sides = 4
