package main

import "math"

// These are the functions of workloads.lp in Go, with all their results. A caller drops those that it does not want.

type description struct{ least, peak, mean, variance, deviation float64 }

func describe(xs []float64) description {
	least, peak, total := xs[0], xs[0], 0.0
	for _, x := range xs {
		total += x
		if x < least {
			least = x
		}
		if x > peak {
			peak = x
		}
	}
	n := float64(len(xs))
	mean := total / n
	var squares, drift float64
	for _, x := range xs {
		squares += (x - mean) * (x - mean)
		drift += x - mean
	}
	variance := (squares - drift*drift/n) / (n - 1)
	return description{least, peak, mean, variance, math.Sqrt(variance)}
}

type shape struct {
	area, perimeter float64
	centroid        [2]float64
}

func polygon(ring [][2]float64) shape {
	origin := ring[0]
	var x, y, twice, momentX, momentY, length float64
	for _, p := range ring[1:] {
		nextX, nextY := p[0]-origin[0], p[1]-origin[1]
		cross := x*nextY - nextX*y
		twice += cross
		momentX += (x + nextX) * cross
		momentY += (y + nextY) * cross
		length += math.Sqrt((nextX-x)*(nextX-x) + (nextY-y)*(nextY-y))
		x, y = nextX, nextY
	}
	return shape{twice / 2, length, [2]float64{origin[0] + momentX/(3*twice), origin[1] + momentY/(3*twice)}}
}

type counts struct {
	size, lines, runes, words, widest int
	hash                              uint32
}

func wc(text []byte) counts {
	var lines, runes, words, column, widest int
	var hash uint32
	wasInWord := false
	for _, c := range text {
		if column++; c == '\n' {
			lines, column = lines+1, 0
		}
		if c&0xC0 != 0x80 {
			runes++
		}
		inWord := !isSpace(c)
		if inWord && !wasInWord {
			words++
		}
		wasInWord, widest, hash = inWord, max(widest, column), hash*31+uint32(c)
	}
	return counts{len(text), lines, runes, words, widest, hash}
}

type totals struct {
	total, least, most int64
	over               int
	anyOver            bool
}

func tally(xs []int64, limit int64) totals {
	total, least, most, over := int64(0), xs[0], xs[0], 0
	for _, x := range xs {
		total, least, most = total+x, min(least, x), max(most, x)
		if x > limit {
			over++
		}
	}
	return totals{total, least, most, over, over > 0}
}

type curves struct{ line, signal, histogram []float64 }

func macd(prices []float64) curves {
	c := curves{make([]float64, len(prices)), make([]float64, len(prices)), make([]float64, len(prices))}
	quick, steady, trend := prices[0], prices[0], 0.0
	for i, price := range prices {
		quick, steady = blend(fast, quick, price), blend(slow, steady, price)
		trend = blend(smooth, trend, quick-steady)
		c.line[i], c.signal[i], c.histogram[i] = quick-steady, trend, quick-steady-trend
	}
	return c
}

func positives(xs []float64) (n int) {
	for _, x := range xs {
		if x > 0 {
			n++
		}
	}
	return n
}

func civil(unix int64) (year, month, day int64) {
	days := floorDiv(unix, 86400) + 719468
	era := floorDiv(days, 146097)
	ofEra := days - era*146097
	years := (ofEra - ofEra/1460 + ofEra/36524 - ofEra/146096) / 365
	ofYear := ofEra - (365*years + years/4 - years/100)
	months := (5*ofYear + 2) / 153
	year, month, day = era*400+years, months+3, ofYear-(153*months+2)/5+1
	if months >= 10 {
		year, month = year+1, month-12
	}
	return year, month, day
}

func euclid(a, b int64) (gcd, s, t int64) {
	s, s2, t, t2 := int64(1), int64(0), int64(0), int64(1)
	for b != 0 {
		q := a / b
		a, b, s, s2, t, t2 = b, a%b, s2, s-q*s2, t2, t-q*t2
	}
	return a, s, t
}
