package simulate

import (
	"math"
	"reflect"
	"slices"
	"testing"
)

// randomEpisodes has episodes of every kind, in any order, from 1 to 30 s long.
func randomEpisodes(seed uint64) []Episode {
	rng := personRand(seed + 1000)
	episodes := make([]Episode, 8)
	for i := range episodes {
		d := math.Round(math.Pow(30, rng.Float64()))
		kinds := []Episode{
			Breathe{Duration: d, Asleep: true}, Bradypnea(d, rng), Tachypnea(d, rng), CheyneStokes{Duration: d}, Dysrhythmic{Duration: d},
			CentralApnea{Duration: d}, CentralApnea{Duration: d, Held: 2}, ObstructiveApnea{Duration: d},
			Cough{Duration: d}, Move{Duration: d}, Turn{Duration: d, To: Posture(rng.IntN(4))},
		}
		episodes[i] = kinds[rng.IntN(len(kinds))]
	}
	return episodes
}

func largestBodyStep(x []float64) float64 {
	step := 0.0
	for i := 1; i < len(x); i++ {
		step = max(step, math.Abs(x[i]-x[i-1]))
	}
	return step
}

func TestScriptIsRepeatable(t *testing.T) {
	p, script := drawAdult(t, 1), randomEpisodes(1)
	view := func(seed uint64) []Scatterer {
		return viewBody(t, performLying(t, p, 17, seed, script...), View{1, FromSide})
	}
	if first := view(1); !reflect.DeepEqual(first, view(1)) || reflect.DeepEqual(first, view(2)) {
		t.Error("the motion must follow from the seed")
	}
}

// A jump stays as large when the sample rate rises; a step of smooth motion shrinks.
func TestScriptIsContinuousAndTheSameAtAnyRate(t *testing.T) {
	for seed := range uint64(100) {
		p, script := drawAdult(t, seed), randomEpisodes(seed)
		slow, fast := performLying(t, p, 64, seed, script...), performLying(t, p, 256, seed, script...)
		if !slices.Equal(slow.Breaths, fast.Breaths) || !slices.Equal(slow.Events, fast.Events) {
			t.Fatalf("seed %d: the truth depends on the sample rate", seed)
		}
		signals := func(m *Motion) [][]float64 {
			body := viewBody(t, m, View{1, 1})
			return [][]float64{m.Chest, m.Abdomen, body[0].Range, body[0].Amplitude, body[3].Range}
		}
		fine := signals(fast)
		for k, coarse := range signals(slow) {
			for i, x := range coarse {
				if !(math.Abs(x-fine[k][4*i]) < 1e-9) {
					t.Fatalf("seed %d: signal %d differs between rates at sample %d", seed, k, i)
				}
			}
			if largestBodyStep(fine[k][:4*len(coarse)-3]) > 0.3*largestBodyStep(coarse) {
				t.Errorf("seed %d: signal %d jumps", seed, k)
			}
		}
	}
}

func TestScriptTruthIsInOrder(t *testing.T) {
	for seed := range uint64(2000) {
		script := randomEpisodes(seed)
		m := performLying(t, drawAdult(t, seed), 1, seed, script...)
		times := []float64{0}
		for i, e := range m.Events {
			times = append(times, e.Start, e.End)
			switch script[i].(type) {
			case CentralApnea, ObstructiveApnea:
				wantNoBreaths(t, m, Event{e.Episode, e.Start + 1e-6, e.End - 1e-6})
			}
		}
		if len(m.Events) != len(script) || !slices.IsSorted(append(times, float64(len(m.Chest)))) || !slices.IsSorted(m.Breaths) {
			t.Fatalf("seed %d: events %v, breaths %v", seed, m.Events, m.Breaths)
		}
	}
}

// A delay may move an apnea, cough or movement, but its event still covers it.
func TestScriptEventsKeepTheirLength(t *testing.T) {
	for seed := range uint64(2000) {
		m := performLying(t, drawAdult(t, seed), 1, seed, randomEpisodes(seed)...)
		for _, e := range m.Events {
			switch e.Episode.(type) {
			case Breathe, CheyneStokes, Dysrhythmic:
			default:
				if e.End < float64(len(m.Chest)) && math.Abs(e.End-e.Start-e.Episode.seconds()) > 1e-6 {
					t.Fatalf("seed %d: %T is cut to %+v", seed, e.Episode, e)
				}
			}
		}
	}
}

func TestScriptChangesRateAtTheEventsStart(t *testing.T) {
	p := plainAdult(t, 1)
	m := performLying(t, p, 17, 1, Breathe{Duration: 30, PerMinute: 6, Steadiness: 1}, Breathe{Duration: 30, PerMinute: 30, Steadiness: 1})
	change := m.Events[1].Start
	wantBodyFigure(t, "change", change, 30, 5)
	wantBodyFigure(t, "end of the first", m.Events[0].End, change, 0)
	i, _ := slices.BinarySearch(m.Breaths, change)
	wantBodyFigure(t, "last slow expiration", change-m.Breaths[i-1], 10*(1-p.InspirationShare), 1e-9)
	wantBodyFigure(t, "first fast inspiration", m.Breaths[i]-change, 2*p.InspirationShare, 1e-9)
}

func TestBadScripts(t *testing.T) {
	one := func(e Episode) Script { return Script{Episodes: []Episode{e}} }
	fine := []Episode{Turn{Duration: 5}}
	for text, s := range map[string]Script{
		"no episodes":       {},
		"episode 0 is nil":  one(nil),
		"Duration is 0":     one(Breathe{}),
		"Duration is NaN":   one(Move{Duration: math.NaN()}),
		"PerMinute is 0.25": one(Breathe{Duration: 5, PerMinute: 0.25}),
		"Depth is -1":       one(Breathe{Duration: 5, Depth: -1}),
		"Steadiness is 2":   one(Breathe{Duration: 5, Steadiness: 2}),
		"Pause is 20":       one(CheyneStokes{Duration: 5, Pause: 20}),
		"Variation is 45":   one(Dysrhythmic{Duration: 5, Variation: 45}),
		"Held is -1":        one(CentralApnea{Duration: 5, Held: -1}),
		"Duration is 0.5":   one(Cough{Duration: 0.5}),
		"Size is 30":        one(Move{Duration: 5, Size: 30}),
		"posture 4":         one(Turn{Duration: 5, To: 4}),
		"stance 3":          {Stance: 3, Episodes: fine},
		"person can turn":   {Stance: Standing, Episodes: fine},
		"has a posture":     {Stance: Sitting, Posture: OnLeft, Episodes: fine},
	} {
		_, err := drawAdult(t, 1).Perform(s, 17, personRand(1))
		wantBodyError(t, err, text)
	}
	_, err := drawAdult(t, 1).Perform(Script{Episodes: fine}, 0, personRand(1))
	wantBodyError(t, err, "sample rate is 0")
	_, err = Person{}.Perform(Script{Episodes: fine}, 17, personRand(1))
	wantBodyError(t, err, "person: BreathsPerMinute is 0")
}

func BenchmarkPersonHourAt256Hz(b *testing.B) {
	p := drawAdult(b, 1)
	for b.Loop() {
		viewBody(b, performLying(b, p, 256, 1, Breathe{Duration: 3600}), View{Distance: 1})
	}
}
