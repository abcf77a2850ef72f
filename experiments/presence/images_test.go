package presence

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/internal/fatal"
)

// recorded returns a data set of one recording, whose I + jQ is a function of the second.
func recorded(seconds float64, signal func(float64) complex128) *datasets.Dataset {
	i, q := make([]float64, frames(seconds)), make([]float64, frames(seconds))
	for n := range i {
		z := signal(float64(n) / frameRate)
		i[n], q[n] = real(z), imag(z)
	}
	return &datasets.Dataset{Recordings: []datasets.Recording{{
		Name: "r", SampleRate: frameRate, Spans: []datasets.Span{{End: seconds, Label: respiration}},
		Channels: []datasets.Channel{{Name: "i", Samples: i}, {Name: "q", Samples: q}},
	}}}
}

// tone turns about strong clutter.
func tone(amplitude, perMinute float64) func(float64) complex128 {
	return func(t float64) complex128 { return 3 - 2i + cmplx.Rect(amplitude, 2*math.Pi*perMinute/60*t) }
}

// appendixSpectrum follows appendix A.2, with a plain sum for the FFT.
func appendixSpectrum(x []complex128) []float64 {
	n := float64(len(x))
	var mean complex128
	for _, z := range x {
		mean += z / complex(n, 0)
	}
	var variance float64
	for _, z := range x {
		variance += math.Pow(cmplx.Abs(z-mean), 2) / (n - 1)
	}
	spectrum := make([]float64, 150)
	for k := range spectrum {
		var sum complex128
		for i, z := range x {
			hann := (1 - math.Cos(2*math.Pi*float64(i)/(n-1))) / 2
			sum += (z - mean) * cmplx.Rect(hann, -2*math.Pi*float64(k*i)/(8*340))
		}
		spectrum[k] = cmplx.Abs(sum) / n / math.Sqrt(variance)
	}
	return spectrum
}

func TestImagesFollowTheAppendix(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	d := recorded(76, func(t float64) complex128 { return complex(5+t*rng.NormFloat64(), rng.NormFloat64()) })
	iq := fatal.Must[[]complex128](t)(baseband(d.Recordings[0]))
	whole := every(2, thesisImages)
	short := every(2, encoder{Input: imageInput, Window: 5, Hop: 1, Spectra: 10, Frequencies: 25})
	for f, seconds := range map[setting]float64{whole: 69, every(2, whole.halved()): 68, short: 14} {
		w := fatal.Must[*datasets.Windows](t)(f.Extract(d, 1))
		if len(w.Items) != 4 || !slices.Equal(w.Shape, []int{f.Spectra, f.Frequencies, 1}) {
			t.Fatalf("%+v: %d images of shape %v, want 4", f, len(w.Items), w.Shape)
		}
		for i, item := range w.Items {
			if item.End != float64(69+2*i) || item.End-item.Start != seconds || item.Class != 1 || len(item.X) != f.Spectra*f.Frequencies {
				t.Fatalf("%+v: image %d has %d pixels from %g to %g s, of class %d", f, i, len(item.X), item.Start, item.End, item.Class)
			}
			for _, row := range []int{0, f.Spectra - 1} {
				from := (int(item.Start) + row*f.Hop) * frameRate
				want := fatal.Must[[][]float64](t)(dsp.Resize([][]float64{appendixSpectrum(iq[from : from+f.Window*frameRate])}, f.Frequencies))[0]
				for k, v := range want {
					if got := float64(item.X[row*f.Frequencies+k]); math.Abs(got-v) > 1e-6 {
						t.Fatalf("%+v: pixel %d, %d of image %d is %g, want %g", f, row, k, i, got, v)
					}
				}
			}
		}
	}
}

// Images 3 s apart, of spectra 2 s apart, lie on two grids.
func TestAnImageDoesNotDependOnItsNeighbours(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	d, f := recorded(84, func(float64) complex128 { return complex(rng.NormFloat64(), rng.NormFloat64()) }), every(3, thesisImages.halved())
	w := fatal.Must[*datasets.Windows](t)(f.Extract(d, 1))
	for _, item := range w.Items {
		alone, _, err := f.Encode(d.Recordings[0], []datasets.Span{{Start: item.Start, End: item.End}})
		if err != nil || len(w.Items) != 6 || !slices.Equal(alone[0], item.X) {
			t.Errorf("of %d images, that at %g s differs when it is made alone: %v", len(w.Items), item.Start, err)
		}
	}
}

func TestAToneIsALineAtItsRate(t *testing.T) {
	f := every(1, thesisImages)
	raw := f
	raw.Raw = true
	for _, c := range []struct {
		f                            setting
		amplitude, perMinute, height float64 // the mean of a Hann window is a half
	}{{f, 1, 12, 0.5}, {f, 0.001, 30, 0.5}, {raw, 0.1, 18, 0.05}, {raw, 0.01, 45, 0.005}} {
		x := fatal.Must[*datasets.Windows](t)(c.f.Extract(recorded(69, tone(c.amplitude, c.perMinute)), 1)).Items[0].X
		for spectrum := range slices.Chunk(x, side) {
			height := slices.Max(spectrum)
			rate := f.perMinute(slices.Index(spectrum, height))
			if math.Abs(rate-c.perMinute) > 0.6 || math.Abs(float64(height)/c.height-1) > 0.04 {
				t.Fatalf("%+v: the peak is %g at %g a minute", c, height, rate)
			}
		}
	}
}

func TestAllFeaturesKeepTheSameBalancedInstants(t *testing.T) {
	d := recorded(90, tone(1, 12))
	d.Recordings = append(d.Recordings, recorded(80, tone(1, 20)).Recordings...)
	d.Recordings[1].Spans[0].Label = noise
	var first [][3]float64
	for _, f := range []datasets.Features{every(2, thesisImages), every(2, thesisImages.halved()), every(2, encoder{Input: waveformInput}), every(2, cues)} {
		var kept [][3]float64
		var counts [2]int
		for _, item := range fatal.Must[*datasets.Windows](t)(f.Extract(d, 1)).Items {
			kept = append(kept, [3]float64{float64(item.Recording), item.End, float64(item.Class)})
			counts[item.Class]++
		}
		if first == nil {
			first = kept
		}
		if counts != [2]int{6, 6} || !slices.Equal(kept, first) {
			t.Errorf("%+v keeps %v, want 6 of each class, as in %v", f, kept, first)
		}
	}
}

func TestBadInputIsNamed(t *testing.T) {
	for want, spoil := range map[string]func(*datasets.Recording, *setting){
		"frames a second": func(r *datasets.Recording, _ *setting) { r.SampleRate = 16 },
		"samples of I":    func(r *datasets.Recording, _ *setting) { r.Channels[1].Samples = nil },
		"an image takes":  func(r *datasets.Recording, _ *setting) { *r = recorded(60, tone(1, 12)).Recordings[0] },
		"sample 7":        func(r *datasets.Recording, _ *setting) { r.Channels[1].Samples[7] = math.NaN() },
		"needs one span":  func(r *datasets.Recording, _ *setting) { r.Spans[0].Label = "cat" },
		"make no image":   func(_ *datasets.Recording, f *setting) { f.Hop = 0 },
		"1 to 69 s long":  func(_ *datasets.Recording, f *setting) { f.Spectra++ },
		"every 0 s":       func(_ *datasets.Recording, f *setting) { f.At.Every = 0 },
	} {
		d, f := recorded(70, tone(1, 12)), every(1, thesisImages)
		spoil(&d.Recordings[0], &f)
		if _, err := f.Extract(d, 1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want one with %q", err, want)
		}
	}
}
