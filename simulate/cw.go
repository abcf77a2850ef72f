package simulate

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
)

// A CW is a continuous-wave radar with a quadrature receiver. It has no range
// resolution. As with every radar here, an output of 1 is the echo of a
// scatterer of amplitude 1 at 1 m.
type CW struct {
	Carrier    float64 // hertz
	SampleRate float64 // hertz; the scene must be sampled at this rate

	Offset         complex128 // DC offset of I and Q, beyond that of the clutter
	GainImbalance  float64    // Q's gain over I's, less 1
	PhaseImbalance float64    // radians by which Q is out of quadrature

	PhaseNoise     float64 // standard deviation of the phase common to all echoes, in radians
	PhaseNoiseTime float64 // its correlation time in seconds; with 0 it is white
	Noise          float64 // root mean square of the complex white noise in a sample
}

// LBandCW returns a laboratory radar at 1.6 GHz that is sampled at 256 Hz.
// docs/radars.md gives the basis of each figure.
func LBandCW() CW {
	return CW{
		Carrier: 1.6e9, SampleRate: 256,
		Offset: 1.5 + 1.2i, GainImbalance: 0.02, PhaseImbalance: 0.02,
		PhaseNoise: 1e-3, PhaseNoiseTime: 1, Noise: 1e-3,
	}
}

// Wavelength is in metres.
func (r CW) Wavelength() float64 { return SpeedOfLight / r.Carrier }

// Observe returns the given number of samples, I + jQ. With φ the phase noise,
// and A and R each scatterer's amplitude and range,
//
//	z = exp(jφ) · Σ A/R² · exp(j·4πR/λ)
//	I = Re z
//	Q = (1+GainImbalance) · Im(z·exp(j·PhaseImbalance))
//
// to which Offset and noise are added. Phase rises with range, so it falls as
// someone inhales.
func (r CW) Observe(scene []Scatterer, samples int, rng *rand.Rand) ([]complex128, error) {
	still, moving, err := splitScene(scene, samples, rng)
	if err := cmp.Or(r.check(), err); err != nil {
		return nil, fmt.Errorf("CW radar: %w", err)
	}
	k := roundTrip(r.Carrier)
	var clutter complex128
	for _, s := range still {
		distance, echo := s.at(0)
		clutter += phasor(echo, k*distance)
	}
	out := slices.Repeat([]complex128{clutter}, samples)
	for _, s := range moving {
		for i := range out {
			distance, echo := s.at(i)
			out[i] += phasor(echo, k*distance)
		}
	}

	noise := receiverNoise(rng.Uint64())
	memory := math.Exp(-1 / math.Abs(r.PhaseNoiseTime*r.SampleRate))
	fresh, wander := math.Sqrt(1-memory*memory), rng.NormFloat64()
	skew := phasor(1+r.GainImbalance, r.PhaseImbalance)
	for i, z := range out {
		wander = memory*wander + fresh*rng.NormFloat64()
		z *= phasor(1, r.PhaseNoise*wander)
		out[i] = complex(real(z), imag(z*skew)) + r.Offset
	}
	noise.fill(out, out, r.Noise)
	return out, nil
}

func (r CW) check() error {
	return cmp.Or(
		checkBodySetting("Carrier", r.Carrier, 1e6, 1e12),
		checkBodySetting("SampleRate", r.SampleRate, 0.1, 1e6),
		checkBodySetting("Offset's real part", real(r.Offset), -1e6, 1e6),
		checkBodySetting("Offset's imaginary part", imag(r.Offset), -1e6, 1e6),
		checkBodySetting("GainImbalance", r.GainImbalance, -0.9, 9),
		checkBodySetting("PhaseImbalance", r.PhaseImbalance, -1.5, 1.5),
		checkBodySetting("PhaseNoise", r.PhaseNoise, 0, 10),
		checkBodySetting("PhaseNoiseTime", r.PhaseNoiseTime, 0, 1e6),
		checkBodySetting("Noise", r.Noise, 0, 1e6),
	)
}
