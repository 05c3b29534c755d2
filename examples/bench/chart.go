package main

import (
	"bytes"
	"fmt"
	"math"
)

const (
	chartWidth, plotLeft, plotRight = 780, 150, 755
	plotTop, rowHeight              = 84, 26
	leastRatio, greatestRatio       = 0.25, 5000.0
)

// Colours that stay apart for colour-blind readers.
var colours = []string{"#0072b2", "#999999", "#d55e00", "#e69f00", "#009e73"}

// chart draws each ratio as a dot on a logarithmic scale.
func chart(rows []row, columns []column) []byte {
	var svg bytes.Buffer
	x := func(ratio float64) float64 {
		ratio = min(max(ratio, leastRatio), greatestRatio)
		return plotLeft + (plotRight-plotLeft)*math.Log(ratio/leastRatio)/math.Log(greatestRatio/leastRatio)
	}
	text := func(x, y float64, attributes, words string) {
		fmt.Fprintf(&svg, `<text x="%.0f" y="%.0f" %s>%s</text>`+"\n", x, y, attributes, words)
	}
	line := func(x1, y1, x2, y2 float64, colour string) {
		fmt.Fprintf(&svg, `<line x1="%.1f" y1="%.0f" x2="%.1f" y2="%.0f" stroke="%s"/>`+"\n", x1, y1, x2, y2, colour)
	}
	dot := func(x, y float64, column int) {
		radius := 4
		if column == 0 {
			radius = 6
		}
		fmt.Fprintf(&svg, `<circle cx="%.1f" cy="%.0f" r="%d" fill="%s"/>`+"\n", x, y, radius, colours[column])
	}
	bottom := float64(plotTop + (len(rows)+1)*rowHeight)
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%.0f" font-family="sans-serif" font-size="13">`+"\n", chartWidth, bottom+20)
	fmt.Fprintln(&svg, `<rect width="100%" height="100%" fill="white"/>`)
	text(16, 26, `font-size="16" font-weight="bold"`, "Time as a multiple of hand-written Go (less is better)")
	for i, c := range columns {
		dot(float64(22+125*i), 48, i)
		text(float64(34+125*i), 53, "", c.name)
	}
	for _, tick := range []float64{0.5, 1, 2, 10, 100, 1000} {
		colour := "#dddddd"
		if tick == 1 {
			colour = "black"
		}
		line(x(tick), plotTop-14, x(tick), bottom-12, colour)
		text(x(tick), bottom+4, `text-anchor="middle"`, fmt.Sprintf("%g×", tick))
	}
	drawRow := func(i int, attributes, name string, ratio func(column) float64) {
		y := float64(plotTop + i*rowHeight)
		line(plotLeft, y, plotRight, y, "#eeeeee")
		text(plotLeft-8, y+4, `text-anchor="end" `+attributes, name)
		for j, c := range columns {
			if ratio(c) > 0 {
				dot(x(ratio(c)), y, j)
			}
		}
	}
	for i, r := range rows {
		drawRow(i, "", r.name, func(c column) float64 { return c.ratio(r) })
	}
	drawRow(len(rows), `font-weight="bold"`, "geometric mean", func(c column) float64 { return c.geometricMean(rows) })
	fmt.Fprintln(&svg, "</svg>")
	return svg.Bytes()
}
