package simulate

import (
	"cmp"
	"math"
	"math/cmplx"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// receding returns a scene of one scatterer that goes from 1 m to 1.05 m at a steady speed.
func receding(frames int) []Scatterer {
	return []Scatterer{{floats.Span(make([]float64, frames), 1, 1.05), []float64{1}}}
}

func TestACalibratedRadarDrawsACircleAboutTheOrigin(t *testing.T) {
	radar, scene := LBandCW(), append(must(FurnishedRoom().Draw(personRand(1))), receding(100)...)
	radar.Noise = 0
	for i, z := range must(Lab().Observe(radar, scene, 100, personRand(1))) {
		_, echo := scene[len(scene)-1].at(i)
		wantBodyFigure(t, "the radius", cmplx.Abs(z), echo, 1e-9)
	}
}

func TestJitterMovesEachFrameInTime(t *testing.T) {
	const n = 5000
	scene := append(receding(n), Scatterer{[]float64{2}, []float64{1}})
	moved := jittered(scene, n, 0.1, personRand(1))
	late := floats.SubTo(make([]float64, n), moved[0].Range, scene[0].Range)
	wantBodyFigure(t, "the jitter in frames", stat.StdDev(late, nil)/(0.05/n), 0.1, 0.005)
	if !reflect.DeepEqual(moved[1], scene[1]) || !reflect.DeepEqual(scene[:1], receding(n)) {
		t.Error("what stands still has moved, or the caller's scene has changed")
	}
}

func TestEveryRadarHasGlitchesAndStallsAtTheirRates(t *testing.T) {
	const rate, minutes = 5, 60
	const n = rate * 60 * minutes
	uwb, fmcw := XeThruX4(), AWR1843()
	uwb.FrameRate, uwb.Near, uwb.Far, uwb.Noise, uwb.PhaseNoise = rate, 1, 1, 0, 0
	fmcw.FrameRate, fmcw.Samples, fmcw.Loops, fmcw.Noise, fmcw.PhaseNoise = rate, 2, 1, 0, 0
	first := func(frames [][]complex128) (x []complex128) {
		for _, frame := range frames {
			x = append(x, frame[0])
		}
		return x
	}
	for name, observe := range map[string]func(w World) []complex128{
		"CW": func(w World) []complex128 {
			return must(w.Observe(CW{Carrier: 1e9, SampleRate: rate}, receding(n), n, personRand(1)))
		},
		"baseband": func(w World) []complex128 { return first(must(w.Baseband(uwb, receding(n), n, personRand(1)))) },
		"RF": func(w World) (x []complex128) {
			for _, frame := range must(w.RF(uwb, receding(n), n, personRand(1))) {
				x = append(x, complex(frame[0], 0))
			}
			return x
		},
		"cubes": func(w World) []complex128 {
			return first(collectFrames(must(w.Cubes(fmcw, receding(n), n, personRand(1)))))
		},
		"chirps": func(w World) []complex128 {
			return first(collectFrames(must(w.MeanChirps(fmcw, receding(n), n, personRand(1)))))
		},
	} {
		sound, faulty := observe(World{}), observe(World{Receiver: Receiver{Faulty: 1, GlitchesPerMinute: 3, StallsPerMinute: 1.5}})
		var glitches, stalls float64
		for i := 2; i < n; i++ {
			switch {
			case faulty[i] == faulty[i-1] && faulty[i-1] != faulty[i-2]:
				stalls++
			case faulty[i] != faulty[i-1] && faulty[i] != sound[i]:
				glitches++
			}
		}
		wantBodyFigure(t, name+": glitches a minute", glitches/minutes, 3, 0.7)
		wantBodyFigure(t, name+": stalls a minute", stalls/minutes, 1.5, 0.5)
	}
}

func TestEverySettingOfAWorldIsCheckedByName(t *testing.T) {
	p := drawAdult(t, 1)
	m := performLying(t, p, 10, 1, Breathe{Duration: 1})
	for _, group := range []string{"Manner", "Body", "Things", "Paths", "Receiver"} {
		for field := range reflect.ValueOf(World{}).FieldByName(group).Type().Fields() {
			w := Field()
			switch v := reflect.ValueOf(&w).Elem().FieldByName(group).FieldByIndex(field.Index); v.Kind() {
			case reflect.Bool:
				continue
			case reflect.Int:
				v.SetInt(-1)
			case reflect.Float64:
				v.SetFloat(math.NaN())
			default:
				v.Set(reflect.ValueOf(Between{0.02, 0.01}))
			}
			rng := personRand(1)
			errs := []error{
				errorOf(w.DrawPerson(rng)), errorOf(w.Scatterers(m, View{Distance: 1}, rng)),
				errorOf(w.Object(DrawBall(rng), 1, 10, 10, rng)), errorOf(w.Observe(LBandCW(), nil, 10, rng)),
			}
			if name := "world field: " + group + "." + field.Name; !slices.ContainsFunc(errs, func(err error) bool { return err != nil && strings.Contains(err.Error(), name) }) {
				t.Errorf("%s: the error is %v", name, cmp.Or(errs...))
			}
		}
	}
	wantBodyError(t, errorOf(Field().Observe(LBandCW(), receding(5), 7, personRand(1))), "Range has 5 values")
	wantBodyError(t, errorOf(Field().Baseband(XeThruX4(), nil, 7, nil)), "rng is nil")
	wantBodyError(t, errorOf(Field().Scatterers(m, View{Distance: 1}, nil)), "rng is nil")
}
