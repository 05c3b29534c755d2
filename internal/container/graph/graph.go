// Package graph orders things that depend on each other.
package graph

import "slices"

// Group is a strongly connected set of nodes.
type Group[N comparable] struct {
	Nodes []N // in the order in which the search reached them
	// Cyclic tells a node that reaches itself from one that merely stands alone.
	Cyclic bool
}

// Groups returns the strongly connected groups reachable from roots, each after
// all that it depends on (Tarjan's algorithm). It calls next once for each node.
func Groups[N comparable](roots []N, next func(N) []N) []Group[N] {
	const done = int(^uint(0) >> 1)
	var (
		groups []Group[N]
		stack  []N
		place  = map[N]int{} // on the stack, or done
		visit  func(N) int
	)
	visit = func(node N) int {
		if at, seen := place[node]; seen {
			return at
		}
		at, lowest := len(stack), done
		place[node] = at
		stack = append(stack, node)
		for _, other := range next(node) {
			lowest = min(lowest, visit(other))
		}
		if lowest < at {
			return lowest
		}
		groups = append(groups, Group[N]{Nodes: slices.Clone(stack[at:]), Cyclic: lowest == at})
		for _, member := range stack[at:] {
			place[member] = done
		}
		stack = stack[:at]
		return done
	}
	for _, root := range roots {
		visit(root)
	}
	return groups
}

// Reachable returns the roots and all that they reach, breadth first.
func Reachable[N comparable](roots []N, next func(N) []N) []N {
	var found Queue[N]
	found.Add(roots...)
	for i := 0; i < len(found.items); i++ {
		found.Add(next(found.items[i])...)
	}
	return found.items
}

// Queue is a work list that holds each item at most once. The zero Queue is empty.
type Queue[N comparable] struct {
	items  []N
	queued map[N]bool
}

// Add puts at the end the items that are not waiting already.
func (q *Queue[N]) Add(items ...N) {
	if q.queued == nil {
		q.queued = map[N]bool{}
	}
	for _, item := range items {
		if !q.queued[item] {
			q.queued[item] = true
			q.items = append(q.items, item)
		}
	}
}

// Drain calls work on each item until none is left. Work may add more.
func (q *Queue[N]) Drain(work func(N)) {
	for len(q.items) > 0 {
		item := q.items[0]
		q.items = q.items[1:]
		delete(q.queued, item)
		work(item)
	}
}
