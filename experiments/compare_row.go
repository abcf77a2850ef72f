package experiments

import (
	"cmp"
	"slices"

	"github.com/respbench/respbench/experiments/internal/stats"
)

// A cellPair is the cells of one name in two folders.
type cellPair struct {
	files   [2]string
	seconds [2]float64
	same    bool
}

// compareRows compares a row of two folders, of which one may lack it. It
// leaves the tests to [Comparison.judge].
func compareRows(a, b *storedRow) (RowChange, []cellPair, error) {
	named := cmp.Or(a, b)
	c := RowChange{Model: named.Model, Variant: named.Variant, Protocol: named.Protocol, Outcome: Unmatched}
	var readA, readB *readRow
	var errA, errB error
	if a != nil {
		if readA, errA = readRowOf(a.folder, a.plannedRow); errA == nil {
			c.A, c.NotesA = &a.table.Heading, readA.notes
		}
	}
	if b != nil {
		if readB, errB = readRowOf(b.folder, b.plannedRow); errB == nil {
			c.B, c.NotesB = &b.table.Heading, readB.notes
		}
	}
	if c.A == nil || c.B == nil {
		return c, nil, cmp.Or(errA, errB)
	}
	var err error
	switch pa, pb := readA.predictions, readB.predictions; {
	case !readA.complete() || !readB.complete():
		c.Outcome = Incomplete
	case slices.Equal(a.Findings, b.Findings) && pa.Equal(pb):
		c.Outcome = Identical
	case pa == nil || pb == nil || !slices.Equal(pa.Classes, pb.Classes):
		c.Outcome = Untestable
	default:
		metrics := []Metric{Accuracy, BalancedAccuracy}
		if slices.Contains(a.table.makingOf(a.Earlier).Metrics, AUC) && len(pa.Classes) == 2 {
			metrics = append(metrics, AUC)
		}
		err = c.contrast(newSample(a, readA), newSample(b, readB), metrics)
	}
	return c, pairCells(readA, readB), err
}

// contrast measures a row whose predictions differ. It is untestable until a test succeeds.
func (c *RowChange) contrast(a, b stats.Sample, metrics []Metric) error {
	// Each seed and world draws its own simulated people, and gives them the same names.
	strangers := c.A.Data == Simulated && (c.A.Seed != c.B.Seed || c.A.World != c.B.World)
	c.Paired = !strangers && slices.Equal(a.Subjects, b.Subjects)
	c.SubjectsA, c.SubjectsB = len(a.Subjects), len(b.Subjects)
	c.OneTraining = len(a.Folds) < 2 || len(b.Folds) < 2
	c.Outcome = Untestable
	for _, m := range metrics {
		ofA, errA := m.single(a.Evidence)
		ofB, errB := m.single(b.Evidence)
		if err := cmp.Or(errA, errB); err != nil {
			return err
		}
		c.Differences, c.contrasts = append(c.Differences, Difference{Metric: m}), append(c.contrasts, stats.NewContrast(a, b, ofA, ofB, c.Paired))
	}
	return nil
}

// newSample takes a complete row. Its folds are those of its first member.
func newSample(row *storedRow, read *readRow) stats.Sample {
	s := stats.Sample{Evidence: evidenceOf(read.predictions)}
	for _, c := range read.cells[len(row.Evidence):][:len(row.Cells[0])] {
		var fold []int
		for _, r := range c.Test.Recording {
			subject, _ := slices.BinarySearch(s.Subjects, c.Test.Recordings[r].Subject)
			fold = append(fold, subject)
		}
		s.Folds = append(s.Folds, slices.Compact(slices.Sorted(slices.Values(fold))))
	}
	slices.SortFunc(s.Folds, slices.Compare)
	return s
}

func pairCells(a, b *readRow) []cellPair {
	place := map[CellName]int{}
	for k, c := range b.cells {
		place[c.CellName] = k
	}
	var pairs []cellPair
	for i, c := range a.cells {
		if k, ok := place[c.CellName]; ok {
			pairs = append(pairs, cellPair{
				files:   [2]string{a.files[i], b.files[k]},
				seconds: [2]float64{c.TrainSeconds, b.cells[k].TrainSeconds},
				same:    c.Test.Equal(&b.cells[k].Test),
			})
		}
	}
	return pairs
}
