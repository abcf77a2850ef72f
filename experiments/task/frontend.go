package task

import (
	"errors"
	"fmt"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/chest"
	"github.com/respbench/respbench/datasets/file"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/dsp"
)

// A FrontEnd is the [Sensor] for recordings from any radar or belt. The zero value
// does what the suite does with a manifest's files, by [chest.Find].
//
// It takes a recording's Frames; or else its channels I and Q; or else its channel
// Phase; or else its first channel, as a belt's. Displacement is the phase in metres
// where the recording names its carrier. Otherwise it is scaled as a manifest's is.
type FrontEnd struct {
	Bin          BinSelector // of a recording's range bins
	Demodulation Demodulator // of I and Q
}

// A BinSelector finds the chest among the range bins of a recording's frames.
type BinSelector interface {
	Bin(frames [][]complex128) int
}

// A Demodulator turns I + jQ into an unwrapped phase, in radians.
type Demodulator interface {
	Phase(iq []complex128) ([]float64, error)
}

// Sense implements [Sensor].
func (f FrontEnd) Sense(d *datasets.Dataset, setup manifest.Setup) ([]datasets.Recording, error) {
	subjects, radar, err := f.subjects(d)
	if err != nil {
		return nil, err
	}
	sensed := slices.Clone(d.Recordings)
	for _, s := range subjects {
		channels, err := manifest.Sensor{Radar: radar}.Channels(s.traces, setup)
		if err != nil {
			return nil, fmt.Errorf("subject %s: %w", s.name, err)
		}
		for k, i := range s.recordings {
			r := &sensed[i]
			r.SampleRate, r.Channels, r.Frames = setup.SampleRate, channels[k], nil
		}
	}
	return sensed, nil
}

// Remember returns what a model of d's recordings must keep to treat a new one alike.
func (f FrontEnd) Remember(d *datasets.Dataset) (manifest.Sensor, error) {
	subjects, radar, err := f.subjects(d)
	if err != nil {
		return manifest.Sensor{}, err
	}
	var traces [][]*chest.Trace
	for _, s := range subjects {
		traces = append(traces, s.traces)
	}
	return manifest.SensorOf(traces, radar)
}

// A subject holds the traces of one subject's recordings, and their places in the data set.
type subject struct {
	name       string
	recordings []int
	traces     []*chest.Trace
}

// subjects follows the chest in each of d's recordings, and says whether all are a radar's.
func (f FrontEnd) subjects(d *datasets.Dataset) (subjects []subject, allRadar bool, err error) {
	allRadar = true
	for i, r := range d.Recordings {
		t, radar, err := f.trace(r)
		if err != nil {
			return nil, false, fmt.Errorf("recording %s: %w", r.Name, err)
		}
		k := slices.IndexFunc(subjects, func(s subject) bool { return s.name == r.Subject })
		if k < 0 {
			k, subjects = len(subjects), append(subjects, subject{name: r.Subject})
		}
		s := &subjects[k]
		s.recordings, s.traces, allRadar = append(s.recordings, i), append(s.traces, t), allRadar && (radar || d.Provenance == datasets.RealRadar)
	}
	return subjects, allRadar, nil
}

// trace follows the chest in r, and says whether r's channels show it to be a radar's.
func (f FrontEnd) trace(r datasets.Recording) (t *chest.Trace, radar bool, err error) {
	s := &file.Signal{SampleRate: r.SampleRate, Baseband: r.Frames, Carrier: r.Carrier}
	iq, noIQ := manifest.Baseband(r)
	phase, noPhase := r.Channel(manifest.Phase)
	switch {
	case len(r.Frames) > 0 && f.Bin != nil:
		bins := len(r.Frames[0])
		if bins == 0 || slices.ContainsFunc(r.Frames, func(frame []complex128) bool { return len(frame) != bins }) {
			return nil, false, errors.New("its frames are empty, or differ in their number of range bins")
		}
		bin := f.Bin.Bin(r.Frames)
		if bin < 0 || bin >= bins {
			return nil, false, fmt.Errorf("%T chose range bin %d of %d", f.Bin, bin, bins)
		}
		s.Baseband = make([][]complex128, len(r.Frames))
		for n, frame := range r.Frames {
			s.Baseband[n] = frame[bin : bin+1]
		}
	case len(r.Frames) > 0:
	case noIQ == nil:
		s.Baseband = slices.Collect(slices.Chunk(iq, 1))
	case noPhase == nil:
		s.Trace = phase
	case len(r.Channels) > 0:
		s.Trace = r.Channels[0].Samples
	default:
		return nil, false, errors.New("it has neither frames nor channels")
	}
	if t, err = chest.Find(s); err == nil && t.IQ != nil && f.Demodulation != nil {
		t.Motion, err = f.Demodulation.Phase(t.IQ)
	}
	return t, s.Baseband != nil || noPhase == nil, err
}

// StrongestEcho is the [BinSelector] that takes the bin of the greatest mean power.
type StrongestEcho struct{}

// Bin implements [BinSelector].
func (StrongestEcho) Bin(frames [][]complex128) int {
	power, _ := binMoments(frames)
	return floats.MaxIdx(power)
}

// LargestVariance is the [BinSelector] that takes the bin whose I + jQ varies most.
type LargestVariance struct{}

// Bin implements [BinSelector].
func (LargestVariance) Bin(frames [][]complex128) int {
	_, variance := binMoments(frames)
	return floats.MaxIdx(variance)
}

// binMoments returns each bin's mean power and variance, over the frames in which it is known.
func binMoments(frames [][]complex128) (power, variance []float64) {
	for bin := range frames[0] {
		var sum complex128
		var squares, n float64
		for _, frame := range frames {
			if z := frame[bin]; !cmplx.IsNaN(z) {
				sum, squares, n = sum+z, squares+real(z)*real(z)+imag(z)*imag(z), n+1
			}
		}
		n = max(n, 1)
		mean := cmplx.Abs(sum) / n
		power, variance = append(power, squares/n), append(variance, squares/n-mean*mean)
	}
	return power, variance
}

// Arctangent is the [Demodulator] that takes the angle about the origin.
type Arctangent struct{}

// Phase implements [Demodulator].
func (Arctangent) Phase(iq []complex128) ([]float64, error) { return dsp.Arctangent(iq, 0), nil }

// CircleFit is the [Demodulator] that takes the angle about the centre of one circle,
// fitted to all the samples. That takes out static clutter and the receiver's offset.
type CircleFit struct{}

// Phase implements [Demodulator].
func (CircleFit) Phase(iq []complex128) ([]float64, error) {
	circle, err := dsp.FitCircle(slices.DeleteFunc(slices.Clone(iq), cmplx.IsNaN))
	if err != nil {
		return nil, err
	}
	return dsp.Arctangent(iq, circle.Centre), nil
}
