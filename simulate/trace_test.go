package simulate

import (
	"math"
	"slices"
	"testing"
)

func TestTraceIsScaledDespiteArtefacts(t *testing.T) {
	trace := Trace{SampleRate: 25, Stance: Sitting}
	for i := range 3000 {
		trace.Samples = append(trace.Samples, 700+40*math.Sin(float64(i)/17))
	}
	for i := range 30 {
		trace.Samples[2900+i] = 3000
	}
	p := drawAdult(t, 1)
	follow := func() *Motion {
		m, err := p.Follow(trace, personRand(1))
		if err != nil {
			t.Fatal(err)
		}
		return m
	}
	bare := follow()
	wantBodyFigure(t, "depth", (bodyExcursion(bare.Chest[:2900])+bodyExcursion(bare.Abdomen[:2900]))/2/p.Depth, 1, 0.02)
	body := viewBody(t, bare, View{Distance: 1})
	wantBodyFigure(t, "range at the first peak", body[0].Range[27], 1-2*p.ChestShare*p.Depth, 0.02*p.Depth)
	wantBodyFigure(t, "sway", bodyExcursion(body[2].Range), 0, 0)

	trace.Heartbeat, trace.Sway = true, true
	full := follow()
	heart := slices.Clone(full.Chest)
	for i := range heart {
		heart[i] -= bare.Chest[i]
	}
	wantBodyFigure(t, "heartbeat", bodyExcursion(heart)/p.HeartDepth, 1.1, 0.15)
	wantBodyFigure(t, "sway", bodyExcursion(viewBody(t, full, View{Distance: 1})[2].Range)/p.SwaySitting, 4.5, 2.5)
}

func TestBadTraces(t *testing.T) {
	for text, trace := range map[string]Trace{
		"sample rate is 0":    {Samples: []float64{0, 1}},
		"0 samples":           {SampleRate: 25},
		"sample 1 is NaN":     {Samples: []float64{0, math.NaN()}, SampleRate: 25},
		"flat at 3":           {Samples: []float64{3, 3, 3}, SampleRate: 25},
		"only a lying person": {Samples: []float64{0, 1}, SampleRate: 25, Stance: Sitting, Posture: OnLeft},
	} {
		_, err := drawAdult(t, 1).Follow(trace, personRand(1))
		wantBodyError(t, err, text)
	}
	_, err := Person{}.Follow(Trace{Samples: []float64{0, 1}, SampleRate: 25}, personRand(1))
	wantBodyError(t, err, "person: BreathsPerMinute is 0")
}
