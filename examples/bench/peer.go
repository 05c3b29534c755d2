package main

import (
	"embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
)

//go:embed peers
var peerSources embed.FS

// peer is the kernels of kernels.lp in another language.
type peer struct {
	name, debianPackage string
	exact               bool     // it has big numbers
	compile             []string // makes ./program
	program             string
}

var allPeers = []peer{
	{name: "GHC Natural", debianPackage: "ghc", exact: true, compile: []string{"ghc", "-O2", "-DNUMBER=Natural", "Kernels.hs", "-o", "program"}},
	{name: "GHC Int", debianPackage: "ghc", compile: []string{"ghc", "-O2", "-DNUMBER=Int", "Kernels.hs", "-o", "program"}},
	{name: "OCaml", debianPackage: "ocaml-nox", compile: []string{"ocamlopt", "-O3", "-I", "+unix", "unix.cmxa", "kernels.ml", "-o", "program"}},
}

// buildPeers compiles, under temp, the peers whose compilers are installed.
func buildPeers(temp string) ([]peer, error) {
	var built []peer
	for i, p := range allPeers {
		if _, err := exec.LookPath(p.compile[0]); err != nil {
			fmt.Printf("%s is left out: %s is not installed (Debian's package is %s).\n", p.name, p.compile[0], p.debianPackage)
			continue
		}
		folder := filepath.Join(temp, strconv.Itoa(i))
		if err := os.CopyFS(folder, peerSources); err != nil {
			return nil, err
		}
		cmd := exec.Command(p.compile[0], p.compile[1:]...)
		cmd.Dir = filepath.Join(folder, "peers")
		if out, err := cmd.CombinedOutput(); err != nil {
			return nil, fmt.Errorf("%s: %w\n%s", p.name, err, out)
		}
		p.program = filepath.Join(cmd.Dir, "program")
		built = append(built, p)
	}
	return built, nil
}

// time returns the nanoseconds for one call, or 0 if the peer cannot run k.
func (p peer) time(k kernel) (nanoseconds float64, err error) {
	if k.needsBigNumbers() && !p.exact {
		return 0, nil
	}
	// OCaml 4 recurses on the system stack, and a million calls do not fit in the usual one.
	out, err := exec.Command("sh", "-c", `ulimit -s "$(ulimit -H -s)"; exec "$0" "$@"`, p.program, k.name, fmt.Sprint(k.size)).CombinedOutput()
	var answer uint64
	if _, scanErr := fmt.Sscan(string(out), &answer, &nanoseconds); err != nil || scanErr != nil || answer != k.answer {
		return 0, fmt.Errorf("%s %d: %s gives %q, not %d", k.name, k.size, p.name, strings.TrimSpace(string(out)), k.answer)
	}
	return nanoseconds, nil
}
