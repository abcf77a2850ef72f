package simulate

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// trunkIn returns the range of the part of a seated trunk that does not breathe, at 25 Hz.
func trunkIn(w World, p Person, seconds float64, seed uint64) []float64 {
	m := must(w.Perform(p, Script{Stance: Sitting, Episodes: []Episode{Breathe{Duration: seconds}}}, 25, personRand(seed)))
	return must(m.Scatterers(View{Distance: 1}))[2].Range
}

// addedToTrunk returns what a manner adds to the trunk's range.
func addedToTrunk(m Manner, p Person, seconds float64, seed uint64) []float64 {
	x := trunkIn(World{Manner: m}, p, seconds, seed)
	floats.Sub(x, trunkIn(World{}, p, seconds, seed))
	return x
}

func TestDriftIsSlowAndTremorFastAtTheirSizes(t *testing.T) {
	p := drawAdult(t, 1)
	for _, c := range []struct {
		manner       Manner
		size, memory float64 // over a second
	}{{Manner{Drift: 3}, 3, 1}, {Manner{Tremor: 0.2}, 0.2, 0}} {
		x := addedToTrunk(c.manner, p, 20000, 1)
		wantBodyFigure(t, "the size, in sways", stat.StdDev(x, nil)/p.SwaySitting, c.size, 0.07*c.size)
		wantBodyFigure(t, "the correlation over a second", stat.Correlation(x[25:], x[:len(x)-25], nil), c.memory, 0.03)
	}
}

func TestShiftsComeAtTheirRateAndKeepTheBodyInItsChair(t *testing.T) {
	const hours, perMinute = 4, 0.5
	for seed := range uint64(3) {
		x := addedToTrunk(Manner{ShiftsPerMinute: Between{perMinute, perMinute}, Shift: 5, Wobble: 0.5}, drawAdult(t, seed), hours*3600, seed)
		shifts := 0.0
		for i := 2; i < len(x); i++ {
			if math.Abs(x[i]-x[i-1]) > 1e-12 && math.Abs(x[i-1]-x[i-2]) <= 1e-12 {
				shifts++
			}
		}
		wantBodyFigure(t, "shifts a minute", shifts/hours/60, perMinute, 0.3*perMinute)
		if far := bodyExcursion(x); far > 0.3 || far < 1e-3 {
			t.Errorf("the trunk ranges over %g m", far)
		}
	}
}

func TestTheTrunkRecoilsOnceABeat(t *testing.T) {
	for seed := range uint64(10) {
		p := drawAdult(t, seed)
		x, recoils := addedToTrunk(Manner{Recoil: 1}, p, 120, seed), 0.0
		top := max(slices.Max(x), -slices.Min(x))
		for i := 1; i < len(x); i++ { // the first swing alone passes 0.7 of the greatest
			if math.Abs(x[i]) > 0.7*top && math.Abs(x[i-1]) <= 0.7*top {
				recoils++
			}
		}
		wantBodyFigure(t, "recoils a minute", recoils/2, p.BeatsPerMinute, 0.05*p.BeatsPerMinute)
	}
}

func TestOnlyTheWakefulDrawABreathToHoldAndItSags(t *testing.T) {
	for seed := range uint64(20) {
		for _, asleep := range []bool{false, true} {
			p, script := plainAdult(t, seed), Script{Episodes: []Episode{Breathe{Duration: 20, Asleep: asleep}, CentralApnea{Duration: 15}, Breathe{Duration: 10}}}
			firm := must(World{Manner: Manner{Held: 2}}.Perform(p, script, 25, personRand(seed)))
			m := must(World{Manner: Manner{Held: 2, Sag: 0.5}}.Perform(p, script, 25, personRand(seed)))
			hold := m.Events[1]
			held := hold.Episode.(CentralApnea).Held
			if asleep != (held == 0) || held > 2 || script.Episodes[1] != (CentralApnea{Duration: 15}) {
				t.Fatalf("asleep %v: a breath of %g is held, and the script has %v", asleep, held, script.Episodes[1])
			}
			sag := floats.SubTo(make([]float64, len(m.Chest)), m.Abdomen, firm.Abdomen)
			deepest := -slices.Min(sag) / (2 * (1 - p.chestShare(Lying)) * p.Depth)
			if slices.Max(sag) > 0 || deepest > 0.5*held || asleep != (deepest == 0) || bodyExcursion(m.between(sag, 0, hold.Start)) > 0 || sag[len(sag)-1] != 0 {
				t.Errorf("asleep %v: a breath of %g sags by %g, or outside its hold", asleep, held, deepest)
			}
		}
	}
}

func TestCuesAreMissedBothWays(t *testing.T) {
	misses, rng := make([]float64, 20000), personRand(1)
	for i := range misses {
		misses[i] = World{Manner: Manner{Miss: 0.8}}.Miss(rng)
	}
	wantBodyFigure(t, "the mean miss", stat.Mean(misses, nil), 0, 0.03)
	wantBodyFigure(t, "its mean size", floats.Norm(misses, 1)/20000, 0.8, 0.03)
	wantBodyFigure(t, "the default world's", Everyday().Miss(nil), 0, 0)
}

func TestAShareOfPeopleKeepStill(t *testing.T) {
	still := 0.0
	for seed := range uint64(2000) {
		p, plain := must(World{Manner: Manner{Still: 0.25}}.DrawPerson(personRand(seed))), must(Adults().Draw(personRand(seed)))
		if p.SwaySitting < plain.SwaySitting/5 && p.SwayLying < plain.SwayLying/5 {
			still++
		}
	}
	wantBodyFigure(t, "their share", still/2000, 0.25, 0.03)
}

func TestAFieldSeedGivesOneMotionAtEverySampleRate(t *testing.T) {
	script := Script{Stance: Sitting, Episodes: []Episode{Breathe{Duration: 20}, CentralApnea{Duration: 10}}}
	for seed := range uint64(5) {
		chest := func(rate float64) []float64 {
			return must(must(Field().Perform(drawAdult(t, seed), script, rate, personRand(seed))).Scatterers(View{Distance: 1}))[0].Range
		}
		fast := chest(50)
		for i, r := range chest(10) {
			wantBodyFigure(t, "the range", r, fast[5*i], 1e-9)
		}
	}
}

func TestATraceGetsOnlyTheUnrestThatItAsksFor(t *testing.T) {
	for _, trace := range []Trace{{}, {Sway: true}, {Heartbeat: true}} {
		trace.Samples, trace.SampleRate = slices.Repeat([]float64{0, 1, 2, 1}, 100), 10
		trunk := must(must(Field().Follow(drawAdult(t, 1), trace, personRand(1))).Scatterers(View{Distance: 1}))[2].Range
		if moves := bodyExcursion(trunk) > 0; moves != (trace.Sway || trace.Heartbeat) {
			t.Errorf("sway %v and heartbeat %v: whether the trunk moves is %v", trace.Sway, trace.Heartbeat, moves)
		}
	}
}
