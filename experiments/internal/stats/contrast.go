package stats

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// A Sample is one side of a comparison.
type Sample struct {
	*Evidence
	Folds [][]int // the subjects that each training was tested on, as indices into Subjects
}

// A Contrast is the difference B − A between two figures, with its test.
type Contrast struct {
	A, B      float64
	Low, High float64 // 95% interval of B − A; NaN until it is tested, or if it cannot be
	P         float64 // two-sided and not adjusted; NaN like the interval

	spreads []spread // independent: one if paired, else one for each side
	windows int      // of the smaller side
}

func untested(a, b float64, windows int, spreads ...spread) *Contrast {
	return &Contrast{A: a, B: b, Low: math.NaN(), High: math.NaN(), P: math.NaN(), spreads: spreads, windows: windows}
}

// NewContrast measures each sample by its own measure, and leaves the test to
// [TestTogether]. If paired is set, a and b must have the same subjects.
func NewContrast(a, b Sample, ofA, ofB Measure, paired bool) *Contrast {
	fa, fb := a.Statistic(ofA), b.Statistic(ofB)
	c := untested(fa(a.Whole().weights), fb(b.Whole().weights), min(len(a.Truth), len(b.Truth)))
	if paired {
		partitions := slices.CompactFunc([][][]int{a.Folds, b.Folds}, func(x, y [][]int) bool { return slices.EqualFunc(x, y, slices.Equal) })
		c.spreads = []spread{newSpread(func(w []float64) float64 { return fb(w) - fa(w) }, len(a.Subjects), partitions...)}
	} else {
		c.spreads = []spread{newSpread(fa, len(a.Subjects), a.Folds), newSpread(fb, len(b.Subjects), b.Folds)}
	}
	return c
}

// AgainstBound tests f, which becomes B, against a bound, which becomes A, by
// Student's t over the units that f weighs. folds holds the units of each
// training. Where the folds vary more than their units explain, the test is over
// the folds, since there are no like contrasts from which to estimate that excess.
func AgainstBound(f Statistic, bound float64, units int, folds [][]int, windows int) *Contrast {
	s := newSpread(f, units, folds)
	if s.byFold > s.bySubject {
		s = spread{bySubject: s.byFold, subjects: s.folds}
	}
	c := untested(bound, f(slices.Repeat([]float64{1}, units)), windows, s)
	c.test(1)
	return c
}

// TestTogether tests contrasts whose trainings are alike, as those of one model
// on one data set are. A few folds estimate the between-fold variance poorly, so
// all share one inflation factor: the mean ratio of that to the between-subject variance.
func TestTogether(alike []*Contrast) {
	var ratios []float64
	for _, c := range alike {
		for _, s := range c.spreads {
			if s.folds > 1 && s.bySubject > 0 {
				ratios = append(ratios, s.byFold/s.bySubject)
			}
		}
	}
	inflation := 1.0
	if ratios != nil {
		inflation = max(1, stat.Mean(ratios, nil))
	}
	for _, c := range alike {
		c.test(inflation)
	}
}

// test is Student's t with Satterthwaite's degrees of freedom. The variance is the
// inflation factor × the between-subject variance, plus any excess that the folds show.
func (c *Contrast) test(inflation float64) {
	var variance, doubt float64
	add := func(part float64, freedom int) { variance, doubt = variance+part, doubt+part*part/float64(freedom) }
	for _, s := range c.spreads {
		add(inflation*s.bySubject, s.subjects-1)
		if excess := s.byFold - inflation*s.bySubject; excess > 0 {
			add(excess, s.folds-1)
		}
	}
	change := c.B - c.A
	if math.IsNaN(variance + change) {
		return
	}
	t := distuv.StudentsT{Sigma: 1, Nu: float64(c.spreads[0].subjects - 1)}
	if doubt > 0 {
		t.Nu = variance * variance / doubt
	}
	// A few subjects may agree exactly by chance. No change is surer than the
	// count of windows behind it makes it, as in McNemar's test.
	deviation := math.Sqrt(max(variance, math.Abs(change)/float64(c.windows)))
	margin := t.Quantile(0.975) * deviation
	c.Low, c.High, c.P = change-margin, change+margin, 1
	if change != 0 {
		c.P = 2 * t.CDF(-math.Abs(change)/deviation)
	}
}

// Holm adjusts, in place, the p-values that are not NaN for their number.
func Holm(all []*float64) {
	tested := slices.DeleteFunc(slices.Clone(all), func(p *float64) bool { return math.IsNaN(*p) })
	slices.SortFunc(tested, func(x, y *float64) int { return cmp.Compare(*x, *y) })
	least := 0.0
	for i, p := range tested {
		least = max(least, min(1, *p*float64(len(tested)-i)))
		*p = least
	}
}
