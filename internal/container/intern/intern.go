// Package intern keeps one value for each key, so that values can be compared by pointer.
package intern

import (
	"runtime"
	"sync"
	"weak"
)

// Table forgets a value once nothing else points to it, so a server can check programs without end.
// Its zero value is empty, and it is safe for concurrent use. No key may point to its own value.
type Table[K comparable, V any] struct {
	mutex  sync.Mutex
	values map[K]weak.Pointer[V]
}

// Get returns the value for key. If there is none, it is what build returns, which must not use the table.
func (t *Table[K, V]) Get(key K, build func() *V) *V {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if value := t.values[key].Value(); value != nil {
		return value
	}
	if t.values == nil {
		t.values = map[K]weak.Pointer[V]{}
	}
	value := build()
	t.values[key] = weak.Make(value)
	runtime.AddCleanup(value, t.forget, key)
	return value
}

func (t *Table[K, V]) forget(key K) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.values[key].Value() == nil { // else it has been made again
		delete(t.values, key)
	}
}
