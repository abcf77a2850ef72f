package multiscale

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// scaleChannels is the number of measures of each band.
const scaleChannels = 24

// loudness is the logarithm of an amplitude, with a floor 60 dB under the trace.
func loudness(amplitude float64) float64 { return math.Log(amplitude + 1e-3) }

// byScale describes a trace band by band, in the shape {bands, scaleChannels}.
// x is the trace less its trend.
func (b *Bank) byScale(t Trace, x []float64) []float32 {
	var tones [bands][frames]complex128
	var envelopes [bands][frames]float64
	for band := range bands {
		for frame, w := range b.local[band] {
			tones[band][frame] = w.read(x)
			envelopes[band][frame] = magnitude(tones[band][frame])
		}
	}
	var spectrum, tilted, across [bands * lines]float64
	for line, w := range b.whole {
		spectrum[line], across[line] = magnitude(w.read(x)), magnitude(w.read(t.across))
		tilted[line] = spectrum[line] * math.Sqrt(lineFrequency(line)) // so that drift does not drown breathing
	}
	floats.Scale(1/(floats.Max(tilted[:])+tiny), tilted[:])
	leads := leadingShares(&envelopes)

	f := make(Features, 0, bands*scaleChannels)
	for band := range bands {
		loud, from, to := loudness(RMS(envelopes[band][:])), band*lines, (band+1)*lines
		f.Add(loud, loud+t.Level)
		f.addEnvelope(envelopes[band], loud)
		f.Add(math.Sqrt(leads[band]))
		var locked complex128
		if band >= perOctave {
			locked = locking(tones[band][:], tones[band-perOctave][:])
		}
		f.Add(math.Abs(real(locked)), math.Abs(imag(locked)))
		f.Add(tilted[from:to]...)
		f.Add(loudness(floats.Norm(across[from:to], 2))-loud, loudness(floats.Max(spectrum[from:to]))-loud)
		f.addRhythm(x, frequency(float64(band)))
		f.Add(float64(band), math.Log(t.arc+0.1))
	}
	return f
}

// addEnvelope adds how a band's loudness varies: its low, middle and highest
// values, how the window's centre stands out, its unrest and its trend.
func (f *Features) addEnvelope(envelope [frames]float64, loud float64) {
	const half = frames / 2
	l := envelope[:]
	for i, v := range l {
		l[i] = loudness(v)
	}
	centre := stat.Mean(l[half-2:half+2], nil) - stat.Mean(l, nil)
	unrest := floats.Distance(l[1:], l[:frames-1], 1) / frames
	trend := (floats.Sum(l[:half]) - floats.Sum(l[half:])) / frames
	slices.Sort(l)
	f.Add(l[2]-loud, l[half]-loud, l[frames-1]-loud, centre, math.Log(unrest+0.01), math.Asinh(10*trend))
}

// leadingShares returns, softly, the share of the time in which each band is the strongest.
func leadingShares(envelopes *[bands][frames]float64) (shares [bands]float64) {
	var tilt, votes [bands]float64
	for band := range tilt {
		tilt[band] = frequency(float64(band))
	}
	for frame := range frames {
		for band := range votes {
			power := envelopes[band][frame] * envelopes[band][frame] * tilt[band]
			votes[band] = power * power
		}
		floats.AddScaled(shares[:], 1/(floats.Sum(votes[:])+1e-30)/frames, votes[:])
	}
	return shares
}

// locking returns the mean phase of an octave against its fundamental, which
// gives a breath its shape. Its length is 1 if that phase never changes.
func locking(fundamental, octave []complex128) complex128 {
	var sum complex128
	var weight float64
	for i, z := range fundamental {
		size := magnitude(z)
		sum += octave[i] * cmplx.Conj(z*z) * complex(1/(size+tiny), 0)
		weight += size * magnitude(octave[i])
	}
	return sum / complex(weight+tiny, 0)
}
