package experiments

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"
)

// A toy input names its recording and start, and four recordings are one subject's.
func subjectsOf(x [][]float32) map[int]bool {
	set := map[int]bool{}
	for _, v := range x {
		set[int(v[1])/4] = true
	}
	return set
}

func samplesOf(x [][]float32) map[int]bool {
	set := map[int]bool{}
	for _, v := range x {
		for k := range 5 {
			set[int(v[1])*toySeconds+int(v[2])+k] = true
		}
	}
	return set
}

func overlap(a, b map[int]bool) bool {
	return slices.ContainsFunc(slices.Collect(maps.Keys(a)), func(k int) bool { return b[k] })
}

func TestSubjectProtocolLeaksNothing(t *testing.T) {
	for subjects := 3; subjects <= 23; subjects += 2 {
		for _, oneSplit := range []bool{false, true} {
			row := toyRow("", spy{})
			row.Source, row.Validate = toySource{subjects, 1}, true
			mustRun(t, Runner{Seed: uint64(subjects)}, Selection{Protocol: Subject}, toy(Table{Name: "t", Rows: []Row{row}, OneSplit: oneSplit}))
			cells, tested := fitted(), 0
			for _, s := range cells {
				sides := [][][]float32{s.training.Train.X, s.training.Validation.X, s.tested}
				for i, a := range sides {
					b := sides[(i+1)%3]
					if len(a) == 0 || overlap(subjectsOf(a), subjectsOf(b)) || overlap(samplesOf(a), samplesOf(b)) {
						t.Errorf("%d subjects: side %d is empty or shares a subject or sample with the next", subjects, i)
					}
				}
				if groups := len(slices.Compact(slices.Sorted(slices.Values(s.training.Train.Groups)))); groups != len(subjectsOf(sides[0])) {
					t.Errorf("%d groups for %d training subjects", groups, len(subjectsOf(sides[0])))
				}
				tested += len(subjectsOf(s.tested))
			}
			want := 5
			if subjects < 10 {
				want = subjects
			}
			if !oneSplit && (len(cells) != want || tested != subjects) {
				t.Errorf("%d subjects: %d folds tested %d, want %d folds that test each once", subjects, len(cells), tested, want)
			}
		}
	}
}

// With no signal, only a leak can score. That the paper's split does shows that the check can fail.
func TestOnlyThePaperProtocolProfitsFromOverlap(t *testing.T) {
	row := toyRow("", spy{})
	row.Source = toySource{40, 0}
	scores := mustRun(t, Runner{}, Selection{}, toyOf(row))[0].Scores
	paper, subject := scores[0].Figure(Accuracy), scores[1].Figure(Accuracy)
	if paper.Value < 0.9 || subject.Low > 0.5 || subject.High < 0.5 {
		t.Errorf("paper %+v, subject %+v: want over 0.9, and chance", paper, subject)
	}
}

func TestShuffledLabelsScoreAtChance(t *testing.T) {
	honest, shuffled := toyRow("honest", spy{}), toyRow("shuffled", spy{})
	honest.Source, shuffled.Source, shuffled.Features = toySource{40, 6}, toySource{40, 6}, toyFeatures{Shuffle: true}
	for _, s := range mustRun(t, Runner{}, Selection{}, toyOf(honest, shuffled))[0].Scores {
		got := s.Figure(BalancedAccuracy).Value
		if s.Variant == "honest" && got < 0.9 || s.Variant == "shuffled" && math.Abs(got-0.5) > 3*0.5/math.Sqrt(float64(s.Windows)) {
			t.Errorf("%s labels under %s score %.3f", s.Variant, s.Protocol, got)
		}
	}
}

func TestFractionsAreNestedAndShareTheirTestSide(t *testing.T) {
	var rows []Row
	for _, fraction := range []float64{0.001, 0.1, 0.5, 1} {
		row := toyRow(fmt.Sprint(fraction), spy{})
		row.Fraction = fraction
		rows = append(rows, row)
	}
	mustRun(t, Runner{}, Selection{Protocol: Subject}, toy(Table{Name: "t", Rows: rows, OneSplit: true}))
	cells := fitted()
	slices.SortFunc(cells, func(a, b *spy) int { return len(a.training.Train.X) - len(b.training.Train.X) })
	for i, want := range []int{2, 51, 256, 512} { // eight subjects of 64 windows
		train := cells[i].training.Train
		if len(train.X) != want || !slices.Contains(train.Y, 0) || !slices.Contains(train.Y, 1) {
			t.Errorf("fraction %s has classes %v, want %d windows of both", rows[i].Variant, train.Y, want)
		}
		larger := cells[min(i+1, 3)]
		for _, x := range train.X {
			if !slices.ContainsFunc(larger.training.Train.X, func(y []float32) bool { return slices.Equal(x, y) }) {
				t.Fatalf("fraction %s is no part of the next", rows[i].Variant)
			}
		}
		if !slices.EqualFunc(cells[i].tested, larger.tested, slices.Equal) {
			t.Errorf("fraction %s has a test side of its own", rows[i].Variant)
		}
	}
}

func TestPaperSplits(t *testing.T) {
	for _, c := range []struct {
		split    Split
		validate bool
		want     [3]int // of 768 windows
	}{
		{RandomSplit{Train: 0.375, Validation: 0.125}, true, [3]int{288, 96, 384}},
		{RandomSplit{Train: 0.375, Validation: 0.125}, false, [3]int{384, 0, 384}},
		{RandomSplit{Train: 0.75, ValidateOnTest: true}, true, [3]int{576, 192, 192}},
		{RecordingSplit{Test: 0.25}, true, [3]int{576, 192, 192}},
		{RecordingSplit{Test: 0.25, Unseen: []string{"fan"}}, false, [3]int{288, 0, 480}},
	} {
		row := toyRow("", spy{})
		row.Validate = c.validate
		mustRun(t, Runner{}, Selection{Protocol: Paper}, toy(Table{Name: "t", Rows: []Row{row}, Paper: c.split}))
		s := fitted()[0]
		if got := [3]int{len(s.training.Train.X), len(s.training.Validation.X), len(s.tested)}; got != c.want {
			t.Errorf("%+v gives sides of %v, want %v", c.split, got, c.want)
		}
		if _, whole := c.split.(RecordingSplit); whole == overlap(samplesOf(s.training.Train.X), samplesOf(s.tested)) {
			t.Errorf("%+v: only a random split should share samples", c.split)
		}
	}
}

func TestPaperThatSplitsBySubjectIsTrainedOnce(t *testing.T) {
	scores := mustRun(t, Runner{}, Selection{}, toy(Table{Name: "t", Rows: []Row{toyRow("", spy{})}, Paper: SubjectFolds{}}))[0].Scores
	if n := len(fitted()); n != 5 || len(scores) != 2 || scores[0].Figure(Accuracy).Value != scores[1].Figure(Accuracy).Value {
		t.Errorf("%d cells gave %+v", n, scores)
	}
}
