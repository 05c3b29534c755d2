package program

type order struct{ cents int }

func price(o order) float64 { return float64(o.cents) / 100 }

var calls int

func seen(x int) int {
	calls++
	return x
}
