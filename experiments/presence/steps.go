package presence

import (
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/sketch"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

// steps follows a sleeper from RF frames to an image, beside other people and things.
func steps(master uint64) ([]sketch.Stage, error) {
	takes, err := shownTakes(master)
	if err != nil {
		return nil, err
	}
	stream := func(t take) *rand.Rand { return seed.Rand(master, "stages", t.kind) }
	raw, moving, err := frameStages(takes[0], stream(takes[0]))
	if err != nil {
		return nil, err
	}
	gated := sketch.Stage{
		Name: "gated", Title: "Demodulated, and gated to the range with the most lasting motion: 20 s, less the mean",
		X: sketch.Axis{Label: "I (1 is 1 m² at 1 m)"}, Y: sketch.Axis{Label: "Q"}, Equal: true,
	}
	phases := sketch.OverTime("waveform", "The dense network's input: the phase about the clutter, standardised", "phase (standard deviations)")
	d := &datasets.Dataset{}
	for _, t := range takes {
		r, err := t.record(task.Condition{}, firstDecision, stream(t))
		if err != nil {
			return nil, err
		}
		d.Recordings = append(d.Recordings, r)
		if t.kind == fidgeting || t.kind == sitting || t.kind == fan {
			continue // three lines can be told apart
		}
		iq, err := baseband(r)
		if err != nil {
			return nil, err
		}
		iq = before(iq, windowSeconds, windowSeconds)
		phases.Lines = append(phases.Lines, sketch.Samples(t.kind, phaseOf(iq), 0, float64(frameRate)/framesAveraged))
		mean, _ := moments(iq)
		arc := sketch.Arc(t.kind, iq)
		floats.AddConst(-real(mean), arc.X)
		floats.AddConst(-imag(mean), arc.Y)
		gated.Lines = append(gated.Lines, arc)
	}

	f := thesisImages
	w, err := task.Features{Classes: classes, Cutter: decisions{Every: 1}, Encoder: f}.Extract(d, master)
	if err != nil {
		return nil, err
	}
	input := sketch.Stage{
		Name: "input", Title: "The CNN's inputs: 50 spectra of 20 s, a second apart", Scale: "magnitude (standard deviations)",
		X: sketch.Axis{Label: sketch.Seconds.Label, Last: float64(f.seconds() - f.Window)},
		Y: sketch.Axis{Label: "cycles a minute", First: f.perMinute(0), Last: f.perMinute(f.Frequencies - 1)},
	}
	for _, item := range w.Items {
		input.Panels = append(input.Panels, panel(w.Classes[item.Class]+": "+takes[item.Recording].kind, item.X, f.Frequencies))
	}
	return []sketch.Stage{raw, moving, gated, phases, input}, nil
}

// shownTakes returns three takes of each class, with a sleeper first.
func shownTakes(master uint64) ([]take, error) {
	var takes []take
	for _, kind := range []string{asleep, sitting, fidgeting} {
		p, err := adult(simulate.Everyday(), master, "stages-"+kind)
		if err != nil {
			return nil, err
		}
		takes = append(takes, take{kind, kind, kind, respiration, alone(p, kind)})
	}
	for _, kind := range []string{fan, lamp, robot} {
		object, err := drawObject(simulate.Everyday(), kind, seed.Rand(master, "stages", "object", kind))
		if err != nil {
			return nil, err
		}
		takes = append(takes, take{kind, kind, kind, noise, moving(object)})
	}
	return takes, nil
}

// frameStages shows the first 20 s of the RF frames behind a take's recording. A
// recording does not keep them, so they are simulated again from the same random stream.
func frameStages(t take, rng *rand.Rand) (raw, moving sketch.Stage, err error) {
	parts, err := t.scene(simulate.Everyday(), between(0.8, 1.2, rng), firstDecision, rng)
	if err != nil {
		return raw, moving, err
	}
	scene, err := task.Condition{}.Furnish(task.Scene{Scatterers: parts}, rng)
	if err != nil {
		return raw, moving, err
	}
	radar := device()
	rf, err := radar.RF(scene.Scatterers, frames(firstDecision), rng)
	if err != nil {
		return raw, moving, err
	}
	rf = rf[:frames(windowSeconds)]
	ranges, still := radar.RFRanges(), make([]float64, len(rf[0]))
	for _, frame := range rf {
		floats.AddScaled(still, 1/float64(len(rf)), frame)
	}
	const every, unit = 2, "echo (1 is 1 m² at 1 m)"
	var rows [][]float64
	for n := 0; n < len(rf); n += every {
		rows = append(rows, floats.SubTo(make([]float64, len(still)), rf[n], still))
	}
	raw = sketch.Stage{
		Name: "raw", Title: "One RF frame: the antennas' leakage, the furniture and a sleeper",
		X: sketch.Axis{Label: "range (m)"}, Y: sketch.Axis{Label: unit},
		Lines: []sketch.Line{{Name: t.kind, X: ranges, Y: rf[0]}},
	}
	moving = sketch.Stage{
		Name: "frames", Title: "20 s of such frames, less their mean: only what moves is left", Scale: unit,
		X:      sketch.Axis{Label: sketch.Seconds.Label, Last: float64((len(rows)-1)*every) / frameRate},
		Y:      sketch.Axis{Label: "range (m)", First: ranges[0], Last: ranges[len(ranges)-1]},
		Panels: []sketch.Panel{sketch.HeatMap(t.kind, rows)},
	}
	return raw, moving, nil
}
