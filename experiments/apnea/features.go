package apnea

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

// What the paper leaves open.
const (
	carrier        = 4e9 // hertz
	distance       = 1.0 // metres
	averageSamples = 5   // the width of the moving average
)

var (
	threeClasses = []string{datasets.LabelObstructive, datasets.LabelCentral, datasets.LabelCalm}
	twoClasses   = []string{datasets.LabelNormal, datasets.LabelApnea}
)

// A signal is what goes into the wavelet transform.
type signal int

const (
	bothQuadratures signal = iota // the paper's: I and Q of the belt, by equation 2
	onlyI
	onlyQ
	onlyBelt  // the belt without a radar
	wholeBody // I and Q of a radar that sees the whole simulated body
)

// attributes are the paper's attribute vectors, one for each span of a recording.
type attributes struct {
	Classes  []string
	PerClass int // patterns drawn at random for each class; 0 keeps all, unbalanced
	Draw     int // tells draws of the patterns apart

	Channel string // of the belt
	Signal  signal
	Carrier float64 // hertz, for equation 2
	Level   int     // of the Haar details
}

// Extract implements [datasets.Features].
func (a attributes) Extract(d *datasets.Dataset, master uint64) (*datasets.Windows, error) {
	w := &datasets.Windows{Classes: a.Classes, Shape: []int{fragmentSamples >> a.Level}}
	for i, r := range d.Recordings {
		// Where a sleeper lies within a wavelength decides how I and Q share the motion.
		// It is drawn for each fragment, since one place a night would mark that night's fragments.
		places := seed.Rand(master, "distance", r.Name)
		for _, s := range r.Spans {
			rest := distance + places.Float64()*simulate.SpeedOfLight/a.Carrier
			class := slices.Index(a.Classes, s.Label)
			if class < 0 {
				continue
			}
			v, err := a.vector(r, s, rest)
			if err != nil {
				return nil, fmt.Errorf("the fragment of %s at %.1f s: %w", r.Name, s.Start, err)
			}
			w.Items = append(w.Items, datasets.Window{Recording: i, Start: s.Start, End: s.End, Class: class, X: datasets.Float32s(v)})
		}
	}
	for class, name := range a.Classes {
		if !slices.ContainsFunc(w.Items, func(item datasets.Window) bool { return item.Class == class }) {
			return nil, fmt.Errorf("none of the %d recordings has a fragment labelled %s", len(d.Recordings), name)
		}
	}
	if a.PerClass > 0 {
		w.Balance(a.PerClass, seed.Rand(master, "patterns", a.Draw))
	}
	return w, nil
}

// vector is equation 1: V = √(dI² + dQ²), or |d| where there is one component.
func (a attributes) vector(r datasets.Recording, s datasets.Span, rest float64) ([]float64, error) {
	components, err := a.components(r, s, rest)
	if err != nil {
		return nil, err
	}
	v := make([]float64, fragmentSamples>>a.Level)
	for _, x := range components {
		bands, err := dsp.Haar(x, a.Level)
		if err != nil {
			return nil, err
		}
		for j, detail := range bands[1] {
			v[j] = math.Hypot(v[j], detail)
		}
	}
	return v, nil
}

func (a attributes) components(r datasets.Recording, s datasets.Span, rest float64) ([][]float64, error) {
	if a.Signal == wholeBody {
		i, err := fragment(r, channelI, s)
		if err != nil {
			return nil, err
		}
		q, err := fragment(r, channelQ, s)
		return [][]float64{i, q}, err
	}
	belt, err := fragment(r, a.Channel, s)
	if err != nil || a.Signal == onlyBelt {
		return [][]float64{belt}, err
	}
	i, q := quadratures(echo(belt, a.Carrier, rest))
	switch a.Signal {
	case onlyI:
		return [][]float64{i}, nil
	case onlyQ:
		return [][]float64{q}, nil
	}
	return [][]float64{i, q}, nil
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

func quadratures(z []complex128) (i, q []float64) {
	i, q = make([]float64, len(z)), make([]float64, len(z))
	for t, v := range z {
		i[t], q[t] = real(v), imag(v)
	}
	return i, q
}
