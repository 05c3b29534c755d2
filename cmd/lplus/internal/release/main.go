// Command release builds the archives of lplus. Run it at the root of the module:
//
//	go run ./cmd/lplus/internal/release v1.2.3
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/files"
)

var (
	output    = flag.String("o", "dist", "the `folder` for the archives")
	platforms = flag.String("platforms", "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64", "what to build for")
)

func main() {
	if flag.Parse(); flag.NArg() != 1 || !regexp.MustCompile(`^v\d[\w.+-]*$`).MatchString(flag.Arg(0)) {
		fmt.Fprintln(os.Stderr, "usage: go run ./cmd/lplus/internal/release [-o FOLDER] [-platforms OS/ARCH,...] vVERSION")
		os.Exit(2)
	}
	for platform := range strings.SplitSeq(*platforms, ",") {
		system, arch, _ := strings.Cut(platform, "/")
		if err := release(flag.Arg(0), system, arch); err != nil {
			fmt.Fprintf(os.Stderr, "release: %s: %v\n", platform, err)
			os.Exit(1)
		}
	}
}

func release(version, system, arch string) error {
	temp, err := os.MkdirTemp("", "release-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(temp)
	name := fmt.Sprintf("lplus-%s-%s-%s", version, system, arch)
	folder := filepath.Join(temp, name)
	readme, err := os.ReadFile("README.md")
	if err != nil {
		return err
	}
	if err := errors.Join(os.CopyFS(filepath.Join(folder, "docs"), os.DirFS("docs")), os.WriteFile(filepath.Join(folder, "README.md"), readme, 0o644)); err != nil {
		return err
	}
	build := exec.Command("go", "build", "-trimpath", "-ldflags=-s -w -X main.version="+version, "-o", folder, "./cmd/lplus")
	build.Env, build.Stderr = append(os.Environ(), "GOOS="+system, "GOARCH="+arch, "CGO_ENABLED=0"), os.Stderr
	if err := build.Run(); err != nil {
		return err
	}
	var archive bytes.Buffer
	if system == "windows" {
		w := zip.NewWriter(&archive)
		name, err = name+".zip", errors.Join(w.AddFS(os.DirFS(temp)), w.Close())
	} else {
		compressed := gzip.NewWriter(&archive)
		w := tar.NewWriter(compressed)
		name, err = name+".tar.gz", errors.Join(w.AddFS(os.DirFS(temp)), w.Close(), compressed.Close())
	}
	if err != nil {
		return err
	}
	path := filepath.Join(*output, name)
	fmt.Println(path)
	return files.Write(files.File{Path: path, Text: archive.Bytes()})
}
