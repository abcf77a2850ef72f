package simulate

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
)

func drawObjects(rng *rand.Rand) []Object {
	return []Object{DrawFan(rng), DrawLamp(rng), DrawWallObject(rng), DrawBall(rng)}
}

func watch(o Object, seconds int) []Scatterer {
	return must(o.Scatterers(1, 100*seconds, 100, personRand(1)))
}

func TestLampGeometry(t *testing.T) {
	lamp := Lamp{Length: 2, Swing: Swing{Angle: 0.01}, Echo: 1}
	period := 2 * math.Pi * math.Sqrt(2/9.80665)
	x := watch(lamp, 60)[0].Range
	wantBodyFigure(t, "travel", bodyExcursion(x), 0.04, 1e-5)
	wantBodyFigure(t, "period", meanPeriod(x, 1, 100), period, 1e-3)

	lamp.Bearing = math.Pi / 2 // from the side, the range rises twice a swing
	x = watch(lamp, 60)[0].Range
	wantBodyFigure(t, "travel from the side", bodyExcursion(x), 0.02*0.02/2, 1e-6)
	wantBodyFigure(t, "period from the side", meanPeriod(x, 1.0001, 100), period/2, 1e-3)
}

func TestWallObjectSwingsAndTwists(t *testing.T) {
	w := WallObject{Length: 1, TwistsPerMinute: 10, Twist: Swing{Angle: 0.01}, Width: 0.4}
	s := watch(w, 60)
	wantBodyFigure(t, "travel of an edge", bodyExcursion(s[0].Range), 0.004/math.Hypot(1, 0.2), 1e-6)
	wantBodyFigure(t, "twist period", meanPeriod(s[0].Range, math.Hypot(1, 0.2), 100), 6, 1e-3)
	wantBodyFigure(t, "correlation of the edges", stat.Correlation(s[0].Range, s[1].Range, nil), -1, 1e-3)

	w.Twist, w.Swing, w.Width, w.Bearing = Swing{}, Swing{Angle: 0.01}, 0, math.Pi/6
	x := watch(w, 60)[0].Range
	wantBodyFigure(t, "swing seen at 30°", bodyExcursion(x), 0.01, 1e-5)
	wantBodyFigure(t, "swing period", meanPeriod(x, 1, 100), 2*math.Pi/math.Sqrt(9.80665), 1e-3)
}

func TestFanSweepsAndSpins(t *testing.T) {
	f := Fan{SweepsPerMinute: 5, Sweep: 0.7, Arm: 0.1, Echo: 1, SideEcho: 0.5, Beam: 0.1}
	head := watch(f, 120)[0]
	wantBodyFigure(t, "period, facing the radar", meanPeriod(head.Range, 0.91, 100), 6, 1e-3)
	wantBodyFigure(t, "greatest range", slices.Max(head.Range), math.Sqrt(1.01-0.2*math.Cos(0.7)), 1e-5)
	wantBodyFigure(t, "change of echo", bodyExcursion(head.Amplitude), 0.5, 1e-3)
	f.Bearing = 1
	wantBodyFigure(t, "period, from outside the sweep", meanPeriod(watch(f, 120)[0].Range, 0.95, 100), 12, 1e-3)

	f.Sweep, f.Arm, f.Blades, f.BladeRadius, f.TurnsPerSecond = 0, 0, 3, 0.1, 18
	blade := must(f.Scatterers(1, 1700, 17, personRand(1)))[3].Range
	wantBodyFigure(t, "period of 18 turns a second at 17 frames", meanPeriod(blade, 1, 17), 1, 1e-6)
	wantBodyFigure(t, "a blade's travel", bodyExcursion(blade), 0.2*math.Sin(1), 0.004)
}

func TestBallRunsDriftsAndStops(t *testing.T) {
	b := Ball{PerMinute: 15, Travel: 0.01, Crank: 0.4}
	x := watch(b, 60)[0].Range
	wantBodyFigure(t, "travel", bodyExcursion(x), 0.01, 1e-6)
	wantBodyFigure(t, "period", meanPeriod(x, 1, 100), 4, 1e-6)

	b.Drift, b.DriftTime = 0.1, 20
	var periods []float64
	for part := range slices.Chunk(watch(b, 4000)[0].Range, 1200) {
		if len(part) == 1200 {
			periods = append(periods, meanPeriod(part, 1, 100))
		}
	}
	wantBodyFigure(t, "variation of the period", stat.StdDev(periods, nil)/4, 0.095, 0.02)

	b.Drift, b.RunTime, b.StopTime = 0, 30, 10
	wantBodyFigure(t, "period, stops included", meanPeriod(watch(b, 4000)[0].Range, 1, 100), 4/0.75, 0.15)
}

func wantObjectChecked[T Object](t *testing.T, o T) {
	t.Helper()
	rng := personRand(1)
	wantFieldsChecked(t, o, func(o T) error { return errorOf(o.Scatterers(1, 2, 17, rng)) })
	wantBodyError(t, errorOf(o.Scatterers(0.01, 2, 17, rng)), "distance is 0.01")
	wantBodyError(t, errorOf(o.Scatterers(1, 0, 17, rng)), "frames is 0")
	wantBodyError(t, errorOf(o.Scatterers(1, 2, 0, rng)), "frame rate is 0")
	wantBodyError(t, errorOf(o.Scatterers(1, 2, 17, nil)), "rng is nil")
}

func TestBadObjects(t *testing.T) {
	rng := personRand(1)
	wantObjectChecked(t, DrawFan(rng))
	wantObjectChecked(t, DrawLamp(rng))
	wantObjectChecked(t, DrawWallObject(rng))
	wantObjectChecked(t, DrawBall(rng))
	wantBodyError(t, errorOf(Lamp{Length: 1, Swing: Swing{Draught: 0.1}}.Scatterers(1, 2, 17, rng)), "needs a DecayTime")
}

func TestDrawnObjectsAreValidFromHalfAMetre(t *testing.T) {
	rng := personRand(1)
	for range 5000 {
		for _, o := range drawObjects(rng) {
			if _, err := o.Scatterers(0.5, 2, 17, rng); err != nil {
				t.Fatal(err)
			}
		}
	}
}

func BenchmarkFourObjectsHourEach(b *testing.B) {
	rng := personRand(1)
	objects := drawObjects(rng)
	for b.Loop() {
		for _, o := range objects {
			must(o.Scatterers(1, 3600*17, 17, rng))
		}
	}
}
