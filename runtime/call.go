package lp

import "sync"

// Call is one application of several funcs to the same arguments.
//
// A function of pairs is a pair of functions, so a function with several results
// is passed around as one Go func for each. A Call lets the funcs that have one
// [Origin] share their work.
type Call struct {
	mutex   sync.Mutex
	started []startedCall
}

// Origin identifies a function with several results by its address.
type Origin struct{ _ byte }

type startedCall struct {
	origin  *Origin
	results any // each origin has a type of its own
}

// Share returns the results of origin for this call, and runs start if it is the
// first to ask. A nil call shares nothing.
func Share[R any](depth Depth, call *Call, origin *Origin, start func(Depth) R) R {
	if call == nil {
		return start(depth)
	}
	call.mutex.Lock()
	started := call.started
	call.mutex.Unlock()
	for _, earlier := range started {
		if earlier.origin == origin {
			return earlier.results.(R)
		}
	}
	results := start(depth)
	call.mutex.Lock()
	call.started = append(call.started, startedCall{origin, results})
	call.mutex.Unlock()
	return results
}
