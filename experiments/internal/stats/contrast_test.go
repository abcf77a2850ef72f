package stats

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/respbench/respbench/experiments/split"
	"github.com/respbench/respbench/internal/seed"
)

// sampleOf has each subject's windows right so many times out of n. Subjects are dealt into the folds in turn.
func sampleOf(right []int, n, folds int) Sample {
	p, probabilities := &split.Labels{Classes: []string{"no", "yes"}}, [][]float64(nil)
	answers := [][]float64{{1, 0}, {0, 1}}
	s := Sample{Folds: make([][]int, folds)}
	for subject, r := range right {
		p.Recordings = append(p.Recordings, split.Origin{Subject: string(rune('A' + subject))})
		s.Folds[subject%folds] = append(s.Folds[subject%folds], subject)
		for w := range n {
			called := w % 2
			if w >= r {
				called = 1 - called
			}
			p.Recording, p.Truth, probabilities = append(p.Recording, subject), append(p.Truth, w%2), append(probabilities, answers[called])
		}
	}
	s.Evidence = NewEvidence(p, probabilities)
	return s
}

func tested(a, b Sample, paired bool) *Contrast {
	c := NewContrast(a, b, Accuracy, Accuracy, paired)
	TestTogether([]*Contrast{c})
	return c
}

// With equal windows for each subject and one fold, the tests are Student's and Welch's.
// The references are from SciPy's ttest_rel and ttest_ind(equal_var=False).
func TestDifferenceAgreesWithSciPy(t *testing.T) {
	a, b := sampleOf([]int{90, 72, 85, 60, 95, 78}, 100, 1), sampleOf([]int{80, 70, 60, 55, 70, 79}, 100, 1)
	for paired, want := range map[bool][3]float64{true: {0.0650781315, -0.2300216744, 0.0100216744}, false: {0.1297637032, -0.2588596911, 0.0388596911}} {
		if d := tested(a, b, paired); math.Abs(d.P-want[0])+math.Abs(d.Low-want[1])+math.Abs(d.High-want[2]) > 1e-8 {
			t.Errorf("paired %v: got %+v, want %v", paired, d, want)
		}
	}
}

func TestFewWindowsOrSubjectsProveNothing(t *testing.T) {
	if d := tested(sampleOf([]int{9, 9, 9}, 10, 1), sampleOf([]int{8, 8, 8}, 10, 1), true); d.P < 0.1 {
		t.Errorf("three subjects who each lose a window give %+v", d)
	}
	if d := tested(sampleOf([]int{100}, 100, 1), sampleOf([]int{0}, 100, 1), true); !math.IsNaN(d.P) {
		t.Errorf("one subject gives %+v", d)
	}
}

func TestHolm(t *testing.T) {
	all := []*float64{new(0.04), new(math.NaN()), new(0.01), new(0.03), new(0.6)}
	Holm(all)
	for i, want := range []float64{0.09, math.NaN(), 0.04, 0.09, 0.6} {
		if fmt.Sprintf("%.6f", *all[i]) != fmt.Sprintf("%.6f", want) {
			t.Errorf("p-value %d is %v, want %v", i, *all[i], want)
		}
	}
}

const falseAlarmRate = 0.05

// A trial draws subjects who differ widely, and trainings that differ by chance.
type trial struct {
	subjects, folds int
	paired          bool
	noise, shift    float64 // in log odds: each training's deviation, and B's real gain
}

// alarms returns the share of comparisons of 20 rows in which any changed; the shift is in the first.
func (c trial) alarms(rng *rand.Rand) float64 {
	const comparisons, windows = 200, 20
	draw := func(n int, deviation float64) []float64 {
		x := make([]float64, n)
		for i := range x {
			x[i] = deviation * rng.NormFloat64()
		}
		return x
	}
	test := func(ease []float64, shift float64) Sample {
		noise, right := draw(c.folds, c.noise), make([]int, c.subjects)
		for s := range right {
			chance := 1 / (1 + math.Exp(-1.5-shift-ease[s]-noise[s%c.folds]))
			for range windows {
				if rng.Float64() < chance {
					right[s]++
				}
			}
		}
		return sampleOf(right, windows, c.folds)
	}
	alarms := 0.0
	for range comparisons {
		var all []*float64
		var alike []*Contrast
		for row := range 20 {
			ease := draw(c.subjects, 1)
			a, shift := test(ease, 0), 0.0
			if !c.paired {
				ease = draw(c.subjects, 1)
			}
			if row == 0 {
				shift = c.shift
			}
			d := NewContrast(a, test(ease, shift), Accuracy, Accuracy, c.paired)
			alike, all = append(alike, d), append(all, &d.P)
		}
		TestTogether(alike)
		Holm(all)
		for _, p := range all {
			if *p < falseAlarmRate {
				alarms++
				break
			}
		}
	}
	return alarms / comparisons
}

func TestNoiseRaisesFewAlarmsAndChangesAreFound(t *testing.T) {
	for _, c := range []trial{
		{4, 4, true, 0.3, 0}, {8, 1, true, 0, 0}, {30, 5, true, 0, 0}, {30, 5, true, 0.3, 0}, {8, 1, false, 0, 0}, {30, 5, false, 0.3, 0},
		{30, 5, true, 0, -1}, {30, 5, false, 0, -2},
	} {
		got := c.alarms(seed.Rand(0, fmt.Sprint(c)))
		t.Logf("%+v: alarms in %.1f%%", c, 100*got)
		// Two standard errors of 200 comparisons are 3%.
		if c.shift == 0 && got > falseAlarmRate+0.03 || c.shift != 0 && got < 0.8 {
			t.Errorf("%+v: alarms in %.1f%% of comparisons", c, 100*got)
		}
	}
}
