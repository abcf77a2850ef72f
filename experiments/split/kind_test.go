package split

import (
	"fmt"
	"testing"

	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/internal/seed"
)

func TestUnseenKindsAreTestedOnceAndNeverTrainedOn(t *testing.T) {
	l := &Labels{Classes: []string{"no"}}
	for i := range 60 { // every third subject has one recording of the new kind
		kind := "old"
		if i%6 == 1 {
			kind = "new"
		}
		l.Recordings = append(l.Recordings, Origin{Subject: fmt.Sprint(i / 2), Kind: kind})
		l.Recording, l.Truth = append(l.Recording, i), append(l.Truth, 0)
	}
	var tested, validated, trained [60]int
	for _, f := range fatal.Must[[]Fold](t)(UnseenKinds{"new"}.Folds(l, true, seed.Rand(100))) {
		for counts, windows := range map[*[60]int][]int{&tested: f.Test, &validated: f.Validation, &trained: f.Train} {
			for _, w := range windows {
				counts[w]++
			}
		}
	}
	for w := range tested {
		want := [3]int{0, 1, 4}
		if w%6 < 2 {
			want = [3]int{1, 0, 0}
		}
		if got := [3]int{tested[w], validated[w], trained[w]}; got != want {
			t.Errorf("window %d is tested, validated and trained on %v times, want %v", w, got, want)
		}
	}
	if _, err := (UnseenKinds{"none"}).Folds(l, true, seed.Rand(100)); err == nil {
		t.Error("a kind that no recording has made a split")
	}
}
