//go:build !unix

package toolchain

import (
	"context"
	"os/exec"
)

// command returns a process that ends when ctx is done. The console passes Ctrl-C to its children.
func command(ctx context.Context, name string, args ...string) *exec.Cmd {
	return exec.CommandContext(ctx, name, args...)
}
