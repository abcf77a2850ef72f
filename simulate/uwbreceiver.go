package simulate

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
)

const (
	pulseReach = 5 // widths on each side of a pulse's peak
	noiseTaps  = 8 // white sources, one pulse width apart, that make a bin's noise

	// mostUWBValues keeps a slip in the arguments from exhausting memory.
	mostUWBValues = 1 << 29
)

// A uwbReceiver makes complex frames on one grid of ranges.
type uwbReceiver struct {
	UWB
	ranges      []float64
	step, width float64 // metres between bins, and the pulse's σ
	curve       float64 // exp(−step²/σ²)
	clutter     []complex128
	moving      []Scatterer

	rng            *rand.Rand
	noise          receiverNoise
	white, silence []complex128
	filters        []noiseFilter // one a bin
}

// A noiseFilter weighs the white sources from first on. Its power gain is 1.
type noiseFilter struct {
	first   int
	weights [noiseTaps]float64
}

func (r UWB) receiver(decimation int, scene []Scatterer, frames int, rng *rand.Rand) (*uwbReceiver, error) {
	still, moving, err := splitScene(scene, frames, rng)
	if err := cmp.Or(r.check(), err); err != nil {
		return nil, fmt.Errorf("UWB radar: %w", err)
	}
	rx := &uwbReceiver{
		UWB: r, ranges: r.ranges(decimation), step: r.binLength(decimation),
		width:  SpeedOfLight * math.Sqrt(math.Ln10) / (2 * math.Pi * r.Bandwidth),
		moving: moving, rng: rng, noise: receiverNoise(rng.Uint64()),
	}
	bins := len(rx.ranges)
	if frames > mostUWBValues/bins {
		return nil, fmt.Errorf("UWB radar: %d frames of %d bins are over %d values; narrow Near and Far, or ask for fewer frames", frames, bins, mostUWBValues)
	}
	rx.curve = math.Exp(-rx.step * rx.step / (rx.width * rx.width))
	rx.clutter, rx.filters = make([]complex128, bins), make([]noiseFilter, bins)
	for b, x := range rx.ranges {
		if r.LeakageLength > 0 {
			rx.clutter[b] = complex(r.Leakage*math.Exp(-x/r.LeakageLength), 0)
		}
		rx.filters[b] = newNoiseFilter((x - r.Near) / rx.width)
	}
	for _, s := range still {
		rx.addPulse(rx.clutter, s, 0)
	}
	sources := rx.filters[bins-1].first + noiseTaps
	rx.white, rx.silence = make([]complex128, sources), make([]complex128, sources)
	return rx, nil
}

// newNoiseFilter returns the filter of a bin that lies so many pulse widths
// beyond the first.
func newNoiseFilter(position float64) noiseFilter {
	f := noiseFilter{first: int(position)}
	var power float64
	for t := range f.weights {
		u := float64(f.first+t-(noiseTaps/2-1)) - position
		f.weights[t] = math.Exp(-u * u / 2)
		power += f.weights[t] * f.weights[t]
	}
	for t := range f.weights {
		f.weights[t] /= math.Sqrt(power)
	}
	return f
}

// addPulse adds the echo of s in frame i. The ratio of a Gaussian's successive
// samples is itself geometric, so two exponentials serve for all bins.
func (rx *uwbReceiver) addPulse(dst []complex128, s Scatterer, i int) {
	distance, echo := s.at(i)
	centre, reach := (distance-rx.Near)/rx.step, pulseReach*rx.width/rx.step
	first, last := max(0, math.Ceil(centre-reach)), min(float64(len(dst)-1), math.Floor(centre+reach))
	if first > last {
		return
	}
	u, h := (rx.ranges[int(first)]-distance)/rx.width, rx.step/rx.width
	envelope, ratio := math.Exp(-u*u/2), math.Exp(-u*h-h*h/2)
	z := phasor(echo, roundTrip(rx.Carrier)*distance)
	span := dst[int(first) : int(last)+1]
	for b := range span {
		span[b] += scaled(envelope, z)
		envelope *= ratio
		ratio *= rx.curve
	}
}

// frame writes frame i to dst.
func (rx *uwbReceiver) frame(dst []complex128, i int) {
	copy(dst, rx.clutter)
	for _, s := range rx.moving {
		rx.addPulse(dst, s, i)
	}
	jitter := phasor(1, rx.PhaseNoise*rx.rng.NormFloat64())
	rx.noise.fill(rx.white, rx.silence, rx.Noise)
	for b := range dst {
		f := &rx.filters[b]
		z := dst[b] * jitter
		for t, w := range rx.white[f.first : f.first+noiseTaps] {
			z += scaled(f.weights[t], w)
		}
		dst[b] = z
	}
}
