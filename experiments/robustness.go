package experiments

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/internal/transfer"
	"github.com/respbench/respbench/experiments/task"
)

// Robustness asks for the table in which each model is trained once, on simulated
// people. On simulated data it is tested on other people, as the radar and the room
// change; on real breathing, it is tested on that. docs/robustness.md gives the levels.
type Robustness struct {
	Method  Method // the paper's own, which stands beside the [Baselines]; it may have no New
	Reduced string // how that falls short of the paper's

	Radar            Radar
	Training, Tested task.Cohort
	TestedOn         string // says how many people are tested

	Real datasets.Source // if set, is tested on in place of the study's Source
}

// A Radar is what the conditions need to know of a paper's.
type Radar struct {
	Distance, Carrier float64 // the paper's, in metres and hertz

	Carriers []float64 // others at which such radars are built
	Mixer    bool      // I and Q come from an analogue mixer, so they can be out of balance
}

// A Level is a row's place on one of the axes along which conditions change.
type Level struct {
	Axis    string  `json:"axis"` // its label, with the unit
	Value   float64 `json:"value"`
	Falling bool    `json:"falling,omitempty"` // the conditions get harder as the value falls
	Nominal bool    `json:"nominal,omitempty"` // the models were trained at this level
}

// An axis is one way in which conditions change. A condition is named for its axis,
// its level and the unit, as "distance-2m".
type axis struct {
	name, unit, label string
	falling           bool
}

var (
	snrAxis       = axis{"snr", "db", "Signal-to-noise ratio (dB)", true}
	distanceAxis  = axis{"distance", "m", "Distance (m)", false}
	carrierAxis   = axis{"carrier", "ghz", "Carrier (GHz)", false}
	imbalanceAxis = axis{"imbalance", "deg", "I/Q imbalance (degrees, and % of gain)", false}
	droppedAxis   = axis{"dropped", "pct", "Dropped frames (%)", false}
	fanAxis       = axis{"fan", "m2", "Cross-section of a fan (m²)", false}
)

// nominalName opens the name of the paper's own condition, as in "nominal-1m-1.6ghz".
const nominalName = "nominal"

func (a axis) at(value float64, nominal bool) Level { return Level{a.label, value, a.falling, nominal} }

// conditions returns the paper's set-up and then each change to it, with their
// levels. Smoke has only the last level of each axis.
func (r Radar) conditions(p Profile) (list []task.Condition, levels [][]Level) {
	list = []task.Condition{{Name: fmt.Sprintf("%s-%gm-%gghz", nominalName, r.Distance, r.Carrier/1e9)}}
	levels = [][]Level{{distanceAxis.at(r.Distance, true), carrierAxis.at(r.Carrier/1e9, true)}}
	add := func(a axis, steps []float64, at func(step float64) (level float64, c task.Condition)) {
		if p == Smoke {
			steps = steps[max(len(steps)-1, 0):]
		}
		for _, step := range steps {
			level, c := at(step)
			c.Name = fmt.Sprintf("%s-%g%s", a.name, level, a.unit)
			list, levels = append(list, c), append(levels, []Level{a.at(level, false)})
		}
	}
	add(snrAxis, []float64{45, 30, 15, 0}, func(decibels float64) (float64, task.Condition) {
		return decibels, task.Condition{Noise: math.Pow(10, -decibels/20)}
	})
	add(distanceAxis, []float64{2, 3, 4}, func(times float64) (float64, task.Condition) {
		return math.Round(1000*times*r.Distance) / 1000, task.Condition{Further: (times - 1) * r.Distance}
	})
	add(carrierAxis, r.Carriers, func(hertz float64) (float64, task.Condition) { return hertz / 1e9, task.Condition{Carrier: hertz} })
	if r.Mixer {
		add(imbalanceAxis, []float64{10, 20, 30}, func(degrees float64) (float64, task.Condition) { return degrees, task.Condition{Imbalance: degrees} })
	}
	add(droppedAxis, []float64{10, 30, 50}, func(percent float64) (float64, task.Condition) {
		return percent, task.Condition{Dropped: percent / 100}
	})
	add(fanAxis, []float64{0.01, 0.1, 1}, func(area float64) (float64, task.Condition) { return area, task.Condition{Fan: area} })
	return list, levels
}

// levelsNamed reads the levels out of a condition's name, for rows that were stored without them.
func levelsNamed(name string) (levels []Level) {
	parts := strings.Split(name, "-")
	for _, a := range []axis{snrAxis, distanceAxis, carrierAxis, imbalanceAxis, droppedAxis, fanAxis} {
		for _, part := range parts[1:] {
			number, ok := strings.CutSuffix(part, a.unit)
			if value, err := strconv.ParseFloat(number, 64); ok && err == nil && (parts[0] == a.name || parts[0] == nominalName) {
				levels = append(levels, a.at(value, parts[0] == nominalName))
			}
		}
	}
	return levels
}

// robustness returns the table, or nothing where there are no simulated people to train on.
func (s Study) robustness(p Profile, data Data) []Table {
	const variant = "simulator-trained"
	r := s.Robustness
	t, rows := trainedOnce(p, s.Task)
	t.Name = RobustnessTable
	if r.Method.New != nil {
		rows = slices.Insert(rows, 0, r.Method.On(s.Task))
	}
	if !data.Simulated() {
		if s.Cohort == nil {
			return nil
		}
		t.Title, t.Reduced = "trained on the simulator alone, and tested on real breathing", joinNotes(r.Reduced, t.Reduced)
		if data.Compared != nil {
			t.Title += " that it was not compared with"
		}
		source := transfer.Across{Training: s.Cohort, Tested: cmp.Or(r.Real, s.Source), Without: data.Compared}
		for _, row := range rows {
			t.Rows = append(t.Rows, row.across(source, variant, 0))
		}
		return []Table{t}
	}
	t.Title, t.Reduced = "trained once, and tested on other people as conditions change", joinNotes(r.Reduced, r.TestedOn, t.Reduced)
	conditions, levels := r.Radar.conditions(p)
	source := transfer.Changing{Training: r.Training, Tested: r.Tested, Conditions: conditions}
	for _, row := range rows {
		once := row.across(source, variant, ByProfile(p, 10, 200, 1000))
		for i, c := range conditions {
			tested := once.As(c.Name)
			tested.Only, tested.Levels = c.Name, levels[i]
			t.Rows = append(t.Rows, tested)
		}
	}
	return []Table{t}
}
