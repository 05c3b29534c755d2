package neovim

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lambdaplus-lang/lambdaplus/internal/testing/gotest"
)

const sums = `import "math"

// sums adds up.
def sums (xs: []float64) =
  for _, x := range xs with {
    total = 0.0 then total + x,
    roots = 0.0 then roots + float64 (len "😀é") * math.Sqtr x,
  }

export def total   : []float64 -> float64=sums.total
`

func TestATourInNeovim(t *testing.T) {
	gotest.SkipIfShort(t, "it builds the command")
	if _, err := exec.LookPath("nvim"); err != nil {
		t.Skip("Neovim is not installed")
	}
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "sums.lp"), []byte(sums), 0o666))
	built, err := exec.Command("go", "build", "-o", folder, "../../cmd/lplus").CombinedOutput()
	require.NoError(t, err, "%s", built)

	here, _ := os.Getwd()
	editor := exec.Command("nvim", "--headless", "-n", "-i", "NONE", "-u", filepath.Join(here, "lambdaplus.lua"), "-S", filepath.Join(here, "tour.lua"))
	editor.Dir, editor.Env = folder, append(os.Environ(), "PATH="+folder+string(os.PathListSeparator)+os.Getenv("PATH"))
	said, err := editor.Output()
	require.NoError(t, err)
	assert.Equal(t, `error: Sqtr there is no "Sqtr" in the package math; did you mean "Sqrt"?
faded: roots = 0.0 then roots + float64 (len "😀é") * math.Sqrt x, total does not need this
hover: `+"```lp sums : []float64 -> {total: float64, roots: float64} ```"+` sums adds up.
references: 2
definition: sqrt.go
completion: Hypot
symbols: 2
formatted: export def total : []float64 -> float64 = sums.total
`, string(said))
}
