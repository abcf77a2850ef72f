package simulate

import (
	"iter"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

func collectFrames(stream iter.Seq2[int, []complex128]) (frames [][]complex128) {
	for _, frame := range stream {
		frames = append(frames, slices.Clone(frame))
	}
	return frames
}

func TestEverydayIsThePlainCalls(t *testing.T) {
	script := Script{Stance: Sitting, Episodes: []Episode{Breathe{Duration: 4}, CentralApnea{Duration: 3}, Move{Duration: 1}}}
	trace := Trace{Samples: []float64{0, 1, 3, 2, 0}, SampleRate: 2, Heartbeat: true, Sway: true}
	p, view := drawAdult(t, 1), View{Distance: 1}
	m := must(p.Perform(script, 5, personRand(1)))
	scene, n := append(must(m.Scatterers(view)), must(FurnishedRoom().Draw(personRand(2)))...), len(m.Chest)
	fan, ball, cw, uwb, fmcw := DrawFan(personRand(3)), DrawBall(personRand(4)), LBandCW(), XeThruX4(), AWR1843()
	fmcw.Loops = 1
	for _, w := range []World{{}, Everyday()} {
		type rng = *rand.Rand
		for name, calls := range map[string]func(a, b rng) (got, want any){
			"person":   func(a, b rng) (any, any) { return must(w.DrawPerson(a)), must(Adults().Draw(b)) },
			"room":     func(a, b rng) (any, any) { return must(w.DrawRoom(a)), must(FurnishedRoom().Draw(b)) },
			"body":     func(a, _ rng) (any, any) { return must(w.Scatterers(m, view, a)), must(m.Scatterers(view)) },
			"perform":  func(a, b rng) (any, any) { return must(w.Perform(p, script, 5, a)), must(p.Perform(script, 5, b)) },
			"follow":   func(a, b rng) (any, any) { return must(w.Follow(p, trace, a)), must(p.Follow(trace, b)) },
			"fan":      func(a, b rng) (any, any) { return must(w.Object(fan, 1, n, 5, a)), must(fan.Scatterers(1, n, 5, b)) },
			"ball":     func(a, b rng) (any, any) { return must(w.Object(ball, 1, n, 5, a)), must(ball.Scatterers(1, n, 5, b)) },
			"CW":       func(a, b rng) (any, any) { return must(w.Observe(cw, scene, n, a)), must(cw.Observe(scene, n, b)) },
			"baseband": func(a, b rng) (any, any) { return must(w.Baseband(uwb, scene, n, a)), must(uwb.Baseband(scene, n, b)) },
			"RF":       func(a, b rng) (any, any) { return must(w.RF(uwb, scene, n, a)), must(uwb.RF(scene, n, b)) },
			"cubes": func(a, b rng) (any, any) {
				return collectFrames(must(w.Cubes(fmcw, scene, n, a))), collectFrames(must(fmcw.Cubes(scene, n, b)))
			},
			"chirps": func(a, b rng) (any, any) {
				return collectFrames(must(w.MeanChirps(fmcw, scene, n, a))), collectFrames(must(fmcw.MeanChirps(scene, n, b)))
			},
		} {
			a, b := personRand(5), personRand(5)
			if got, want := calls(a, b); !reflect.DeepEqual(got, want) {
				t.Errorf("%s: the world's result differs from the plain call's", name)
			}
			if a.Uint64() != b.Uint64() {
				t.Errorf("%s: the world drew other random numbers than the plain call", name)
			}
		}
	}
}

func TestWorldsAreFoundByName(t *testing.T) {
	for _, w := range Worlds() {
		if got := must(WorldNamed(w.Name)); got != w {
			t.Errorf("%s gives the world %s", w, got)
		}
	}
	if got := must(WorldNamed("")); got != Everyday() || (World{}).String() != "everyday" {
		t.Errorf("no name gives the world %s, and the zero world is called %s", got, World{})
	}
	_, err := WorldNamed("moon")
	wantBodyError(t, err, `"moon"; the worlds are everyday, lab, field`)
}
