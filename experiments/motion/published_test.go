package motion

import (
	"math"
	"testing"

	"github.com/respbench/respbench/experiments"
)

// Each overall figure is the mean over the classes, but for one misprint.
func TestTableIIIAgreesWithItself(t *testing.T) {
	for _, r := range tableIII {
		figures := r.figures()
		for overall, family := range map[experiments.Metric]experiments.Metric{
			experiments.MacroF1: experiments.F1, experiments.MacroPrecision: experiments.Precision, experiments.BalancedAccuracy: experiments.Recall,
		} {
			mean := 0.0
			for _, class := range []string{resting, movement, cough}[:r.classes] {
				mean += figures[family.Of(class)] / float64(r.classes)
			}
			misprint := r.classes == 3 && r.variant == "both" && overall == experiments.MacroPrecision
			if agrees := math.Abs(mean-figures[overall]) < 0.011; agrees == misprint {
				t.Errorf("%d classes, %s: %s is %g, and the classes give %.3f", r.classes, r.variant, overall, figures[overall], mean)
			}
		}
	}
}
