package main

// These are the loops that a Go programmer would write for each result alone.

func mean(xs []float64) float64 {
	total := 0.0
	for _, x := range xs {
		total += x
	}
	return total / float64(len(xs))
}

func peak(xs []float64) float64 {
	peak := xs[0]
	for _, x := range xs {
		if x > peak {
			peak = x
		}
	}
	return peak
}

func variance(xs []float64) float64 {
	mean, n := mean(xs), float64(len(xs))
	var squares, drift float64
	for _, x := range xs {
		d := x - mean
		squares += d * d
		drift += d
	}
	return (squares - drift*drift/n) / (n - 1)
}

func area(ring [][2]float64) float64 {
	origin := ring[0]
	var x, y, twice float64
	for _, p := range ring[1:] {
		nextX, nextY := p[0]-origin[0], p[1]-origin[1]
		twice += x*nextY - nextX*y
		x, y = nextX, nextY
	}
	return twice / 2
}

func centroid(ring [][2]float64) (float64, float64) {
	origin := ring[0]
	var x, y, twice, momentX, momentY float64
	for _, p := range ring[1:] {
		nextX, nextY := p[0]-origin[0], p[1]-origin[1]
		cross := x*nextY - nextX*y
		twice += cross
		momentX += (x + nextX) * cross
		momentY += (y + nextY) * cross
		x, y = nextX, nextY
	}
	return origin[0] + momentX/(3*twice), origin[1] + momentY/(3*twice)
}

func size(text []byte) int { return len(text) }

func lines(text []byte) (n int) {
	for _, c := range text {
		if c == '\n' {
			n++
		}
	}
	return n
}

func runes(text []byte) (n int) {
	for _, c := range text {
		if c&0xC0 != 0x80 {
			n++
		}
	}
	return n
}

func isSpace(c byte) bool { return c == ' ' || c >= '\t' && c <= '\r' }

func words(text []byte) (n int) {
	wasInWord := false
	for _, c := range text {
		inWord := !isSpace(c)
		if inWord && !wasInWord {
			n++
		}
		wasInWord = inWord
	}
	return n
}

func hash(text []byte) (h uint32) {
	for _, c := range text {
		h = h*31 + uint32(c)
	}
	return h
}

func total(xs []int64) (total int64) {
	for _, x := range xs {
		total += x
	}
	return total
}

func most(xs []int64) int64 {
	most := xs[0]
	for _, x := range xs {
		most = max(most, x)
	}
	return most
}

func over(xs []int64, limit int64) (n int) {
	for _, x := range xs {
		if x > limit {
			n++
		}
	}
	return n
}

func anyOver(xs []int64, limit int64) bool {
	for _, x := range xs {
		if x > limit {
			return true
		}
	}
	return false
}

func span(xs []int64) int64 {
	least, most := xs[0], xs[0]
	for _, x := range xs {
		least, most = min(least, x), max(most, x)
	}
	return most - least
}

const fast, slow, smooth = 12, 26, 9

func blend(period int, old, latest float64) float64 { return old + 2/float64(period+1)*(latest-old) }

func histogram(prices []float64) []float64 {
	bars := make([]float64, len(prices))
	quick, steady, trend := prices[0], prices[0], 0.0
	for i, price := range prices {
		quick, steady = blend(fast, quick, price), blend(slow, steady, price)
		trend = blend(smooth, trend, quick-steady)
		bars[i] = quick - steady - trend
	}
	return bars
}

func rallies(prices []float64) (n int) {
	quick, steady, trend := prices[0], prices[0], 0.0
	for _, price := range prices {
		quick, steady = blend(fast, quick, price), blend(slow, steady, price)
		if trend = blend(smooth, trend, quick-steady); quick-steady-trend > 0 {
			n++
		}
	}
	return n
}

func floorDiv(a, b int64) int64 {
	if a < 0 {
		a -= b - 1
	}
	return a / b
}

func year(unix int64) int64 {
	days := floorDiv(unix, 86400) + 719468
	era := floorDiv(days, 146097)
	ofEra := days - era*146097
	years := (ofEra - ofEra/1460 + ofEra/36524 - ofEra/146096) / 365
	if ofEra-(365*years+years/4-years/100) >= 306 {
		years++
	}
	return era*400 + years
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
