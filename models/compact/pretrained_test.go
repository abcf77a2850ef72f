package compact_test

import (
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/compact"
	"github.com/respbench/respbench/simulate"
)

// chests has 10 s of each of n new people, who breathe slowly, normally or fast, or hold their breath.
func chests(t *testing.T, n int, master uint64) (s models.Samples) {
	const rate, seconds = 10, 10
	for i := range n {
		rng, class := seed.Rand(master, "chest", i), i%4
		episode := []simulate.Episode{
			simulate.Bradypnea(2*seconds, rng), simulate.Eupnea(2*seconds, rng), simulate.Tachypnea(2*seconds, rng), simulate.CentralApnea{Duration: 2 * seconds},
		}[class]
		person := fatal.Must[simulate.Person](t)(simulate.Adults().Draw(rng))
		motion := fatal.Must[*simulate.Motion](t)(person.Perform(simulate.Script{Episodes: []simulate.Episode{episode}}, rate, rng))
		x := make([]float32, rate*seconds)
		for k := range x {
			x[k] = float32(motion.Chest[rate*seconds/2+k] + 2e-4*rng.NormFloat64())
		}
		s.X, s.Y = append(s.X, x), append(s.Y, class)
	}
	return s
}

// This also fails if the features are changed and the weights are not made again.
func TestPretrainingHelpsWhereExamplesAreFew(t *testing.T) {
	test := chests(t, 300, 0)
	mistakes := func(fromScratch bool) (wrong int) {
		for master := uint64(1); master <= 4; master++ {
			m := &compact.Model{Steps: 60, FromScratch: fromScratch}
			if err := m.Fit(t.Context(), models.Training{Shape: []int{100, 1}, Classes: 4, Train: chests(t, 20, master), Seed: master}); err != nil {
				t.Fatal(err)
			}
			for i, p := range fatal.Must[[][]float64](t)(m.Predict(test.X)) {
				if floats.MaxIdx(p) != test.Y[i] {
					wrong++
				}
			}
		}
		return wrong
	}
	pretrained, scratch := mistakes(false), mistakes(true)
	t.Logf("%d mistakes when pretrained, and %d from scratch", pretrained, scratch)
	if 10*pretrained > 9*scratch {
		t.Error("pretraining saves under a tenth of the mistakes")
	}
}
