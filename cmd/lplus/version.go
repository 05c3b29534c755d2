package main

import (
	"cmp"
	"fmt"
	"runtime"
	"runtime/debug"
)

// version is set by the linker in a release archive.
var version string

type versionCommand struct{}

func (versionCommand) Help() string {
	return `Example:

	lplus version`
}

func (versionCommand) Run() error {
	name := version
	if info, ok := debug.ReadBuildInfo(); name == "" && ok && info.Main.Version != "(devel)" {
		name = info.Main.Version
	}
	fmt.Printf("lplus %s %s %s/%s\n", cmp.Or(name, development), runtime.Version(), runtime.GOOS, runtime.GOARCH)
	return nil
}

// development is the version of a build that no tag or release names.
const development = "v0.1.0-dev"
