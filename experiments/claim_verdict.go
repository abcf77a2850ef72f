package experiments

import (
	"math"
	"slices"

	"github.com/respbench/respbench/experiments/internal/stats"
)

// A Verdict is what the test of a claim found.
type Verdict string

// The verdicts.
const (
	Holds       Verdict = "holds"        // every part is significantly where the claim puts it
	Fails       Verdict = "fails"        // some part is significantly on the other side
	Undecided   Verdict = "undecided"    // neither, or a row has a warning
	NotTestable Verdict = "not testable" // this data cannot decide it
)

// The notes that only claims have. Every note but ReducedRun prevents a verdict.
const (
	ReducedRun  Note = "reduced"   // the profile is not the full one
	OneTraining Note = "one-split" // each row was trained once, so an effect cannot be told from the variance between trainings
)

// ClaimEffect is the family of metrics of a claims table: ClaimEffect.Of("accuracy")
// is a difference of accuracies, or an accuracy less a level.
const ClaimEffect Metric = "effect"

// A Judgement is the test of a claim. Its [Score] has the claim's name as its
// variant, and the weakest effect as its figure.
type Judgement struct {
	Claim
	Verdict    Verdict
	Effects    []Effect // one for each part; nil if a cell is missing or failed
	FamilySize int

	// P is two-sided, and adjusted by Holm's method for the whole family, in which
	// a claim that was not tested counts as undecided. It is NaN if this one was not.
	P float64
}

// Weakest returns the effect on which the verdict turns. There must be effects.
func (j *Judgement) Weakest() Effect { return weakest(j.Effects) }

// judge gives the result's claims their verdicts, from their effects and notes.
func (r *Result) judge() {
	warns := func(n Note) bool { return n != ReducedRun }
	families := map[string][]*float64{}
	var tested []*Judgement
	for _, s := range r.Scores {
		j := s.Judgement
		if j == nil {
			continue
		}
		j.Verdict, j.P = Undecided, math.NaN()
		if j.Untestable != "" {
			j.Verdict = NotTestable
			continue
		}
		if j.Effects == nil || slices.ContainsFunc(s.Notes, warns) || math.IsNaN(j.Weakest().P) {
			continue
		}
		j.Verdict, j.P = leaning(j.Effects)
		families[j.Family()], tested = append(families[j.Family()], &j.P), append(tested, j)
	}
	for _, j := range tested {
		for len(families[j.Family()]) < j.FamilySize {
			families[j.Family()] = append(families[j.Family()], new(1.0))
		}
	}
	for _, family := range families {
		stats.Holm(family)
	}
	for _, j := range tested {
		if !(j.P < falseAlarmRate) {
			j.Verdict = Undecided
		}
	}
}
