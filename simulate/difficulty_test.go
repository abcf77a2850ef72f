package simulate_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/simulate"
)

func performAdult(t *testing.T, e simulate.Episode, sampleRate float64, rng *rand.Rand) (simulate.Person, *simulate.Motion) {
	t.Helper()
	p, err := simulate.Adults().Draw(rng)
	if err != nil {
		t.Fatal(err)
	}
	m, err := p.Perform(simulate.Script{Episodes: []simulate.Episode{e}}, sampleRate, rng)
	if err != nil {
		t.Fatal(err)
	}
	return p, m
}

func wantFigureWithin(t *testing.T, what string, got, least, most float64) {
	t.Helper()
	t.Logf("%s: %.3f", what, got)
	if !(got >= least && got <= most) {
		t.Errorf("%s is %.3f, want %g to %g", what, got, least, most)
	}
}

// Over 15 minutes in 65 people, Tobin and others (J Appl Physiol, 1988) found
// coefficients of variation of 0.208 ± 0.115 in rate and 0.33 ± 0.149 in volume.
func TestVariationIsNearThePublished(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	var lengths, depths []float64
	for range 130 {
		_, m := performAdult(t, simulate.Breathe{Duration: 900}, breathMeasureRate, rng)
		f := measureBreaths(m.Abdomen, m.Breaths, 0, 900)
		lengths, depths = append(lengths, f[figureLengthVariation]), append(depths, f[figureDepthVariation])
	}
	const factor = 1.3
	wantFigureWithin(t, "mean variation of length", stat.Mean(lengths, nil), 0.208/factor, 0.208*factor)
	wantFigureWithin(t, "mean variation of depth", stat.Mean(depths, nil), 0.33/factor, 0.33*factor)
	wantFigureWithin(t, "SD of the variation of length", stat.StdDev(lengths, nil), 0.115/2, 0.115*2)
	wantFigureWithin(t, "SD of the variation of depth", stat.StdDev(depths, nil), 0.149/2, 0.149*2)
}

// Even a perfect count of breaths cannot always name the class that was asked for.
func TestRateClassesOverlap(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	classes := []struct {
		draw      func(float64, *rand.Rand) simulate.Breathe
		low, high float64
	}{{simulate.Bradypnea, 0, 12}, {simulate.Eupnea, 12, 20}, {simulate.Tachypnea, 20, math.Inf(1)}}
	var windows, near, across float64
	for i := range 900 {
		class := classes[i%len(classes)]
		_, m := performAdult(t, class.draw(300, rng), 1, rng)
		for start := 0.0; start < 300; start += 30 {
			rate, _ := rateBetween(m.Breaths, start, start+30)
			windows++
			if min(math.Abs(rate-12), math.Abs(rate-20)) < 1 {
				near++
			}
			if rate < class.low || rate > class.high {
				across++
			}
		}
	}
	wantFigureWithin(t, "share of 30 s windows within 1 a minute of a border", near/windows, 0.1, 0.3)
	wantFigureWithin(t, "share outside the class asked for", across/windows, 0.05, 0.25)
}

func TestSomeAdultsAreHardToSee(t *testing.T) {
	const people = 4000
	rng := rand.New(rand.NewPCG(7, 8))
	var shallow, masked float64
	var signals []float64
	for range people {
		p, err := simulate.Adults().Draw(rng)
		if err != nil {
			t.Fatal(err)
		}
		if p.Depth < 2e-3 {
			shallow++
		}
		if p.HeartDepth > p.Depth/10 {
			masked++
		}
		signals = append(signals, 20*math.Log10(p.Depth*p.Reflectivity))
	}
	wantFigureWithin(t, "share who breathe less than 2 mm", shallow/people, 0.1, 0.25)
	wantFigureWithin(t, "share whose heartbeat is over a tenth of a breath", masked/people, 0.1, 0.35)
	wantFigureWithin(t, "dB of depth × echo from the 5th to the 95th percentile", breathQuantile(0.95, signals)-breathQuantile(0.05, signals), 15, 30)
}
