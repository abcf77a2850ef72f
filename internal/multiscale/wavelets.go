package multiscale

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	bands     = 18
	perOctave = 3
	frames    = 24 // instants at which a band is read
	lines     = 3  // of the whole window's spectrum, in each band
)

// frequency returns a band's centre in cycles a sample: from 0.4 down to 0.008.
func frequency(band float64) float64 { return 0.4 * math.Exp2(-band/perOctave) }

// lineFrequency returns that of a line of the spectrum, counted through all bands.
func lineFrequency(line int) float64 { return frequency(float64(line-lines/2) / lines) }

// A wavelet is a complex tone under a Gaussian. It is cut to the window and
// then made blind to a constant, so that nothing is assumed beyond the ends.
type wavelet struct {
	from     int
	cos, sin []float64
}

func newWavelet(length int, centre, frequency, deviation float64) wavelet {
	from, to := max(0, int(centre-3*deviation)), min(length, int(centre+3*deviation)+2)
	w, bell := wavelet{from, make([]float64, to-from), make([]float64, to-from)}, make([]float64, to-from)
	for i := range bell {
		u := float64(from+i) - centre
		bell[i] = math.Exp(-u * u / (2 * deviation * deviation))
		w.sin[i], w.cos[i] = math.Sincos(-2 * math.Pi * frequency * u)
	}
	floats.Scale(1/floats.Sum(bell), bell)
	for _, part := range [][]float64{w.cos, w.sin} {
		floats.AddConst(-floats.Dot(part, bell), part)
		floats.Mul(part, bell)
		floats.Scale(2, part)
	}
	return w
}

// read returns the amplitude and phase of the wavelet's tone in x.
func (w wavelet) read(x []float64) complex128 {
	x = x[w.from:][:len(w.cos)]
	return complex(floats.Dot(x, w.cos), floats.Dot(x, w.sin))
}

// A Bank holds the wavelets for traces of one length.
type Bank struct {
	local [bands][frames]wavelet
	whole [bands * lines]wavelet
}

// NewBank returns the bank for windows of so many samples.
func NewBank(samples int) *Bank {
	length := samples / group(samples)
	b, n := new(Bank), float64(length)
	for band := range b.local {
		f := frequency(float64(band))
		for frame := range frames {
			// About a cycle wide, unless that would leave samples between the frames unread.
			b.local[band][frame] = newWavelet(length, middle(frame, frames, length), f, max(0.55/f, 0.4*n/frames))
		}
	}
	for line := range b.whole {
		b.whole[line] = newWavelet(length, (n-1)/2, lineFrequency(line), n/4)
	}
	return b
}

func magnitude(z complex128) float64 { return math.Sqrt(real(z)*real(z) + imag(z)*imag(z)) }
