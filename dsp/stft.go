package dsp

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sync"
)

// STFTConfig sets up a short-time Fourier transform. Only Rate and Length are required.
type STFTConfig struct {
	Rate   float64 // samples a second
	Length int     // samples in a frame
	Hop    int     // samples from one frame to the next; 0 means Length
	Points int     // length of a frame after zero padding; 0 means Length. Bins are Rate/Points apart.

	// Window tapers a frame in place, as window.Hann and the others of gonum's dsp/window do. Those are symmetric,
	// like MATLAB's and like SciPy's with sym=True. Nil means no taper.
	Window func([]float64) []float64

	// Low and High keep only the bins from Low to High hertz, inclusive; a narrow band makes padding nearly free.
	// High = 0 means Rate/2. Low may be negative, down to -Rate/2, for complex input.
	Low, High float64

	// KeepMean leaves each frame's mean in. By default it is removed before the taper.
	KeepMean bool
}

// STFT is a planned short-time Fourier transform. It is safe for concurrent use.
type STFT struct {
	config       STFTConfig
	first, count int       // the bins kept
	taper        []float64 // scaled so that |X|² is a density
	whole        func() *zoom
	packed       func() (*zoom, []complex128)
}

// NewSTFT plans the transform that c describes.
func NewSTFT(c STFTConfig) (*STFT, error) {
	if err := checkPositive("sample rate", c.Rate); err != nil {
		return nil, err
	}
	c.Hop, c.Points, c.High = cmp.Or(c.Hop, c.Length), cmp.Or(c.Points, c.Length), cmp.Or(c.High, c.Rate/2)
	switch {
	case c.Length < 2:
		return nil, fmt.Errorf("dsp: a spectrum needs at least 2 samples, not %d", c.Length)
	case c.Hop < 0:
		return nil, fmt.Errorf("dsp: the hop between frames must be positive, not %d", c.Hop)
	case c.Points < c.Length:
		return nil, fmt.Errorf("dsp: cannot pad a frame of %d samples to %d points", c.Length, c.Points)
	case !(-c.Rate/2 <= c.Low && c.Low <= c.High && c.High <= c.Rate/2):
		return nil, fmt.Errorf("dsp: %g to %g Hz is no band within half the sample rate, %g Hz", c.Low, c.High, c.Rate/2)
	}
	spacing := c.Rate / float64(c.Points)
	first, last := int(math.Ceil(c.Low/spacing-1e-9)), int(math.Floor(c.High/spacing+1e-9))
	if last < first {
		return nil, fmt.Errorf("dsp: no bin lies from %g to %g Hz, as bins are %g Hz apart", c.Low, c.High, spacing)
	}
	s := &STFT{config: c, first: first, count: min(last-first+1, c.Points), taper: slices.Repeat([]float64{1}, c.Length)}
	if c.Window != nil {
		c.Window(s.taper)
	}
	var energy float64
	for _, w := range s.taper {
		energy += w * w
	}
	if err := checkPositive("the window's energy", energy); err != nil {
		return nil, err
	}
	for i := range s.taper {
		s.taper[i] /= math.Sqrt(energy * c.Rate)
	}
	s.whole = sync.OnceValue(func() *zoom { return newZoom(c.Length, c.Points, first, s.count) })
	s.packed = sync.OnceValues(func() (*zoom, []complex128) {
		roots := make([]complex128, s.count)
		for i := range roots {
			roots[i] = timesMinusI(unitRoot(first+i, c.Points))
		}
		return newZoom((c.Length+1)/2, c.Points/2, -last, 2*last+1), roots
	})
	return s, nil
}

// Frequencies returns the frequency of each bin, in rising order.
func (s *STFT) Frequencies() []float64 {
	f := make([]float64, s.count)
	for i := range f {
		f[i] = float64(s.first+i) * s.config.Rate / float64(s.config.Points)
	}
	return f
}

// Power returns the one-sided power spectral density of each frame of x, in squared units of x per hertz, indexed by
// frame and then bin. Frame t is x[t·Hop : t·Hop+Length]; there must be one, and a partial one at the end is dropped.
// It is the transpose of scipy.signal.spectrogram's result. A NaN spoils only the frames that hold it.
func (s *STFT) Power(x []float64) ([][]float64, error) {
	if s.first < 0 {
		return nil, fmt.Errorf("dsp: a real signal's spectrum starts at 0 Hz, not %g", s.config.Low)
	}
	out, err := s.newFrames(len(x))
	if err != nil {
		return nil, err
	}
	c := s.config
	if c.Points%2 == 0 {
		s.packedPower(out, x)
	} else {
		s.unpackedPower(out, x)
	}
	for _, power := range out { // 0 Hz and Rate/2 have no mirror image to fold in
		if s.first == 0 {
			power[0] /= 2
		}
		if 2*(s.first+s.count-1) == c.Points {
			power[s.count-1] /= 2
		}
	}
	return out, nil
}

// PowerComplex is Power for complex samples. The density is two-sided: a bin holds nothing of its mirror image.
func (s *STFT) PowerComplex(x []complex128) ([][]float64, error) {
	out, err := s.newFrames(len(x))
	if err != nil {
		return nil, err
	}
	z := s.whole()
	scratch := borrow(z.space())
	defer scratchPool.Put(scratch)
	space := *scratch
	for t, power := range out {
		frame := x[t*s.config.Hop:][:s.config.Length]
		var level complex128
		if !s.config.KeepMean {
			level = meanComplex(frame)
		}
		for i, w := range s.taper {
			space[i] = scale(frame[i]-level, w)
		}
		for k, v := range z.transform(space) {
			power[k] = squaredAbs(v)
		}
	}
	return out, nil
}

func (s *STFT) newFrames(samples int) ([][]float64, error) {
	if samples < s.config.Length {
		return nil, fmt.Errorf("dsp: %d samples do not fill a frame of %d", samples, s.config.Length)
	}
	return newRows[float64]((samples-s.config.Length)/s.config.Hop+1, s.count), nil
}

// frame returns frame t of x and the level to subtract from it.
func (s *STFT) frame(x []float64, t int) ([]float64, float64) {
	frame := x[t*s.config.Hop:][:s.config.Length]
	if s.config.KeepMean {
		return frame, 0
	}
	return frame, mean(frame)
}

// packedPower sets out to 2|X|² through a transform of half the length, of even samples plus i times odd ones.
func (s *STFT) packedPower(out [][]float64, x []float64) {
	z, roots := s.packed()
	scratch := borrow(z.space())
	defer scratchPool.Put(scratch)
	space := *scratch
	for t, power := range out {
		frame, level := s.frame(x, t)
		pack(space, frame, s.taper, level)
		bins := z.transform(space)
		unpack(power, bins[len(bins)-s.count:], bins[:s.count], roots)
	}
}

// unpackedPower sets out to 2|X|² for any number of points.
func (s *STFT) unpackedPower(out [][]float64, x []float64) {
	z := s.whole()
	scratch := borrow(z.space())
	defer scratchPool.Put(scratch)
	space := *scratch
	for t, power := range out {
		frame, level := s.frame(x, t)
		for i, w := range s.taper {
			space[i] = complex((frame[i]-level)*w, 0)
		}
		for k, v := range z.transform(space) {
			power[k] = 2 * squaredAbs(v)
		}
	}
}
