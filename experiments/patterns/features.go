package patterns

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/internal/seed"
)

const (
	paperSeconds = 10  // a window of 250 frames
	hop          = 0.5 // seconds from a window to the next

	kalmanStep, kalmanNoise = 0.01, 0.1 // variances
)

// windows are stretches of the Kalman-filtered signal, less their means. They
// come in takes: runs of windows, one hop apart, that all have one class.
type windows struct {
	Classes int     // how many of classNames the data has
	Seconds float64 // length of a window
	Takes   int     // of each class from each recording, or as many as it has
	PerTake int     // windows

	PerClass int // if positive, the most windows of a class that are kept, drawn at random

	Unfiltered   bool // leave the Kalman filter out
	KeepMean     bool // leave each window its mean
	UnitVariance bool // divide each window by its standard deviation
	TrustScript  bool // see label
}

func (f windows) Extract(d *datasets.Dataset, master uint64) (*datasets.Windows, error) {
	w := &datasets.Windows{Classes: classNames[:f.Classes], Shape: []int{f.frames(), 1}}
	for i, r := range d.Recordings {
		x, err := f.signal(r)
		if err != nil {
			return nil, err
		}
		classes := f.labels(r)
		for _, k := range f.choose(classes, seed.Rand(master, r.Name)) {
			s := around(k, f.Seconds)
			w.Items = append(w.Items, datasets.Window{
				Recording: i, Start: s.Start, End: s.End, Class: classes[k], X: f.input(s.Of(x, frameRate)),
			})
		}
	}
	for class, name := range w.Classes {
		if !slices.ContainsFunc(w.Items, func(item datasets.Window) bool { return item.Class == class }) {
			return nil, fmt.Errorf("no recording holds %g s of unbroken %s", f.Seconds+hop*float64(f.PerTake-1), name)
		}
	}
	if f.PerClass > 0 {
		w.Balance(f.PerClass, seed.Rand(master, "subset"))
	}
	return w, nil
}

func (f windows) frames() int { return int(f.Seconds * frameRate) }

func (f windows) signal(r datasets.Recording) ([]float64, error) {
	if r.SampleRate != frameRate {
		return nil, fmt.Errorf("recording %s has %g frames a second, not %d", r.Name, r.SampleRate, frameRate)
	}
	x, err := r.Channel(channel)
	if err != nil || f.Unfiltered {
		return x, err
	}
	if x, err = dsp.Kalman(x, kalmanStep, kalmanNoise); err != nil {
		return nil, fmt.Errorf("recording %s: %w", r.Name, err)
	}
	return x, nil
}

// around returns the span of the given length whose centre is k hops into a recording.
func around(k int, seconds float64) datasets.Span {
	start := float64(k)*hop - seconds/2
	return datasets.Span{Start: start, End: start + seconds}
}

// labels returns the class of the window around each hop. One that is shorter
// than the paper's may hold no whole breath, so it takes the class of the paper's.
func (f windows) labels(r datasets.Recording) []int {
	classes := make([]int, int(r.Duration()/hop))
	for k := range classes {
		classes[k] = noClass
		if s := around(k, max(f.Seconds, paperSeconds)); s.Start >= 0 && s.End <= r.Duration() {
			classes[k] = label(r, s, f.TrustScript)
		}
	}
	return classes
}

// choose draws the takes, which share no window, and returns their windows'
// places in order. It tries places in an order that no setting changes, so that
// variants get the same takes where their labels allow.
func (f windows) choose(classes []int, rng *rand.Rand) []int {
	free, takes := slices.Clone(classes), make([]int, f.Classes)
	var chosen []int
	for _, first := range rng.Perm(len(free)) {
		class, end := free[first], first+f.PerTake
		if class == noClass || class >= f.Classes || takes[class] == f.Takes || end > len(free) ||
			slices.ContainsFunc(free[first:end], func(other int) bool { return other != class }) {
			continue
		}
		takes[class]++
		for k := first; k < end; k++ {
			chosen, free[k] = append(chosen, k), noClass
		}
	}
	slices.Sort(chosen)
	return chosen
}

func (f windows) input(x []float64) []float32 {
	if f.KeepMean {
		x = slices.Clone(x) // windows overlap
	} else {
		x = dsp.RemoveMean(x)
	}
	if deviation := stat.PopStdDev(x, nil); f.UnitVariance && deviation > 0 {
		floats.Scale(1/deviation, x)
	}
	return datasets.Float32s(x)
}
