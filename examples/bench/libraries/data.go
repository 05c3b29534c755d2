package main

import (
	"math"
	"math/rand/v2"
	"strings"

	"github.com/paulmach/orb"
)

// data is the inputs of one size. They are random, but the same on every run.
type data struct {
	prices  []float64
	ring    [][2]float64
	orbRing orb.Ring
	text    []byte
	numbers []int64
}

// Half of the numbers are over the middle one, and none is over the top.
const middle, top = 1 << 31, 1 << 32

var vocabulary = strings.Fields("a an of to is the and one loop pair type naïve result λ+ function projected isomorphism équivalence")

func newData(size int) data {
	random := rand.New(rand.NewPCG(1, 2))
	var d data
	for i, price := 0, 100.0; i < size; i++ {
		price += (100-price)/1000 + random.NormFloat64()
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(size-1))
		radius := 10 + random.Float64()
		d.prices, d.numbers = append(d.prices, price), append(d.numbers, random.Int64N(top))
		d.ring = append(d.ring, [2]float64{3 + radius*cos, 5 + radius*sin})
	}
	d.ring[size-1] = d.ring[0]
	for _, point := range d.ring {
		d.orbRing = append(d.orbRing, point)
	}
	for len(d.text) < size {
		d.text = append(append(d.text, vocabulary[random.IntN(len(vocabulary))]...), "         \n"[random.IntN(10)])
	}
	d.text = []byte(strings.ToValidUTF8(string(d.text[:size]), " "))
	return d
}
