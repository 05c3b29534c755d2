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

var held sync.RWMutex

// Hold keeps an interrupt from ending the process until release is called. It must not be nested.
func Hold() (release func()) {
	held.RLock()
	return held.RUnlock
}

// Watch returns a context that an interrupt cancels. The process then ends as soon as nothing holds it.
func Watch() context.Context {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	context.AfterFunc(ctx, func() {
		held.Lock()
		stop()
		os.Exit(Status)
	})
	return ctx
}
