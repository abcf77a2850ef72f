package simulate

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/dsp"
)

// offCircle returns how far the I and Q of a scene lie off their fitted circle, in radii, at 24 GHz.
func offCircle(scene []Scatterer, frames int) float64 {
	circle := must(dsp.FitCircle(must(CW{Carrier: 24e9, SampleRate: 25}.Observe(scene, frames, personRand(0)))))
	return circle.Residual / circle.Radius
}

func medianOf(x []float64) float64 { return slices.Sorted(slices.Values(x))[len(x)/2] }

func TestPatchesFollowTheBreathAndTakeItOffItsCircle(t *testing.T) {
	var plain, patched []float64
	body := Field().Body
	body.Least, body.Slack = 0.5, 0
	for seed := range uint64(40) {
		m := performLying(t, plainAdult(t, seed), 25, seed, Breathe{Duration: 30})
		five, parts := must(m.Scatterers(View{Distance: 1})), must(World{Body: body}.Scatterers(m, View{Distance: 1}, personRand(seed)))
		if len(parts) != 5+body.Patches || !reflect.DeepEqual(parts[:5], five) {
			t.Fatalf("there are %d parts, or the first five changed", len(parts))
		}
		reach := max(bodyExcursion(parts[0].Range), bodyExcursion(parts[1].Range))
		for _, patch := range parts[5:] {
			if r := stat.Correlation(patch.Range, parts[0].Range, nil); r < 0.4 || bodyExcursion(patch.Range) > reach {
				t.Errorf("a patch has a correlation of %.2f with the chest, and moves %g m to its %g", r, bodyExcursion(patch.Range), reach)
			}
		}
		plain, patched = append(plain, offCircle(five[:1], 750)), append(patched, offCircle(append(parts[5:], parts[0]), 750))
	}
	if medianOf(patched) < 0.02 || medianOf(plain) > 0.002 {
		t.Errorf("the chest's I and Q lie %.3f off their circle with patches, and %.3f without", medianOf(patched), medianOf(plain))
	}
}

func TestLoosePatchesMoveByThemselves(t *testing.T) {
	w := World{Manner: Manner{Drift: 1}, Body: Body{Patches: 1, Echo: 1}}
	p := plainAdult(t, 1)
	p.Leak = 0
	m := must(w.Perform(p, Script{Stance: Sitting, Episodes: []Episode{CentralApnea{Duration: 300}}}, 10, personRand(1)))
	for _, w.Body.Loose = range []float64{0, 10} {
		parts := must(w.Scatterers(m, View{Distance: 1}, personRand(2)))
		if r := stat.Correlation(parts[5].Range, parts[2].Range, nil); (r > 0.999) != (w.Body.Loose == 0) {
			t.Errorf("Loose %g: the patch has a correlation of %.4f with the trunk", w.Body.Loose, r)
		}
	}
}

func TestClothingHidesWhatIsWithinItsSlackAndLags(t *testing.T) {
	skin := make([]float64, 1000)
	for i := range skin {
		skin[i] = math.Sin(2 * math.Pi * float64(i) / 100) // 1 Hz
	}
	wantBodyFigure(t, "the travel under a slack of 0.5", bodyExcursion(slackened(skin, 0.5)), 1.5, 1e-9)
	wantBodyFigure(t, "the travel under a slack of 2.1", bodyExcursion(slackened(skin, 2.1)), 0, 0)
	wantBodyFigure(t, "the travel at the corner frequency", bodyExcursion(lagged(skin, 1/(2*math.Pi), 100)[500:]), math.Sqrt2, 0.01)
	if !slices.Equal(slackened(skin, 0), skin) {
		t.Error("no slack changes the motion")
	}
}

func TestThingsLeaveTheirCircleAndSway(t *testing.T) {
	for _, w := range Worlds() {
		var off, sway []float64
		for seed := range uint64(40) {
			ball := DrawBall(personRand(seed))
			off = append(off, offCircle(must(w.Object(ball, 1, 750, 25, personRand(seed))), 750))
			ball.Travel = 0
			sway = append(sway, stat.PopStdDev(must(w.Object(ball, 1, 750, 25, personRand(seed)))[0].Range, nil))
		}
		if plain := w == Everyday(); plain != (medianOf(off) < 0.02) || medianOf(sway) < w.Things.Sway.Low || medianOf(sway) > w.Things.Sway.High {
			t.Errorf("%s: a ball lies %.3f off its circle, and sways by %g m", w, medianOf(off), medianOf(sway))
		}
	}
}

func TestSteadyMachinesRepeatThemselves(t *testing.T) {
	ball := Ball{PerMinute: 15, Travel: 0.01, Drift: 0.1, DriftTime: 10, RunTime: 20, StopTime: 5, Echo: 1}
	for _, steadiness := range []float64{0, 1} {
		x := must(World{Things: Things{Steadiness: steadiness}}.Object(ball, 1, 3000, 25, personRand(1)))[0].Range
		if r := stat.Correlation(x[1000:], x[:2000], nil); (r > 0.999) != (steadiness == 1) {
			t.Errorf("steadiness %g: the correlation over ten cycles is %.4f", steadiness, r)
		}
	}
}

func TestGhostsAreFurtherWeakerCopies(t *testing.T) {
	paths := Paths{Gain: Between{0.5, 0.5}, Ghosts: 20, Longer: Between{0.1, 1}, Echo: Between{0.05, 0.4}}
	source := Scatterer{[]float64{1, 1.01, 0.99}, []float64{2}}
	parts := paths.apply([]Scatterer{source}, personRand(1))
	if len(parts) != 21 || parts[0].Amplitude[0] != 1 || source.Amplitude[0] != 2 {
		t.Fatalf("%d parts; the first has the amplitude %g, and its source %g", len(parts), parts[0].Amplitude[0], source.Amplitude[0])
	}
	for _, ghost := range parts[1:] {
		wantBodyFigure(t, "a ghost's range", ghost.Range[0], 1.55, 0.45)
		wantBodyFigure(t, "its amplitude", ghost.Amplitude[0], 0.225, 0.175)
		wantBodyFigure(t, "its travel", ghost.Range[1]-ghost.Range[2], 0.015, 0.005)
	}
}
