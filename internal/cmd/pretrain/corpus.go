package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/multiscale"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/simulate"
)

// A form is a kind of window: a sensor, the rate at which it takes frames, and the waveform that is cut from it.
type form struct {
	sensor    sensor
	frameRate float64
	waveform  task.Waveform
	things    float64 // the share of its recordings that are of a thing
}

// forms have the lengths and sample rates of the suite's tasks. Each gets as many recordings.
var forms = []form{
	{displacement, 10, task.Waveform{Seconds: 8, Rate: 10}, 0},
	{displacement, 20, task.Waveform{Seconds: 8, Rate: 10}, 0},
	{phase(40e9, 70e9), 10, task.Waveform{Seconds: 8, Rate: 10}, 0},
	{phase(2e9, 24e9), 10, task.Waveform{Seconds: 12.8, Rate: 10}, 0},
	{belt, 10, task.Waveform{Seconds: 12.8, Rate: 10}, 0},
	{belt, 5, task.Waveform{Seconds: 60, Rate: 5}, 0},
	{phase(1.5e9, 6e9), 8, task.Waveform{Seconds: 15, Rate: 8, Low: 0.1, High: 2}, 0},
	{phase(24e9, 80e9), 50, task.Waveform{Seconds: 5, Rate: 10}, 0},
	{inPhase, 25, task.Waveform{Seconds: 10, Rate: 25}, 0},
	{quadratures, 4, task.Waveform{Seconds: 68, Rate: 4, Normalise: true}, 0.4},
}

const (
	windowsEach = 16 // from one recording, which is a new person in a new room

	// A recording is so many windows long, and at most so many seconds.
	lengthsEach, longestRecording = 8, 200

	// A task's usual size depends on its mix of classes, so the logarithm of a size is moved by this deviation.
	levelJitter = 0.3
)

// corpus returns the features and classes of windows from so many recordings of each form.
func corpus(world simulate.World, recordings int, master uint64) (models.Samples, error) {
	var all models.Samples
	for i, f := range forms {
		var traces []multiscale.Trace
		for n := range recordings {
			more, labels, err := f.record(world, seed.Rand(master, "pretraining", i, n))
			if err != nil {
				return all, fmt.Errorf("recording %d of form %d: %w", n+1, i+1, err)
			}
			traces, all.Y = append(traces, more...), append(all.Y, labels...)
		}
		bank := multiscale.NewBank(int(math.Round(f.waveform.Seconds * f.waveform.Rate)))
		usual, rng := multiscale.UsualLevel(traces), seed.Rand(master, "levels", i)
		for _, t := range traces {
			t.Level += levelJitter*rng.NormFloat64() - usual
			all.X = append(all.X, bank.Describe(t))
		}
	}
	return all, nil
}

// record simulates one recording, and cuts windows from it at random.
func (f form) record(world simulate.World, rng *rand.Rand) (traces []multiscale.Trace, labels []int, err error) {
	t, err := f.stage(world, rng)
	if err != nil {
		return nil, nil, err
	}
	r, w := datasets.Recording{SampleRate: f.frameRate}, f.waveform
	if r.Channels, err = f.sensor(t); err != nil {
		return nil, nil, err
	}
	for _, c := range r.Channels {
		w.Channels = append(w.Channels, c.Name)
	}
	spans := make([]datasets.Span, windowsEach)
	for i := range spans {
		start := rng.Float64() * (r.Duration() - w.Seconds)
		spans[i] = datasets.Span{Start: start, End: start + w.Seconds}
	}
	windows, _, err := w.Encode(r, spans)
	for i, x := range windows {
		class := thing
		if t.motion != nil {
			class = classOf(t.motion, spans[i], w.Rate)
		}
		traces, labels = append(traces, multiscale.NewTrace(x, len(w.Channels))), append(labels, class)
	}
	return traces, labels, err
}

// stage draws a person or a thing, a room, and the faults of the receiver.
func (f form) stage(world simulate.World, rng *rand.Rand) (t take, err error) {
	t = take{Condition: task.Condition{World: world, Noise: between(1e-4, 0.03, rng)}, rate: f.frameRate, rng: rng}
	if rng.Float64() < 0.15 {
		t.Dropped = 0.5 * rng.Float64()
	}
	seconds, distance := min(lengthsEach*f.waveform.Seconds, longestRecording), 0.9+0.6*rng.Float64()
	if rng.Float64() < f.things {
		objects := []simulate.Object{simulate.DrawFan(rng), simulate.DrawLamp(rng), simulate.DrawBall(rng), simulate.DrawWallObject(rng)}
		t.scene = task.Scene{Distance: distance, Frames: int(seconds * f.frameRate)}
		if t.scene.Scatterers, err = world.Object(objects[rng.IntN(len(objects))], distance, t.scene.Frames, f.frameRate, rng); err != nil {
			return t, err
		}
		t.scene, err = t.Furnish(t.scene, rng)
		return t, err
	}
	person, err := world.DrawPerson(rng)
	if err != nil {
		return t, err
	}
	if t.motion, err = world.Perform(person, script(seconds, rng), f.frameRate, rng); err != nil {
		return t, err
	}
	t.scene, err = t.Stage(t.motion, simulate.View{Distance: distance}, rng)
	return t, err
}

// script has breathing and events in turn, for at least so many seconds.
func script(seconds float64, rng *rand.Rand) simulate.Script {
	s := simulate.Script{Stance: []simulate.Stance{simulate.Lying, simulate.Sitting}[rng.IntN(2)]}
	asleep := s.Stance == simulate.Lying && rng.IntN(2) == 0
	for {
		b := simulate.Breathe{Duration: between(12, 30, rng) + seconds/10, Asleep: asleep}
		if rng.IntN(2) == 0 {
			b.PerMinute, b.Steadiness = between(7, 36, rng), rng.Float64()*rng.Float64()
		}
		s.Episodes = append(s.Episodes, b)
		if seconds -= b.Duration; seconds <= 0 {
			return s
		}
		long, short := between(10, 30, rng), between(1.2, 3, rng)
		events := []simulate.Episode{
			simulate.CentralApnea{Duration: long}, simulate.Move{Duration: long / 3}, simulate.Cough{Duration: short}, simulate.ObstructiveApnea{Duration: long},
		}
		choices := []int{0, 0, 0, 1, 2}
		if asleep {
			choices = slices.Concat(choices[2:4], []int{3, 3})
		}
		i := choices[rng.IntN(len(choices))]
		s.Episodes, seconds = append(s.Episodes, events[i]), seconds-[]float64{long, long / 3, short, long}[i]
	}
}
