// Package interrupt lets Ctrl-C end the process at once, except while something
// that must be finished or cleaned up is under way.
package interrupt

import (
	"context"
	"os"
	"os/signal"
	"sync"
	"syscall"
)

// Status is the exit status of an interrupted command.
const Status = 130

var state = struct {
	*sync.Cond
	holds    int
	cleanUps []func()
}{Cond: sync.NewCond(&sync.Mutex{})}

// Hold keeps an interrupt from ending the process until release is called.
func Hold() (release func()) {
	add := func(holds int) {
		state.L.Lock()
		defer state.L.Unlock()
		state.holds += holds
		state.Broadcast()
	}
	add(1)
	return func() { add(-1) }
}

// BeforeEnd has cleanUp called if an interrupt ends the process.
func BeforeEnd(cleanUp func()) {
	state.L.Lock()
	defer state.L.Unlock()
	state.cleanUps = append(state.cleanUps, cleanUp)
}

// Watch returns a context that is cancelled by a request to end, or by one of the other signals.
// The process then ends as soon as nothing holds it.
func Watch(others ...os.Signal) context.Context {
	signals := append(others, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	context.AfterFunc(ctx, func() {
		state.L.Lock()
		cleanUps := state.cleanUps
		state.L.Unlock()
		for _, cleanUp := range cleanUps {
			cleanUp()
		}
		for state.L.Lock(); state.holds > 0; {
			state.Wait()
		}
		stop()
		os.Exit(Status)
	})
	return ctx
}
