package experiments

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/models"
)

// panelOf has a row for each list of its subjects' right answers out of n. The rows are named a, b and so on.
func panelOf(t *testing.T, n, folds int, right ...[]int) panel {
	t.Helper()
	rows := map[string]*readRow{}
	for i, counts := range right {
		p := &Predictions{Labels: Labels{Classes: []string{"no", "yes"}}}
		row := &readRow{predictions: p}
		for k := range folds {
			row.cells = append(row.cells, &Cell{CellName: CellName{Fold: fmt.Sprint(k)}})
		}
		for subject, count := range counts {
			p.Recordings = append(p.Recordings, Origin{Subject: string(rune('A' + subject))})
			fold := &row.cells[subject%folds].Test
			fold.Recordings, fold.Recording = p.Recordings, append(fold.Recording, subject)
			for w := range n {
				yes := float64(w % 2)
				if w >= count {
					yes = 1 - yes
				}
				p.Recording, p.Truth, p.Probabilities = append(p.Recording, subject), append(p.Truth, w%2), append(p.Probabilities, []float64{1 - yes, yes})
			}
		}
		rows[string(rune('a'+i))] = row
	}
	return fatal.Must[panel](t)(subjectPanel(rows, Accuracy))
}

// The references are SciPy's one-sided ttest_1samp of the subjects' differences
// against the bound, and its two-sided interval.
func TestEffectsAgreeWithSciPy(t *testing.T) {
	p := panelOf(t, 100, 1, []int{90, 72, 85, 60, 95, 78}, []int{80, 70, 60, 55, 70, 79}, []int{70, 65, 50, 52, 61, 60})
	a, b := Mean("a"), Mean("b")
	for _, c := range []struct {
		part Part
		want [3]float64
	}{
		{Beats(0, a, b)[0], [3]float64{0.0325390658, -0.0100216744, 0.2300216744}},
		{NoWorse(0.02, b, a)[0], [3]float64{0.9440822774, -0.2300216744, 0.0100216744}},
		{Beats(0.1, a, Mean("others", "b", "c"))[0], [3]float64{0.1400760262, 0.0363395154, 0.2769938179}},
		{AtLeast(0.7, a)[0], [3]float64{0.0568226432, -0.0342293413, 0.2342293413}},
		{About(0.75, 0.1, a)[1], [3]float64{0.1911367307, -0.0842293413, 0.1842293413}},
	} {
		if e := p.effect(c.part); !(math.Abs(e.P-c.want[0])+math.Abs(e.Low-c.want[1])+math.Abs(e.High-c.want[2]) < 1e-8) {
			t.Errorf("got %+v, want %v", e, c.want)
		}
	}
}

// The reference is SciPy's ttest_rel(alternative="greater") of the folds' early accuracies.
func TestSpeedIsOfTheFirstQuarterAndAgreesWithSciPy(t *testing.T) {
	row := func(steps int, early ...float64) *readRow {
		r := &readRow{predictions: &Predictions{Labels: Labels{Truth: make([]int, 1000)}}}
		for fold, accuracy := range early {
			r.cells = append(r.cells, &Cell{CellName: CellName{Fold: fmt.Sprint(fold)}, History: &models.History{Steps: steps, Curve: []models.Point{
				{Step: 10, ValidationAccuracy: accuracy - 0.1}, {Step: 20, ValidationAccuracy: accuracy + 0.1}, {Step: 30, ValidationAccuracy: 1 - accuracy},
			}}})
		}
		return r
	}
	rows := map[string]*readRow{"a": row(80, 0.8, 0.7, 0.75, 0.9, 0.85), "b": row(160, 0.7, 0.65, 0.6, 0.88, 0.7)}
	if e := fatal.Must[panel](t)(speedPanel(rows)).effect(Beats(0, Mean("a"), Mean("b"))[0]); !(math.Abs(e.P-0.0114918039)+math.Abs(e.Value-0.094) < 1e-8) {
		t.Errorf("got %+v", e)
	}
	rows["b"] = row(80, 0.7, 0.65)
	if _, err := speedPanel(rows); err == nil {
		t.Error("rows of other folds were paired")
	}
}

// A family is five claims about rows that differ only by the gain of the first claim's first row.
type family struct {
	subjects, folds int
	noise, gain     float64 // in log odds: each training's deviation, and the real gain
}

// shares returns how often any claim was decided, and how often the first held.
func (f family) shares(t *testing.T, rng *rand.Rand) (decided, found float64) {
	const runs, windows = 300, 20
	// Half of all windows are called right, since every draw is symmetric about even odds.
	a, b, c := Mean("a"), Mean("b"), Mean("c")
	claims := [][]Part{Beats(0, a, b), Beats(0, b, c), Beats(0, c, Mean("d"), Mean("e")), AtLeast(0.5, b), About(0.7, 0.2, c)}
	for range runs {
		right := make([][]int, 5)
		for row := range right {
			right[row] = make([]int, f.subjects)
		}
		noise := make([]float64, len(right)*f.folds)
		for i := range noise {
			noise[i] = f.noise * rng.NormFloat64()
		}
		for s := range f.subjects {
			ease := rng.NormFloat64()
			for row := range right {
				odds := ease + noise[row*f.folds+s%f.folds]
				if row == 0 {
					odds += f.gain
				}
				for range windows {
					if rng.Float64() < 1/(1+math.Exp(-odds)) {
						right[row][s]++
					}
				}
			}
		}
		p, r := panelOf(t, windows, f.folds, right...), Result{}
		for _, parts := range claims {
			j := &Judgement{FamilySize: len(claims)}
			for _, part := range parts {
				j.Effects = append(j.Effects, p.effect(part))
			}
			r.Scores = append(r.Scores, Score{Judgement: j})
		}
		r.judge()
		for _, s := range r.Scores {
			if s.Judgement.Verdict != Undecided {
				decided += 1.0 / runs
				break
			}
		}
		if r.Scores[0].Judgement.Verdict == Holds {
			found += 1.0 / runs
		}
	}
	return decided, found
}

// With no gain, every claim lies on its bound, so any verdict is a false alarm.
func TestClaimsRaiseFewAlarmsAndGainsAreFound(t *testing.T) {
	for _, f := range []family{
		{5, 5, 0.3, 0}, {10, 5, 0, 0}, {10, 5, 0.3, 0}, {30, 5, 0, 0}, {30, 5, 0.3, 0}, {30, 5, 1, 0},
		{10, 5, 0, 1.5}, {30, 5, 0, 1},
	} {
		decided, found := f.shares(t, seed.Rand(100, fmt.Sprint(f)))
		t.Logf("%+v: any verdict in %.1f%%, the first holds in %.1f%%", f, 100*decided, 100*found)
		// Two standard errors of 300 runs are 2.5%.
		if f.gain == 0 && decided > falseAlarmRate+0.025 || f.gain > 0 && found < 0.8 {
			t.Errorf("%+v: any verdict in %.1f%%, the first holds in %.1f%%", f, 100*decided, 100*found)
		}
	}
}

// This is why such a claim gets no verdict.
func TestOneSplitMistakesChanceForAnEffect(t *testing.T) {
	decided, _ := family{30, 1, 0.3, 0}.shares(t, seed.Rand(100))
	t.Logf("any verdict in %.1f%%", 100*decided)
	if decided < 4*falseAlarmRate {
		t.Errorf("only %.1f%% of families had a false alarm, so the warning may no longer be needed", 100*decided)
	}
}
