//go:build unix

package install

import (
	"fmt"
	"go/importer"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus/frontend"
	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
)

// shell runs commands in a folder that they can change.
type shell struct {
	t      *testing.T
	folder string
	env    []string
}

func (s *shell) run(command string) string {
	cmd := exec.Command("sh", "-ec", command+"\npwd")
	cmd.Dir, cmd.Env = s.folder, append(os.Environ(), s.env...)
	var errs strings.Builder
	cmd.Stderr = &errs
	out, err := cmd.Output()
	require.NoError(s.t, err, "%s\n%s%s", command, out, &errs)
	lines := strings.Split(strings.TrimSpace(string(out)), "\n")
	s.folder = lines[len(lines)-1]
	return strings.Join(lines[:len(lines)-1], "\n")
}

var (
	block     = regexp.MustCompile("(?s)([^\n]*)\n\n```(\\w+)\n(.*?)```")
	savedAs   = regexp.MustCompile("`([\\w.]+\\.(?:lp|go))`:$")
	takenFrom = regexp.MustCompile(`\]\(([\w./]+\.(?:lp|go))\)`)
	timings   = regexp.MustCompile(`(?m)^(time|bytes allocated|allocations|against Go|over naive) .*$| +`)
)

func readPage(t *testing.T, page string) string {
	text, err := os.ReadFile(filepath.Join(gotest.Root(), page))
	require.NoError(t, err)
	return string(text)
}

// follow saves the files that a page says to save, runs its console blocks, and compares what they print.
func (s *shell) follow(page string) {
	commands := 0
	for _, match := range block.FindAllStringSubmatch(readPage(s.t, page), -1) {
		lead, language, text := match[1], match[2], match[3]
		if name := savedAs.FindStringSubmatch(lead); name != nil {
			require.NoError(s.t, os.WriteFile(filepath.Join(s.folder, name[1]), []byte(text), 0o666))
		}
		if language != "console" {
			continue
		}
		for _, step := range strings.Split("\n"+text, "\n$ ")[1:] {
			command, want, _ := strings.Cut(step, "\n")
			got := s.run(command)
			if commands++; !strings.HasSuffix(command, "lplus version") {
				assert.Equal(s.t, timings.ReplaceAllString(strings.TrimSpace(want), " "), timings.ReplaceAllString(got, " "), "%s: %s", page, command)
			}
		}
	}
	assert.Positive(s.t, commands, page)
}

func TestInstallAndFollowTheDocs(t *testing.T) {
	gotest.SkipIfShort(t, "clones the project, and builds it several times")
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip("this needs git")
	}
	// A user's go mod tidy also reads the tests of our dependencies, which building does not fetch.
	(&shell{t: t, folder: gotest.Root()}).run("go mod tidy -diff")
	home, err := filepath.EvalSymlinks(t.TempDir())
	require.NoError(t, err)
	bin := filepath.Join(home, "bin")
	s := &shell{t: t, folder: home, env: []string{
		"GOPROXY=off", "GOSUMDB=off", "GOWORK=off", "GOBIN=" + bin, "PATH=" + bin + string(os.PathListSeparator) + os.Getenv("PATH"),
		"CHECKOUT=" + gotest.Root(), "GIT_CONFIG_GLOBAL=" + os.DevNull,
	}}
	at := func(t *testing.T, folder string) *shell { return &shell{t, filepath.Join(home, folder), s.env} }
	s.run(`git init -q origin && git -C origin --work-tree "$CHECKOUT" add -A && git -C origin -c user.name=test -c user.email= commit -qm all`)
	s.run(`git clone -q "file://$PWD/origin" lambdaplus`)

	t.Run("from a git URL", func(t *testing.T) {
		clone := at(t, "lambdaplus")
		clone.follow("README.md")
		clone.follow("docs/commands.md")
		clone.follow("docs/paper.md")
		assert.Empty(t, clone.run("git status --porcelain"), "go generate changed a committed file")
		assert.Regexp(t, `^lplus v\d`, at(t, "").run("bin/lplus version"))
	})
	t.Run("as a go tool", func(t *testing.T) { at(t, "").follow("docs/tutorial.md") })
	t.Run("from a release archive", func(t *testing.T) {
		at(t, "lambdaplus").run(fmt.Sprintf("go run ./cmd/lplus/internal/release -o ../dist -platforms %s/%s v9.8.7", runtime.GOOS, runtime.GOARCH))
		user := at(t, "dist")
		user.run("tar xzf lplus-v9.8.7-*.tar.gz && mv lplus-v9.8.7-*/lplus . && cp ../lambdaplus/examples/divmod/divmod.lp .")
		assert.Contains(t, user.run("./lplus version"), "lplus v9.8.7 ")
		assert.Equal(t, "3", user.run("./lplus run divmod.lp -e 'div 17 5'"))
		assert.Equal(t, "3", user.run(`go mod init app && ./lplus build divmod.lp --standalone --package main &&
			echo 'package main; import "fmt"; func main() { fmt.Println(Div(LpN(17), LpN(5))) }' > main.go && go run .`))
	})
}

// A block that links to a file is an excerpt of it. Any other .lp block is a whole program.
func TestCodeInTheDocsIsTrue(t *testing.T) {
	pages, _ := filepath.Glob(filepath.Join(gotest.Root(), "docs", "*.md"))
	for _, page := range append(pages, filepath.Join(gotest.Root(), "README.md")) {
		page, _ = filepath.Rel(gotest.Root(), page)
		for _, match := range block.FindAllStringSubmatch(readPage(t, page), -1) {
			lead, language, text := match[1], match[2], match[3]
			if link := takenFrom.FindStringSubmatch(lead); link != nil && language != "console" {
				assert.Contains(t, readPage(t, filepath.Join(filepath.Dir(page), link[1])), text, page)
			} else if language == "lp" {
				_, err := frontend.CheckWith(frontend.Options{Importer: importer.Default()}, frontend.Source{Name: page, Text: []byte(text)})
				assert.NoError(t, err)
			}
		}
		for _, link := range regexp.MustCompile(`\]\(([^):# ]+)[)#]`).FindAllStringSubmatch(readPage(t, page), -1) {
			_, err := os.Stat(filepath.Join(gotest.Root(), filepath.Dir(page), link[1]))
			assert.NoError(t, err, page)
		}
	}
}
