package simulate

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
)

// Cubes returns a stream of whole frames, with their numbers. Sample n of
// receiver rx, transmitter tx and loop l is at index
//
//	((l·Transmitters + tx)·Receivers + rx)·Samples + n
//
// With A and R each scatterer's amplitude and range, and f the frequency sent at
// that sample, it holds Σ A/R² · exp(j·4πfR/c), with leakage, phase noise and
// noise. The scene gives R at the middle of a frame's chirps, through which the
// scatterer keeps the speed that the neighbouring frames imply. The receiver's
// filter removes whatever lies beyond Samples·BinLength.
//
// The stream takes constant memory: each frame overwrites the last, and the
// caller may change it. It reads the scene as it goes, draws on rng only during
// this call, and gives the same frames each time that it is ranged over.
func (r FMCW) Cubes(scene []Scatterer, frames int, rng *rand.Rand) (iter.Seq2[int, []complex128], error) {
	rx, err := r.receiver(scene, frames, rng)
	if err != nil {
		return nil, err
	}
	chirps := r.Loops * r.Transmitters
	return func(yield func(int, []complex128) bool) {
		jitter, noise := rx.randomness()
		chirp, cube := make([]complex128, r.Samples), make([]complex128, chirps*r.Receivers*r.Samples)
		tones := make([]beatTone, len(rx.moving))
		for i := range frames {
			turn := phasor(1, r.PhaseNoise*jitter.NormFloat64())
			for c := range chirps {
				for k, s := range rx.moving {
					distance, echo := s.at(i)
					tones[k] = r.tone(distance+r.travel(s, i)*(float64(c)-float64(chirps-1)/2), echo)
				}
				rx.chirp(chirp, tones, turn)
				for a := range r.Receivers {
					noise.fill(cube[(c*r.Receivers+a)*r.Samples:][:r.Samples], chirp, r.Noise)
				}
			}
			if !yield(i, cube) {
				return
			}
		}
	}, nil
}

// MeanChirps is like [FMCW.Cubes], but yields only the mean of each frame over
// its loops and antennas: Samples values, computed directly. The noise is lower
// by the root of the number averaged, and a scatterer that moves during the
// frame fades as it does in the mean of the cube. That fading is taken at the
// middle of the sweep for all samples.
func (r FMCW) MeanChirps(scene []Scatterer, frames int, rng *rand.Rand) (iter.Seq2[int, []complex128], error) {
	rx, err := r.receiver(scene, frames, rng)
	if err != nil {
		return nil, err
	}
	chirps, perMetre := float64(r.Loops*r.Transmitters), 4*math.Pi/r.Wavelength()
	rms := r.Noise / math.Sqrt(chirps*float64(r.Receivers))
	return func(yield func(int, []complex128) bool) {
		jitter, noise := rx.randomness()
		chirp, tones := make([]complex128, r.Samples), make([]beatTone, len(rx.moving))
		for i := range frames {
			for k, s := range rx.moving {
				distance, echo := s.at(i)
				tones[k] = r.tone(distance, echo*dirichlet(perMetre*r.travel(s, i), chirps))
			}
			rx.chirp(chirp, tones, phasor(1, r.PhaseNoise*jitter.NormFloat64()))
			noise.fill(chirp, chirp, rms)
			if !yield(i, chirp) {
				return
			}
		}
	}, nil
}

// dirichlet returns the mean of n unit phasors, step radians apart and centred
// on phase 0.
func dirichlet(step, n float64) float64 {
	sin := math.Sin(step / 2)
	if math.Abs(sin) < 1e-9 {
		return math.Cos(n*step/2) / math.Cos(step/2)
	}
	return math.Sin(n*step/2) / (n * sin)
}

// travel returns the metres that s moves from one chirp to the next in frame i.
func (r FMCW) travel(s Scatterer, i int) float64 {
	if len(s.Range) == 1 {
		return 0
	}
	before, after := max(i-1, 0), min(i+1, len(s.Range)-1)
	return (s.Range[after] - s.Range[before]) / float64(after-before) * r.FrameRate * r.ChirpPeriod
}

// An fmcwReceiver holds what a stream needs and never changes.
type fmcwReceiver struct {
	clutter []complex128
	moving  []Scatterer
	seeds   [3]uint64
}

func (r FMCW) receiver(scene []Scatterer, frames int, rng *rand.Rand) (*fmcwReceiver, error) {
	still, moving, err := splitScene(scene, frames, rng)
	if err := cmp.Or(r.check(), err); err != nil {
		return nil, fmt.Errorf("FMCW radar: %w", err)
	}
	tones := []beatTone{r.tone(r.LeakageRange, r.Leakage)}
	for _, s := range still {
		tones = append(tones, r.tone(s.at(0)))
	}
	clutter := make([]complex128, r.Samples)
	addTones(clutter, tones)
	return &fmcwReceiver{clutter, moving, [3]uint64{rng.Uint64(), rng.Uint64(), rng.Uint64()}}, nil
}

func (rx *fmcwReceiver) randomness() (*rand.Rand, receiverNoise) {
	return rand.New(rand.NewPCG(rx.seeds[0], rx.seeds[1])), receiverNoise(rx.seeds[2])
}

// chirp sets dst to the clutter and the tones, multiplied by turn.
func (rx *fmcwReceiver) chirp(dst []complex128, tones []beatTone, turn complex128) {
	copy(dst, rx.clutter)
	addTones(dst, tones)
	for n := range dst {
		dst[n] *= turn
	}
}
