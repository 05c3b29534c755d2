// Package figures prints measurements to about three digits.
package figures

import "fmt"

// Time prints a number of nanoseconds in a fitting unit.
func Time(nanoseconds float64) string {
	for _, unit := range []string{"ns", "µs", "ms"} {
		if nanoseconds < 999.5 {
			return digits(nanoseconds) + " " + unit
		}
		nanoseconds /= 1000
	}
	return digits(nanoseconds) + " s"
}

// Ratio prints how many times one thing is another.
func Ratio(ratio float64) string { return digits(ratio) + "×" }

func digits(x float64) string {
	switch {
	case x < 9.995:
		return fmt.Sprintf("%.2f", x)
	case x < 99.95:
		return fmt.Sprintf("%.1f", x)
	}
	return fmt.Sprintf("%.0f", x)
}
