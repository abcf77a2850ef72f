package apnea

import (
	"fmt"
	"strings"

	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/sketch"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/seed"
)

// steps follows one sleeper, with one fragment of each class.
func steps(master uint64) ([]sketch.Stage, error) {
	r, err := cohort{Sleepers: 1, Rounds: 1}.sleeper("sleeper", task.Condition{}, seed.Derive(master, "stages"))
	if err != nil {
		return nil, err
	}
	whole, err := r.Channel(manifest.Displacement)
	if err != nil {
		return nil, err
	}
	belt := sketch.OverTime("belt", "The abdominal belt at 10 Hz. Fragments of 12.8 s are cut from it", "displacement (mm)")
	smoothed := sketch.OverTime("fragments", "Each fragment, smoothed and less its mean", "displacement (mm)")
	inPhase := sketch.OverTime("in-phase", "I of an ideal 4 GHz radar that sees that motion", "I (echo amplitudes)")
	quadrature := sketch.OverTime("quadrature", "Q of the same radar", "Q (echo amplitudes)")
	input := sketch.OverTime("input", "The network's 16 inputs: the size of the Haar details of I and Q", "magnitude (echo amplitudes)")

	belt.Lines = []sketch.Line{sketch.Samples("belt", sketch.Millimetres(whole), 0, sampleRate)}
	var starts []string
	e := paperDesign(experiments.Full).encoder
	for _, label := range threeClasses {
		for _, s := range r.Spans {
			if s.Label != label {
				continue
			}
			x, err := fragment(r, manifest.Displacement, s)
			if err != nil {
				return nil, err
			}
			iq, err := e.components(r, s, distance)
			if err != nil {
				return nil, err
			}
			v, err := e.vector(r, s, distance)
			if err != nil {
				return nil, err
			}
			starts = append(starts, fmt.Sprintf("%s at %.0f s", label, s.Start))
			smoothed.Lines = append(smoothed.Lines, sketch.Samples(label, sketch.Millimetres(x), 0, sampleRate))
			inPhase.Lines = append(inPhase.Lines, sketch.Samples(label, iq[0], 0, sampleRate))
			quadrature.Lines = append(quadrature.Lines, sketch.Samples(label, iq[1], 0, sampleRate))
			input.Lines = append(input.Lines, sketch.Samples(label, v, 0, float64(len(v))/fragmentSeconds))
		}
	}
	belt.Title += ": " + strings.Join(starts, ", ")
	return []sketch.Stage{belt, smoothed, inPhase, quadrature, input}, nil
}
