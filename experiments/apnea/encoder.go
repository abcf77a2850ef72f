package apnea

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

// What the paper leaves open.
const (
	carrier        = 4e9 // hertz
	distance       = 1.0 // metres
	averageSamples = 5   // the width of the moving average
)

// A signal is what goes into the wavelet transform.
type signal string

const (
	bothQuadratures signal = "i-and-q" // the paper's: I and Q of the belt, by equation 2
	onlyI           signal = "i"
	onlyQ           signal = "q"
	onlyBelt        signal = "belt"  // the belt without a radar
	fromRadar       signal = "radar" // the recording's own I and Q
)

// An encoder gives the paper's attribute vector of each fragment.
type encoder struct {
	Signal  signal  `json:"signal"`
	Carrier float64 `json:"carrier"` // hertz, for equation 2
	Level   int     `json:"level"`   // of the Haar details

	Belt string `json:"-"` // a channel to take in place of the displacement

	// Where a sleeper lies within a wavelength decides how I and Q share the motion. It
	// is drawn for each fragment, since one place a night would mark that night's
	// fragments: by Seed for each span in turn if BySpan is set, and otherwise by its time.
	BySpan bool   `json:"-"`
	Seed   uint64 `json:"-"`
}

func (e encoder) Setup() manifest.Setup {
	return manifest.Setup{Seconds: fragmentSeconds, SampleRate: sampleRate, Carrier: e.Carrier}
}

// WithSeed implements [task.SeededEncoder].
func (e encoder) WithSeed(seed uint64) task.Encoder {
	e.Seed = seed
	return e
}

// Portable implements [task.PortableEncoder]. A radar's quadratures stand in for
// equation 2, so its carrier and its outputs cannot be varied.
func (e encoder) Portable(radar bool) (task.Encoder, bool) {
	ok := e.Belt == ""
	if e.BySpan = false; radar {
		ok, e.Signal = ok && (e.Signal == bothQuadratures || e.Signal == fromRadar) && e.Carrier == carrier, fromRadar
	}
	return e, ok
}

func (e encoder) Encode(r datasets.Recording, windows []datasets.Span) ([][]float32, []int, error) {
	if e.Level < 1 || fragmentSamples>>e.Level == 0 || !(e.Carrier > 0) {
		return nil, nil, fmt.Errorf("the settings %+v make no attributes", e)
	}
	bySpan := map[float64]float64{}
	if e.BySpan {
		rng := seed.Rand(e.Seed, "distance", r.Name)
		for _, s := range r.Spans {
			bySpan[s.Start] = rng.Float64()
		}
	}
	x, err := manifest.EncodeEach(windows, func(w datasets.Span) ([]float32, error) {
		place, ok := bySpan[w.Start]
		if !ok {
			place = seed.Rand(0, "distance", w.Start).Float64()
		}
		v, err := e.vector(r, w, distance+place*simulate.SpeedOfLight/e.Carrier)
		return datasets.Float32s(v), err
	})
	return x, []int{fragmentSamples >> e.Level}, err
}

// vector returns a fragment's attributes, for a sleeper who rests so many metres from the radar.
func (e encoder) vector(r datasets.Recording, s datasets.Span, rest float64) ([]float64, error) {
	components, err := e.components(r, s, rest)
	if err != nil {
		return nil, err
	}
	return details{e.Level}.of(components)
}

func (e encoder) components(r datasets.Recording, s datasets.Span, rest float64) ([][]float64, error) {
	if e.Signal == fromRadar {
		i, errI := fragment(r, manifest.I, s)
		q, errQ := fragment(r, manifest.Q, s)
		return [][]float64{i, q}, cmp.Or(errI, errQ)
	}
	belt, err := fragment(r, cmp.Or(e.Belt, manifest.Displacement), s)
	if err != nil {
		return nil, err
	}
	iq := task.Quadratures(echo(belt, e.Carrier, rest))
	i, q := iq[0].Samples, iq[1].Samples
	components, ok := map[signal][][]float64{bothQuadratures: {i, q}, onlyI: {i}, onlyQ: {q}, onlyBelt: {belt}}[e.Signal]
	if !ok {
		return nil, fmt.Errorf("there is no signal %q", e.Signal)
	}
	return components, nil
}

// fragment returns a span's 128 samples, smoothed and less their mean.
func fragment(r datasets.Recording, channel string, s datasets.Span) ([]float64, error) {
	x, err := r.Channel(channel)
	if err != nil {
		return nil, err
	}
	if x = s.Of(x, r.SampleRate); len(x) != fragmentSamples {
		return nil, fmt.Errorf("it has %d samples within the recording, not %d", len(x), fragmentSamples)
	}
	if x, err = dsp.MovingAverage(x, averageSamples); err != nil {
		return nil, err
	}
	return dsp.RemoveMean(x), nil
}

// echo is equation 2 with amplitudes of 1: I + jQ = exp(j·4πf(R₀+R)/c), for R
// and R₀ in metres and f in hertz.
func echo(motion []float64, frequency, rest float64) []complex128 {
	z := make([]complex128, len(motion))
	for t, r := range motion {
		z[t] = cmplx.Rect(1, 4*math.Pi*frequency*(rest+r)/simulate.SpeedOfLight)
	}
	return z
}

// details are the sizes of the Haar details at one level.
type details struct {
	Level int `json:"level"`
}

// of is equation 1: V = √(dI² + dQ²), or |d| where there is one component.
func (d details) of(components [][]float64) (v []float64, _ error) {
	for _, x := range components {
		bands, err := dsp.Haar(x, d.Level)
		if err != nil {
			return nil, err
		}
		if v == nil {
			v = make([]float64, len(x)>>d.Level)
		}
		for j := range v {
			v[j] = math.Hypot(v[j], bands[1][j])
		}
	}
	return v, nil
}

// Rate implements [waveform.Transform].
func (details) Rate() float64 { return sampleRate }

// Plan implements [waveform.Transform]. It smooths each channel first, as a fragment is smoothed.
func (d details) Plan(int) (func([][]float64) ([]float64, error), error) {
	return func(channels [][]float64) (_ []float64, err error) {
		smooth := make([][]float64, len(channels))
		for c, x := range channels {
			if smooth[c], err = dsp.MovingAverage(x, averageSamples); err != nil {
				return nil, err
			}
		}
		return d.of(smooth)
	}, nil
}
