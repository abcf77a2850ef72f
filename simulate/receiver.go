package simulate

import (
	"cmp"
	"iter"
	"math"
	"math/rand/v2"
	"slices"
)

// A Receiver says how the radars of a [World] depart from their own settings.
type Receiver struct {
	// NoOffset calibrates a CW radar in the empty room, which takes out its own
	// offset and the echo of all that stands still.
	NoOffset bool

	// Balanced takes out a CW radar's imbalance of gain and phase. Clear it to
	// study an imbalance.
	Balanced bool

	// Jitter is the standard deviation of the time at which a frame is taken, in frames.
	Jitter float64

	// Faulty is the share of recordings that have glitches and stalls, each so many times
	// a minute. A glitch gives one frame a wrong gain and phase. A stall repeats a frame
	// for 0.1 to 2 s.
	Faulty, GlitchesPerMinute, StallsPerMinute float64
}

// glitchSize is the standard deviation of each part of a glitch's complex gain, about 1.
const glitchSize = 0.2

var stallSeconds = Between{0.1, 2}

// Observe is [CW.Observe] in the world.
func (w World) Observe(r CW, scene []Scatterer, samples int, rng *rand.Rand) ([]complex128, error) {
	scene, f, err := w.receive(scene, samples, r.SampleRate, rng)
	if err != nil {
		return nil, err
	}
	if w.Receiver.NoOffset {
		r.Offset = 0
		scene = slices.DeleteFunc(slices.Clone(scene), Scatterer.still)
	}
	if w.Receiver.Balanced {
		r.GainImbalance, r.PhaseImbalance = 0, 0
	}
	iq, err := r.Observe(scene, samples, rng)
	for i := range iq {
		f.spoil(i, iq[i:i+1], iq[max(i-1, 0):])
	}
	return iq, err
}

// Baseband is [UWB.Baseband] in the world.
func (w World) Baseband(r UWB, scene []Scatterer, frames int, rng *rand.Rand) ([][]complex128, error) {
	scene, f, err := w.receive(scene, frames, r.FrameRate, rng)
	if err != nil {
		return nil, err
	}
	out, err := r.Baseband(scene, frames, rng)
	for i, frame := range out {
		f.spoil(i, frame, out[max(i-1, 0)])
	}
	return out, err
}

// RF is [UWB.RF] in the world. A glitch changes only the gain of a real frame.
func (w World) RF(r UWB, scene []Scatterer, frames int, rng *rand.Rand) ([][]float64, error) {
	scene, f, err := w.receive(scene, frames, r.FrameRate, rng)
	if err != nil {
		return nil, err
	}
	out, err := r.RF(scene, frames, rng)
	for i, frame := range out {
		spoil(f, i, frame, out[max(i-1, 0)], func(gain complex128) float64 { return real(gain) })
	}
	return out, err
}

// Cubes is [FMCW.Cubes] in the world.
func (w World) Cubes(r FMCW, scene []Scatterer, frames int, rng *rand.Rand) (iter.Seq2[int, []complex128], error) {
	return w.stream(r.Cubes, scene, frames, r.FrameRate, rng)
}

// MeanChirps is [FMCW.MeanChirps] in the world.
func (w World) MeanChirps(r FMCW, scene []Scatterer, frames int, rng *rand.Rand) (iter.Seq2[int, []complex128], error) {
	return w.stream(r.MeanChirps, scene, frames, r.FrameRate, rng)
}

type frameStream = iter.Seq2[int, []complex128]

func (w World) stream(open func([]Scatterer, int, *rand.Rand) (frameStream, error), scene []Scatterer, frames int, frameRate float64, rng *rand.Rand) (frameStream, error) {
	scene, f, err := w.receive(scene, frames, frameRate, rng)
	if err != nil {
		return nil, err
	}
	sound, err := open(scene, frames, rng)
	if err != nil || len(f) == 0 {
		return sound, err
	}
	return func(yield func(int, []complex128) bool) {
		var last []complex128
		for i, frame := range sound {
			f.spoil(i, frame, last)
			if last = append(last[:0], frame...); !yield(i, frame) {
				return
			}
		}
	}, nil
}

// receive returns the scene at the times when its frames are taken, and their faults.
// It leaves arguments that are wrong as they are, for the radar to name.
func (w World) receive(scene []Scatterer, frames int, frameRate float64, rng *rand.Rand) ([]Scatterer, faults, error) {
	r := w.Receiver
	if err := w.named(cmp.Or(
		checkBodySetting("Receiver.Jitter", r.Jitter, 0, 1),
		checkBodySetting("Receiver.Faulty", r.Faulty, 0, 1),
		checkBodySetting("Receiver.GlitchesPerMinute", r.GlitchesPerMinute, 0, 600),
		checkBodySetting("Receiver.StallsPerMinute", r.StallsPerMinute, 0, 600),
	)); err != nil {
		return nil, nil, err
	}
	if valid := cmp.Or(checkFrames(frames, rng), checkBodySetting("", frameRate, 0.1, 1e6)) == nil; !valid {
		return scene, nil, nil
	}
	if r.Jitter > 0 {
		scene = jittered(scene, frames, r.Jitter, rng)
	}
	if r.Faulty == 0 || rng.Float64() >= r.Faulty {
		return scene, nil, nil
	}
	return scene, r.drawFaults(frames, frameRate, rng), nil
}

// jittered returns the scene with each frame taken a little early or late.
func jittered(scene []Scatterer, frames int, jitter float64, rng *rand.Rand) []Scatterer {
	times := make([]float64, frames)
	for i := range times {
		times[i] = min(max(float64(i)+jitter*rng.NormFloat64(), 0), float64(frames-1))
	}
	scene = slices.Clone(scene)
	for k, s := range scene {
		if len(s.Range) != frames || frames == 1 {
			continue
		}
		scene[k].Range = make([]float64, frames)
		for i, t := range times {
			before := min(int(t), frames-2)
			scene[k].Range[i] = s.Range[before] + (t-float64(before))*(s.Range[before+1]-s.Range[before])
		}
	}
	return scene
}

// faults holds the gain of each frame that has a glitch, and 0 for each that repeats the last.
type faults map[int]complex128

func (r Receiver) drawFaults(frames int, frameRate float64, rng *rand.Rand) faults {
	f := faults{}
	each := func(perMinute float64, add func(frame int)) {
		wait := 60 * frameRate / perMinute
		for at := 1 + wait*rng.ExpFloat64(); at < float64(frames); at += wait * rng.ExpFloat64() {
			add(int(at))
		}
	}
	each(r.GlitchesPerMinute, func(i int) { f[i] = 1 + scaled(glitchSize, complex(rng.NormFloat64(), rng.NormFloat64())) })
	each(r.StallsPerMinute, func(i int) {
		for k := range int(math.Ceil(stallSeconds.draw(rng) * frameRate)) {
			f[i+k] = 0
		}
	})
	return f
}

func (f faults) spoil(i int, frame, last []complex128) {
	spoil(f, i, frame, last, func(gain complex128) complex128 { return gain })
}

// spoil gives frame i its fault, if it has one.
func spoil[T float64 | complex128](f faults, i int, frame, last []T, as func(complex128) T) {
	switch gain, faulty := f[i]; {
	case faulty && gain == 0:
		copy(frame, last)
	case faulty:
		for k := range frame {
			frame[k] *= as(gain)
		}
	}
}
