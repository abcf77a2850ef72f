package patterns

import (
	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/sketch"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/seed"
)

// steps follows one volunteer through a minute of each pattern.
func steps(master uint64) ([]sketch.Stage, error) {
	r, err := cohort{People: 1, Minutes: 1}.record("person", task.Condition{}, seed.Rand(master, "stages"))
	if err != nil {
		return nil, err
	}
	// In a single minute, the breath marks may never confirm a rate that is near a border.
	d := paperDesign(experiments.Full)
	d.cutter = takes{Takes: 1, PerTake: 1, TrustScript: true}
	w, err := d.task().Features(nil).Extract(&datasets.Dataset{Recordings: []datasets.Recording{r}}, master)
	if err != nil {
		return nil, err
	}
	echo, err := r.Channel(channel)
	if err != nil {
		return nil, err
	}
	filtered, err := d.encoder.signal(r)
	if err != nil {
		return nil, err
	}

	const y = "echo (1 is 1 m² at 1 m)"
	raw := sketch.OverTime("raw", "The range bin at the chest, while each pattern is asked for", y)
	for _, s := range r.Spans {
		s.End = min(s.End, r.Duration())
		raw.Lines = append(raw.Lines, sketch.Samples(s.Label, s.Of(echo, frameRate), s.Start, frameRate))
	}
	inputs := make([]sketch.Line, len(classNames))
	var kalman sketch.Stage
	for _, item := range w.Items {
		inputs[item.Class] = sketch.Samples(classNames[item.Class], item.X, 0, frameRate)
		if s := (datasets.Span{Start: item.Start, End: item.End}); item.Class == eupnea {
			kalman = sketch.OverTime("kalman", "A window of eupnea, before and after the Kalman filter", y,
				sketch.Samples("raw", s.Of(echo, frameRate), s.Start, frameRate),
				sketch.Samples("filtered", s.Of(filtered, frameRate), s.Start, frameRate))
		}
	}
	return []sketch.Stage{
		raw, kalman,
		sketch.OverTime("input", "The network's inputs for the three rates: 250 filtered samples, less their mean", y, inputs[:rateClasses]...),
		sketch.OverTime("input-other", "Its inputs for apnea and motion", y, inputs[rateClasses:]...),
	}, nil
}
