package simulate

import (
	"math"
	"math/rand/v2"
)

// A bodyTrack is a function of continuous time that eases from knot to knot and
// is level at each, so that it and its slope are continuous. It is constant
// beyond its ends, and zero if empty. All of a person's motion is planned as
// tracks, which is why it does not depend on the sample rate.
type bodyTrack []bodyKnot

// A bodyKnot ends a stroke. A positive skew makes the stroke early and fast, a
// negative one late.
type bodyKnot struct{ time, value, skew float64 }

func (t *bodyTrack) reach(time, value, skew float64) {
	*t = append(*t, bodyKnot{time, value, skew})
}

func (t bodyTrack) last() float64 {
	if len(t) == 0 {
		return 0
	}
	return t[len(t)-1].value
}

// addTo adds gain × t(i/sampleRate − delay) to each dst[i].
func (t bodyTrack) addTo(dst []float64, sampleRate, delay, gain float64) {
	if len(t) == 0 {
		return
	}
	i, from := 0, bodyKnot{time: math.Inf(-1), value: t[0].value}
	for _, to := range t {
		end := min(len(dst), int(math.Ceil((to.time+delay)*sampleRate)))
		base, rise := gain*from.value, gain*(to.value-from.value)
		first, step := (from.time+delay)*sampleRate, 1/((to.time-from.time)*sampleRate)
		warp := math.Exp(to.skew)
		for ; i < end; i++ {
			dst[i] += base
			if rise != 0 {
				u := (float64(i) - first) * step
				u = warp * u / (1 + (warp-1)*u)
				dst[i] += rise * u * u * (3 - 2*u)
			}
		}
		from = to
	}
	for ; i < len(dst); i++ {
		dst[i] += gain * from.value
	}
}

// A bodyVector is a position in the plane across the body's long axis, fixed to
// the room. Its parts point to [FromFront] and [FromSide].
type bodyVector [2]bodyTrack

// addTo adds gain × the part of v that points to the direction from.
func (v bodyVector) addTo(dst []float64, sampleRate float64, from Direction, gain float64) {
	sin, cos := math.Sincos(float64(from))
	v[0].addTo(dst, sampleRate, 0, gain*cos)
	v[1].addTo(dst, sampleRate, 0, gain*sin)
}

// A bodyNoise is a first-order autoregressive series of unit variance. Start it
// with a memory of 0.
type bodyNoise float64

func (z *bodyNoise) next(memory float64, rng *rand.Rand) float64 {
	*z = bodyNoise(memory*float64(*z) + math.Sqrt(1-memory*memory)*rng.NormFloat64())
	return float64(*z)
}

// bodyFactor turns a standard normal z into a log-normal factor of mean 1.
func bodyFactor(variation, z float64) float64 {
	return math.Exp(variation*z - variation*variation/2)
}

// bodyStream splits off a stream, so that one part of the motion does not
// change with the number of draws that another takes.
func bodyStream(rng *rand.Rand) *rand.Rand {
	return rand.New(rand.NewPCG(rng.Uint64(), rng.Uint64()))
}
