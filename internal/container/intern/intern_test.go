package intern

import (
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestOnlyWhatIsHeldIsKept(t *testing.T) {
	var table Table[int, [4]int]
	get := func(key int) *[4]int { return table.Get(key, func() *[4]int { return &[4]int{key} }) }
	held := get(0)
	for key := range 1000 {
		assert.Equal(t, key, get(key)[0])
	}
	assert.Eventually(t, func() bool {
		runtime.GC()
		table.mutex.Lock()
		defer table.mutex.Unlock()
		return len(table.values) == 1
	}, time.Minute, time.Millisecond)
	assert.Same(t, held, get(0))
}
