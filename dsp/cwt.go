package dsp

import (
	"errors"
	"fmt"
	"math"
	"sync"
)

const (
	morletCentre  = 0.8125 // cycles a unit of time, as PyWavelets has it
	morletSupport = 16.0   // the wavelet is cut to ±8
	morletPoints  = 4096   // PyWavelets' precision=12
	maxScale      = 1 << 16
)

// CWT is a planned continuous wavelet transform with the real Morlet wavelet, ψ(t) = exp(-t²/2)·cos 5t.
// It is pywt.cwt(x, scales, "morl", precision=12) with scales = 0.8125·rate/frequencies. The signal is taken as zero
// beyond its ends, so remove its mean first. A CWT is safe for concurrent use.
//
// Like PyWavelets it reads the wavelet from a table of 4,096 points, which grows coarse above a scale of 256.
// Lowering the sample rate first avoids that, and saves time.
type CWT struct {
	length, rows, largest int
	pairs                 []scalePair
}

// scalePair convolves with two real kernels at once, as the real and imaginary parts of one.
type scalePair struct {
	fft      *fft
	spectrum []complex128
}

// NewCWT plans the transform of length samples, taken at rate, at the given frequencies, which may not exceed rate/2.
func NewCWT(length int, rate float64, frequencies []float64) (*CWT, error) {
	if err := checkPositive("sample rate", rate); err != nil {
		return nil, err
	}
	if length < 1 {
		return nil, fmt.Errorf("dsp: a wavelet transform needs at least 1 sample, not %d", length)
	}
	if len(frequencies) == 0 {
		return nil, errors.New("dsp: a wavelet transform needs at least 1 frequency")
	}
	for _, f := range frequencies {
		if lowest := morletCentre * rate / maxScale; !(f >= lowest && f <= rate/2) {
			return nil, fmt.Errorf("dsp: wavelet frequency %g Hz is not from %.3g Hz to half the sample rate, %g Hz", f, lowest, rate/2)
		}
	}
	c := &CWT{length: length, rows: len(frequencies)}
	plans := map[int]*fft{}
	for i := 0; i < len(frequencies); i += 2 {
		var kernels [][]float64
		reach := 0 // lags beyond the signal's length touch no output, so they are dropped
		for _, f := range frequencies[i:min(i+2, len(frequencies))] {
			kernel := morletKernel(morletCentre * rate / f)
			kernels = append(kernels, kernel)
			reach = max(reach, min(len(kernel)/2, length-1))
		}
		size := fastLength(length + reach)
		if plans[size] == nil {
			plans[size] = newFFT(size)
		}
		// The kernels go in reversed, and so does the signal: two forward transforms then give the convolution.
		both := make([]complex128, size)
		for part, kernel := range kernels {
			unit := [2]complex128{1, 1i}[part]
			for k, v := range kernel {
				if lag := k - (len(kernel)-1)/2; -reach <= lag && lag <= reach {
					both[modulo(-lag, size)] += scale(unit, v/float64(size))
				}
			}
		}
		spectrum, _ := plans[size].transform(both, make([]complex128, size))
		c.pairs = append(c.pairs, scalePair{plans[size], spectrum})
		c.largest = max(c.largest, size)
	}
	return c, nil
}

// Transform returns the coefficients of x, indexed by frequency and then sample. x must have the planned length.
func (c *CWT) Transform(x []float64) ([][]float64, error) {
	if err := c.check(x); err != nil {
		return nil, err
	}
	out := newRows[float64](c.rows, c.length)
	c.convolve(x, func(row int, both []complex128) {
		for t, v := range both {
			out[row][t] = real(v)
		}
		if row+1 < c.rows {
			for t, v := range both {
				out[row+1][t] = imag(v)
			}
		}
	})
	return out, nil
}

// MeanPower returns the mean square of each row of Transform(x), without storing the rows.
func (c *CWT) MeanPower(x []float64) ([]float64, error) {
	if err := c.check(x); err != nil {
		return nil, err
	}
	power := make([]float64, 2*len(c.pairs))
	c.convolve(x, func(row int, both []complex128) {
		var a, b float64
		for _, v := range both {
			a, b = a+real(v)*real(v), b+imag(v)*imag(v)
		}
		power[row], power[row+1] = a/float64(c.length), b/float64(c.length)
	})
	return power[:c.rows], nil
}

func (c *CWT) check(x []float64) error {
	if len(x) != c.length {
		return fmt.Errorf("dsp: the wavelet transform was planned for %d samples, not %d", c.length, len(x))
	}
	return checkFinite(x)
}

// convolve calls use with each even row of coefficients plus i times the next row.
func (c *CWT) convolve(x []float64, use func(row int, both []complex128)) {
	scratch := borrow(3 * c.largest)
	defer scratchPool.Put(scratch)
	a, b, kept := (*scratch)[:c.largest], (*scratch)[c.largest:][:c.largest], (*scratch)[2*c.largest:]
	size := 0 // of the signal's spectrum in kept
	for i, pair := range c.pairs {
		if pair.fft.n != size {
			size = pair.fft.n
			clear(a)
			a[0] = complex(x[0], 0)
			for t := 1; t < len(x); t++ {
				a[size-t] = complex(x[t], 0)
			}
			spectrum, _ := pair.fft.transform(a, b)
			copy(kept, spectrum)
		}
		multiply(a, kept, pair.spectrum)
		both, _ := pair.fft.transform(a, b)
		use(2*i, both[:c.length])
	}
}

// morletKernel returns the impulse response at one scale, with lag zero at index (len-1)/2: the differences of the
// wavelet's integral, read off its table without interpolation.
func morletKernel(scale float64) []float64 {
	integral, step := morletIntegral()
	var samples []float64
	for k := 0.0; k < scale*morletSupport+1; k++ {
		if j := int(k / (scale * step)); j < len(integral) {
			samples = append(samples, math.Sqrt(scale)*integral[j])
		}
	}
	kernel := make([]float64, len(samples)+1)
	for k, v := range samples {
		kernel[len(samples)-1-k] -= v
		kernel[len(samples)-k] += v
	}
	return kernel
}

// morletIntegral returns the running integral of the wavelet and the step of its table.
var morletIntegral = sync.OnceValues(func() ([]float64, float64) {
	at := func(i int) float64 { return float64(float64(i)*(morletSupport/(morletPoints-1))) - morletSupport/2 }
	step := at(1) - at(0) // rounded as in PyWavelets, since table indices are floors of its multiples
	integral := make([]float64, morletPoints)
	var sum float64
	for i := range integral {
		t := at(i)
		sum += math.Exp(-t*t/2) * math.Cos(5*t)
		integral[i] = sum * step
	}
	return integral, step
})
