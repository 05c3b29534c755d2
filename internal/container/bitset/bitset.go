// Package bitset has small immutable sets of indices, which can be compared with ==.
package bitset

import "strings"

// Set is a set of indices. The zero Set is empty.
type Set struct {
	low  uint64
	high string // bits from 64 up, with no zero byte at the end
}

// Of returns the set of the given indices.
func Of(indices ...int) Set {
	var s Set
	var high []byte
	for _, i := range indices {
		if i < 64 {
			s.low |= 1 << i
			continue
		}
		at := (i - 64) / 8
		high = append(high, make([]byte, max(0, at+1-len(high)))...)
		high[at] |= 1 << (i % 8)
	}
	s.high = string(high)
	return s
}

// Where returns the set of the indices below n that pass test.
func Where(n int, test func(int) bool) Set {
	indices := make([]int, 0, 16)
	for i := range n {
		if test(i) {
			indices = append(indices, i)
		}
	}
	return Of(indices...)
}

// Below returns the set of all indices below n.
func Below(n int) Set { return Where(n, func(int) bool { return true }) }

// Has reports whether i is in s.
func (s Set) Has(i int) bool {
	if i < 64 {
		return s.low&(1<<i) != 0
	}
	at := (i - 64) / 8
	return at < len(s.high) && s.high[at]&(1<<(i%8)) != 0
}

// IsEmpty reports whether s has no index.
func (s Set) IsEmpty() bool { return s == Set{} }

// Union returns the indices in either set.
func (s Set) Union(t Set) Set {
	if len(s.high) < len(t.high) {
		s, t = t, s
	}
	if s.low |= t.low; t.high != "" && t.high != s.high {
		high := []byte(s.high)
		for i := range len(t.high) {
			high[i] |= t.high[i]
		}
		s.high = string(high)
	}
	return s
}

// Intersect returns the indices in both sets.
func (s Set) Intersect(t Set) Set {
	high := []byte(s.high[:min(len(s.high), len(t.high))])
	for i := range high {
		high[i] &= t.high[i]
	}
	return Set{s.low & t.low, strings.TrimRight(string(high), "\x00")}
}

// Indices returns the members of s in ascending order.
func (s Set) Indices() []int {
	var indices []int
	for i := 0; i < 64 && s.low>>i != 0; i++ {
		if s.Has(i) {
			indices = append(indices, i)
		}
	}
	for i := 64; i < 64+8*len(s.high); i++ {
		if s.Has(i) {
			indices = append(indices, i)
		}
	}
	return indices
}
