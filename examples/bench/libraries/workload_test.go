package main

import "testing"

func TestEveryWayGivesTheAnswerAndTheGeneratedOneAllocatesNoMore(t *testing.T) {
	for _, size := range []int{4, 7, 8, 9, 30_001} {
		for _, w := range all(newData(size)) {
			if err := w.check(); err != nil {
				t.Errorf("at %d: %v", size, err)
			}
			if got, most := w.generated.run.Allocations(), w.obvious.run.Allocations(); got > most {
				t.Errorf("at %d: %s allocates %v times, and the obvious loop %v", size, w.name, got, most)
			}
		}
	}
}
