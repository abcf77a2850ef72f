package replica

import (
	"math"
	"math/cmplx"
	"math/rand/v2"

	"gonum.org/v1/gonum/cmplxs"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/simulate"
)

// A setup is a study's radar and seat.
type setup struct {
	frameRate float64 // hertz
	near, far float64 // metres between which the chest is
	sway      float64 // multiplies that of someone who sits
	depth     float64 // multiplies that of a breath and of a heartbeat
	observe   func(r *datasets.Recording, c task.Condition, s task.Scene, rng *rand.Rand) error
}

var (
	uwb            = setup{20, 1.05, 1.35, 1, 1, observeFrames}
	millimetreWave = setup{10, 0.45, 0.75, 0.24, 0.78, observePhase} // its people move less, as if against a backrest and seen aslant
)

// observeFrames gives r the 16 range bins of an X4. TRCCBP's are mixed down so that
// their phase falls with range, and so are these.
func observeFrames(r *datasets.Recording, c task.Condition, s task.Scene, rng *rand.Rand) (err error) {
	radar := simulate.XeThruX4()
	radar.FrameRate, radar.Near, radar.Far, radar.Noise = r.SampleRate, 0.8, 1.6, 1.8*radar.Noise
	r.Carrier = radar.Carrier
	r.Frames, err = c.World.Baseband(radar, s.Scatterers, s.Frames, rng)
	for _, frame := range r.Frames {
		for bin, z := range frame {
			frame[bin] = cmplx.Conj(z)
		}
	}
	return err
}

// observePhase gives r the phase of the chest's range bin, of 31 cm, in an FMCW radar at 60 GHz.
// A chest that moves over 1.2 mm in a frame outruns the unwrapping, which then slips.
func observePhase(r *datasets.Recording, c task.Condition, s task.Scene, rng *rand.Rand) error {
	radar := simulate.AWR1843()
	radar.StartFrequency, radar.FrameRate, radar.Samples, radar.Loops = 60e9, r.SampleRate, 32, 1
	radar.Leakage, radar.Noise, radar.PhaseNoise = 0, 9.2*radar.Noise, 0.017
	chirps, err := c.World.MeanChirps(radar, s.Scatterers, s.Frames, rng)
	if err != nil {
		return err
	}
	fft, err := dsp.NewRangeFFT(radar.Samples)
	if err != nil {
		return err
	}
	var iq, profile []complex128
	for _, chirp := range chirps {
		if profile, err = fft.Profile(profile, chirp); err != nil {
			return err
		}
		iq = append(iq, profile[int(math.Round(s.Distance/radar.BinLength()))])
	}
	// Most real traces never repeat a sample, and a few often do.
	r.Carrier, r.Channels = simulate.SpeedOfLight/radar.Wavelength(), []datasets.Channel{
		{Name: datasets.ChannelPhase, Samples: extractPhase(iq, 0.53*math.Pow(rng.Float64(), 3))},
	}
	return nil
}

// extractPhase returns the unwrapped angle of iq about its mean. Where the echo fades
// to under that share of its root mean square, the last angle is kept. It changes iq.
func extractPhase(iq []complex128, faded float64) []float64 {
	n := float64(len(iq))
	cmplxs.AddConst(-cmplxs.Sum(iq)/complex(n, 0), iq)
	least := faded * cmplxs.Norm(iq, 2) / math.Sqrt(n)
	for i := 1; i < len(iq); i++ {
		if cmplx.Abs(iq[i]) < least {
			iq[i] = iq[i-1]
		}
	}
	return dsp.Arctangent(iq, 0)
}
