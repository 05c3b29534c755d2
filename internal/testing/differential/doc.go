// Package differential has only tests. They draw random programs, and require the interpreter,
// the optimiser's output and both Go builds to agree on them. The optimised build may call
// Go no more often than the naive one, and may take only so much more memory and code.
// Programs on Go's data must also agree with their twins in plain Go.
//
// For a long run:
//
//	go test ./internal/testing/differential -run 'Agree|Twins' -timeout 0 -programs 20000 -first 1000
package differential
