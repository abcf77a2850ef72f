package motion

import (
	"iter"
	"math"
	"math/cmplx"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/sketch"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

// shownScript has each class once, the first of them after the tracker has settled.
var shownScript = simulate.Script{Stance: simulate.Lying, Posture: simulate.OnBack, Episodes: []simulate.Episode{
	simulate.Breathe{Duration: 28}, simulate.Cough{Duration: 5},
	simulate.Breathe{Duration: 12}, simulate.Turn{Duration: 6, To: simulate.OnRight}, simulate.Breathe{Duration: 9},
}}

// shownCentres are the centres of one window of each class, in seconds.
var shownCentres = []float64{firstCentre, 48.5, 30.5}

// steps follows a minute in bed, seen by the radar beneath it.
func steps(master uint64) ([]sketch.Stage, error) {
	own, device := seed.Derive(master, "stages"), simulate.AWR1843()
	body, err := performScript(simulate.Everyday(), shownScript, device.FrameRate, own)
	if err != nil {
		return nil, err
	}
	scene, err := underBed.scene(body, task.Condition{}, own)
	if err != nil {
		return nil, err
	}
	chirps, err := device.MeanChirps(scene.Scatterers, scene.Frames, seed.Rand(own, "noise"))
	if err != nil {
		return nil, err
	}
	raw, profiles, err := echoStages(device, chirps)
	if err != nil {
		return nil, err
	}

	var metres, wrapped, phase []float64
	err = selectors.follow(device, chirps, func(_, s int, t dsp.Track) {
		if selectors[s].name == coherency {
			metres = append(metres, float64(t.Bin)*device.BinLength())
			wrapped, phase = append(wrapped, t.Wrapped), append(phase, t.Phase)
		}
	})
	if err != nil {
		return nil, err
	}
	t := paperDesign(experiments.Full, experiments.Data{}, tableIII[0]).task()
	w, err := t.Features(nil).Extract(&datasets.Dataset{Recordings: []datasets.Recording{{
		SampleRate: device.FrameRate, Spans: spans(body), Channels: []datasets.Channel{{Name: underBed.channel(coherency), Samples: phase}},
	}}}, master)
	if err != nil {
		return nil, err
	}
	var inputs []sketch.Line
	for _, centre := range shownCentres {
		item := w.Items[int(centre-firstCentre)] // they are a second apart
		inputs = append(inputs, sketch.Samples(w.Classes[item.Class], item.X, 0, device.FrameRate))
	}

	whole := func(name string, x []float64) sketch.Line { return sketch.Samples(name, x, 0, device.FrameRate) }
	return []sketch.Stage{
		raw, profiles,
		sketch.OverTime("bin", "The range bin that magnitude-phase coherency chooses", "range (m)", whole("chosen bin", metres)),
		sketch.OverTime("wrapped", "That bin's phase", "phase (rad)", whole("wrapped phase", wrapped)),
		sketch.OverTime("unwrapped", "The phase unwrapped: coughs from 28 to 33 s, and a turn from 45 to 51 s", "phase (rad)", whole("unwrapped phase", phase)),
		sketch.OverTime("input", "The network's inputs: 5 s of that phase, less its mean", "phase (rad)", inputs...),
	}, nil
}

// echoStages shows the first frame's chirp, and the range profiles over the bins that are searched.
func echoStages(device simulate.FMCW, chirps iter.Seq2[int, []complex128]) (raw, profiles sketch.Stage, err error) {
	const every = 10 // frames
	fft, err := dsp.NewRangeFFT(device.Samples)
	if err != nil {
		return raw, profiles, err
	}
	first, last := searchedBins(device)
	var i, q []float64
	var rows [][]float64
	for frame, chirp := range chirps {
		if frame == 0 {
			for _, z := range chirp {
				i, q = append(i, real(z)), append(q, imag(z))
			}
		}
		if frame%every != 0 {
			continue
		}
		profile, err := fft.Profile(nil, chirp)
		if err != nil {
			return raw, profiles, err
		}
		var row []float64
		for _, z := range profile[first : last+1] {
			row = append(row, 20*math.Log10(cmplx.Abs(z)))
		}
		rows = append(rows, row)
	}
	perMicrosecond := device.SampleRate / 1e6
	raw = sketch.Stage{
		Name: "raw", Title: "The mean chirp of one frame: a beat tone for each echo",
		X: sketch.Axis{Label: "time along the chirp (µs)"}, Y: sketch.Axis{Label: "output (1 is 1 m² at 1 m)"},
		Lines: []sketch.Line{sketch.Samples("I", i, 0, perMicrosecond), sketch.Samples("Q", q, 0, perMicrosecond)},
	}
	profiles = sketch.Stage{
		Name: "range", Title: "The range FFT of each frame", Scale: "magnitude (dB)",
		X:      sketch.Axis{Label: sketch.Seconds.Label, Last: float64((len(rows)-1)*every) / device.FrameRate},
		Y:      sketch.Axis{Label: "range (m)", First: float64(first) * device.BinLength(), Last: float64(last) * device.BinLength()},
		Panels: []sketch.Panel{sketch.HeatMap("radar 1, 0.5 m beneath the chest", rows)},
	}
	return raw, profiles, nil
}
