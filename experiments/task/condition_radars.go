package task

import (
	"cmp"
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/respbench/respbench/simulate"
)

const (
	noiseBand    = 10  // hertz: the lowest of the papers' frame rates
	fanAside     = 0.5 // metres from the chest, across the line of sight
	stallSeconds = 0.5 // frames are lost in blocks of this length

	blackmanBins = 1.727 // the noise bandwidth of a range FFT's window
)

// CW is [simulate.CW.Observe] under the condition.
func (c Condition) CW(radar simulate.CW, s Scene, rng *rand.Rand) ([]complex128, error) {
	radar.Carrier = cmp.Or(c.Carrier, radar.Carrier)
	radar.Noise = cmp.Or(c.noise(s, radar.SampleRate), radar.Noise)
	if c.Imbalance != 0 {
		radar.GainImbalance, radar.PhaseImbalance = c.skew()
		c.World.Receiver.Balanced = false // or the world would calibrate the condition away
	}
	all, err := c.withFan(s, radar.SampleRate, rng)
	if err != nil {
		return nil, err
	}
	iq, err := c.World.Observe(radar, all, s.Frames, rng)
	return repeatLast(iq, c.lost(len(iq), radar.SampleRate, rng)), err
}

// RF is [simulate.UWB.RF] under the condition. It changes the radar to the one
// that took the frames: its gate follows the person, and it samples as many times
// faster as a higher carrier needs.
func (c Condition) RF(radar *simulate.UWB, s Scene, rng *rand.Rand) ([][]float64, error) {
	radar.Carrier = cmp.Or(c.Carrier, radar.Carrier)
	radar.Noise = cmp.Or(c.noise(s, radar.FrameRate), radar.Noise)
	radar.Near, radar.Far = radar.Near+c.Further, radar.Far+c.Further
	faster := math.Ceil((2*radar.Carrier + radar.Bandwidth) / radar.SampleRate)
	radar.SampleRate, radar.Decimation = faster*radar.SampleRate, int(faster)*radar.Decimation
	all, err := c.withFan(s, radar.FrameRate, rng)
	if err != nil {
		return nil, err
	}
	frames, err := c.World.RF(*radar, all, s.Frames, rng)
	return repeatLast(frames, c.lost(len(frames), radar.FrameRate, rng)), err
}

// MeanChirps is [simulate.FMCW.MeanChirps] under the condition. The noise is that
// of a range bin, after the mean over a frame's chirps and a Blackman window.
func (c Condition) MeanChirps(radar simulate.FMCW, s Scene, rng *rand.Rand) (iter.Seq2[int, []complex128], error) {
	radar.StartFrequency = cmp.Or(c.Carrier, radar.StartFrequency)
	averaged := float64(radar.Samples*radar.Loops*radar.Transmitters*radar.Receivers) / blackmanBins
	radar.Noise = cmp.Or(c.noise(s, radar.FrameRate)*math.Sqrt(averaged), radar.Noise)
	all, err := c.withFan(s, radar.FrameRate, rng)
	if err != nil {
		return nil, err
	}
	chirps, err := c.World.MeanChirps(radar, all, s.Frames, rng)
	if err != nil || c.Imbalance == 0 && c.Dropped == 0 {
		return chirps, err
	}
	lost := c.lost(s.Frames, radar.FrameRate, rng)
	gain, angle := c.skew()
	sin, cos := math.Sincos(angle)
	return func(yield func(int, []complex128) bool) {
		last := make([]complex128, radar.Samples)
		for i, chirp := range chirps {
			if lost == nil || !lost[i] {
				for n, z := range chirp {
					last[n] = complex(real(z), (1+gain)*(imag(z)*cos+real(z)*sin))
				}
			}
			copy(chirp, last)
			if !yield(i, chirp) {
				return
			}
		}
	}, nil
}

// noise returns the root mean square of one frame's noise, or 0 for the radar's own.
func (c Condition) noise(s Scene, frameRate float64) float64 {
	return c.Noise * ChestEcho / (s.Distance * s.Distance) * math.Sqrt(frameRate/noiseBand)
}

// skew returns Q's excess gain, and its angle out of quadrature in radians.
func (c Condition) skew() (gain, angle float64) {
	return c.Imbalance / 100, c.Imbalance * math.Pi / 180
}

func (c Condition) withFan(s Scene, frameRate float64, rng *rand.Rand) ([]simulate.Scatterer, error) {
	if c.Fan == 0 {
		return s.Scatterers, nil
	}
	fan := simulate.DrawFan(rng)
	fan.Echo = math.Sqrt(c.Fan)
	parts, err := c.World.Object(fan, math.Hypot(s.Distance, fanAside), s.Frames, frameRate, rng)
	return slices.Concat(s.Scatterers, parts), err
}

// lost says which of n frames never arrive, or is nil if all do. The first always
// does. With equal random streams, a smaller loss is part of a larger one.
func (c Condition) lost(n int, frameRate float64, rng *rand.Rand) []bool {
	if c.Dropped == 0 {
		return nil
	}
	lost, block := make([]bool, n), max(1, int(stallSeconds*frameRate))
	for first := 1; first < n; first += block {
		stalled := rng.Float64() < c.Dropped
		for i := first; i < min(first+block, n); i++ {
			lost[i] = stalled
		}
	}
	return lost
}

// repeatLast puts the last frame that arrived in place of each that was lost.
func repeatLast[T any](frames []T, lost []bool) []T {
	for i := range lost {
		if lost[i] {
			frames[i] = frames[i-1]
		}
	}
	return frames
}
