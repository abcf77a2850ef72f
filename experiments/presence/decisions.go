package presence

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/internal/seed"
)

// firstDecision is the second at which the thesis's first image is complete.
const firstDecision = windowSeconds + side - 1

// decisions says when in a recording a model is asked. All features share
// these instants, however far back each looks, so all rows sit the same test.
type decisions struct {
	Every int // seconds
	Limit int // most windows of a class; 0 is as many as the rarer class has
}

// A reader prepares one recording's I + jQ. It returns a function that gives
// the input which ends at a whole second.
type reader func(iq []complex128) (func(end int) ([]float32, error), error)

// windows reads inputs that look back so many seconds, and balances the
// classes by dropping windows at random (section 4.2.3).
func (at decisions) windows(d *datasets.Dataset, master uint64, shape []int, seconds int, read reader) (*datasets.Windows, error) {
	if at.Every < 1 || seconds < 1 || seconds > firstDecision {
		return nil, fmt.Errorf("inputs of %d s every %d s: they must be 1 to %d s long, and at least 1 s apart", seconds, at.Every, firstDecision)
	}
	w := &datasets.Windows{Classes: []string{noise, respiration}, Shape: shape}
	for index, r := range d.Recordings {
		iq, err := baseband(r)
		if err != nil {
			return nil, err
		}
		if len(r.Spans) != 1 || !slices.Contains(w.Classes, r.Spans[0].Label) {
			return nil, fmt.Errorf("recording %s needs one span, labelled %s or %s", r.Name, noise, respiration)
		}
		input, err := read(iq)
		if err != nil {
			return nil, fmt.Errorf("recording %s: %w", r.Name, err)
		}
		for end := firstDecision; end*frameRate <= len(iq); end += at.Every {
			x, err := input(end)
			if err != nil {
				return nil, fmt.Errorf("recording %s at %d s: %w", r.Name, end, err)
			}
			w.Items = append(w.Items, datasets.Window{
				Recording: index, Start: float64(end - seconds), End: float64(end), Class: slices.Index(w.Classes, r.Spans[0].Label), X: x,
			})
		}
	}
	w.Balance(at.Limit, seed.Rand(master, "balance"))
	return w, nil
}

// baseband returns a recording's I + jQ.
func baseband(r datasets.Recording) ([]complex128, error) {
	i, err := r.Channel("i")
	if err != nil {
		return nil, err
	}
	q, err := r.Channel("q")
	switch {
	case err != nil:
		return nil, err
	case r.SampleRate != frameRate:
		return nil, fmt.Errorf("recording %s has %g frames a second, not %d", r.Name, r.SampleRate, frameRate)
	case len(i) != len(q):
		return nil, fmt.Errorf("recording %s has %d samples of I and %d of Q", r.Name, len(i), len(q))
	case len(i) < firstDecision*frameRate:
		return nil, fmt.Errorf("recording %s lasts %.0f s, and an image takes %d s", r.Name, r.Duration(), firstDecision)
	}
	iq := make([]complex128, len(i))
	for n := range iq {
		if iq[n] = complex(i[n], q[n]); cmplx.IsNaN(iq[n]) || cmplx.IsInf(iq[n]) {
			return nil, fmt.Errorf("recording %s: sample %d is %v", r.Name, n, iq[n])
		}
	}
	return iq, nil
}

// before returns the samples of so many seconds up to the second end.
func before(iq []complex128, end, seconds int) []complex128 {
	return iq[(end-seconds)*frameRate : end*frameRate]
}

// moments returns the mean of z and its standard deviation, over len(z)−1.
func moments(z []complex128) (mean complex128, deviation float64) {
	for _, v := range z {
		mean += v
	}
	mean /= complex(float64(len(z)), 0)
	for _, v := range z {
		v -= mean
		deviation += real(v)*real(v) + imag(v)*imag(v)
	}
	return mean, math.Sqrt(deviation / float64(len(z)-1))
}
