package rate

import (
	"cmp"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/experiments/sketch"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

const shownSeconds = 30

// shownRates are the middles of the classes' ranges, in breaths a minute.
var shownRates = []float64{9, 16, 26}

// steps follows one person, in one room, through a segment of each class.
func steps(master uint64) ([]sketch.Stage, error) {
	motion := sketch.OverTime("chest", "The chest of someone asked for 9, 16 and 26 breaths a minute", "displacement (mm)")
	raw := sketch.OverTime("raw", "The 1.6 GHz radar's output: a short arc, moved off the origin by the room's echo", "Q")
	raw.X, raw.Equal = sketch.Axis{Label: "I (1 is 1 m² at 1 m)"}, true
	angle := sketch.OverTime("phase", "The arctangent of Q over I, less its mean", "phase (rad)")
	band := sketch.OverTime("filtered", "After the Butterworth filter of 0.1 to 2 Hz", "phase (rad)")
	fourier := sketch.OverTime("stft", "One input of the classifiers: the power spectrum, scaled to a sum of 1", "share of the power")
	wavelet := sketch.OverTime("cwt", "The other: the Morlet transform's mean power, scaled likewise", "share of the power")
	fourier.X.Label, wavelet.X.Label = "frequency (cycles a minute)", "frequency (cycles a minute)"

	for class, name := range classes {
		r, body, err := shownSession(class, master)
		if err != nil {
			return nil, err
		}
		iq, errIQ := manifest.Baseband(r)
		phase, errPhase := encoder{}.demodulate(r)
		signal, errSignal := encoder{}.signal(r)
		byFourier, errFourier := spectrumLine(name, r, stft)
		byWavelet, errWavelet := spectrumLine(name, r, cwt)
		if err := cmp.Or(errIQ, errPhase, errSignal, errFourier, errWavelet); err != nil {
			return nil, err
		}
		motion.Lines = append(motion.Lines, sketch.Samples(name, sketch.Millimetres(body.Chest), 0, r.SampleRate))
		raw.Lines = append(raw.Lines, sketch.Arc(name, iq))
		angle.Lines = append(angle.Lines, sketch.Samples(name, dsp.RemoveMean(phase), 0, r.SampleRate))
		band.Lines = append(band.Lines, sketch.Samples(name, signal, 0, spectrumRate))
		fourier.Lines, wavelet.Lines = append(fourier.Lines, byFourier), append(wavelet.Lines, byWavelet)
	}
	return []sketch.Stage{motion, raw, angle, band, fourier, wavelet}, nil
}

func shownSession(class int, master uint64) (datasets.Recording, *simulate.Motion, error) {
	r := datasets.Recording{SampleRate: device.SampleRate}
	person, err := simulate.Adults().Draw(seed.Rand(master, "stages", "person"))
	if err != nil {
		return r, nil, err
	}
	asked := simulate.Breathe{Duration: shownSeconds, PerMinute: shownRates[class]}
	script := simulate.Script{Stance: simulate.Sitting, Episodes: []simulate.Episode{asked}}
	body, err := person.Perform(script, r.SampleRate, seed.Rand(master, "stages", "session", class))
	if err == nil {
		r.Channels, err = radar{}.Observe(body, task.Condition{}, seed.Rand(master, "stages", "room"))
	}
	return r, body, err
}

// spectrumLine returns the input that a recording's first segment gives, over its frequencies.
func spectrumLine(name string, r datasets.Recording, s spectrum) (sketch.Line, error) {
	line := sketch.Line{Name: name}
	hertz, _, err := s.planPower(shownSeconds * spectrumRate)
	if err != nil {
		return line, err
	}
	x, _, err := input(shownSeconds, s).Encode(r, []datasets.Span{{End: shownSeconds}})
	if err != nil {
		return line, err
	}
	for k, share := range x[0] {
		line.X, line.Y = append(line.X, 60*hertz[k]), append(line.Y, float64(share))
	}
	return line, nil
}
