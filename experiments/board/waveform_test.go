package board_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/all"
	"github.com/respbench/respbench/experiments/board"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/models"
)

// spans are features that give each of the first recording's spans.
type spans struct{}

func (spans) Extract(d *datasets.Dataset, _ uint64) (*datasets.Windows, error) {
	w := new(datasets.Windows)
	for _, s := range d.Recordings[0].Spans {
		w.Items = append(w.Items, datasets.Window{Start: s.Start, End: s.End})
	}
	return w, nil
}

func TestContextIsCentredAndHeldAtTheEnds(t *testing.T) {
	ramp := floats.Span(make([]float64, 10), 0, 9)
	d := &datasets.Dataset{Recordings: []datasets.Recording{{
		SampleRate: 1, Channels: []datasets.Channel{{Name: "x", Samples: ramp}}, Spans: []datasets.Span{{Start: 0, End: 2}, {Start: 4, End: 6}},
	}}}
	w := fatal.Must[*datasets.Windows](t)(board.Waveform{Of: spans{}, Channels: []string{"x"}, Rate: 1, Seconds: 4, Gain: 4}.Extract(d, 1))
	for i, want := range [][]float32{{-3, -3, 1, 5}, {-6, -2, 2, 6}} {
		if got := w.Items[i]; !slices.Equal(got.X, want) || got.Start != float64(4*i-1) {
			t.Errorf("got %+v, want %v", got, want)
		}
	}
}

// A trace gives a sample of the chest, or of I, at a time in seconds.
type trace func(t float64) float64

func breath(perMinute, depth float64) trace {
	return func(t float64) float64 { return depth / 2 * math.Sin(2*math.Pi*perMinute/60*t) }
}

// predict fits a task's model to traces that each make a class, and says what it calls them.
func predict(t *testing.T, row experiments.Row, seconds, rate float64, classes int, traces ...trace) (called []int) {
	t.Helper()
	training := models.Training{Shape: []int{int(seconds * rate), 1}, Classes: classes}
	for class, at := range traces {
		x := make([]float32, training.Shape[0])
		for i := range x {
			x[i] = float32(at(float64(i) / rate))
		}
		training.Train.X, training.Train.Y = append(training.Train.X, x), append(training.Train.Y, class%classes)
	}
	m := row.New()
	if err := m.Fit(t.Context(), training); err != nil {
		t.Fatal(err)
	}
	if _, err := m.Predict([][]float32{{1}}); err == nil {
		t.Error("an input of the wrong length gave no error")
	}
	for _, p := range fatal.Must[[][]float64](t)(m.Predict(training.Train.X)) {
		called = append(called, floats.MaxIdx(p))
	}
	return called
}

func TestRulesAndCrossTaskModelsTellPlainCases(t *testing.T) {
	rng := seed.Rand(1)
	noise := func(float64) float64 { return 3 * rng.NormFloat64() }
	wandering := func(t float64) float64 { return math.Sin(2*math.Pi*0.25*t + 3*math.Sin(t/5)) }
	pause := func(t float64) float64 { return breath(15, 4)(t) * min(max(math.Abs(t-30)-8, 0), 1) }
	turn := func(t float64) float64 { return 100 * math.Tanh(2*(t-2.5)) } // radians, of 0.3 mm each
	jolt := func(t float64) float64 { return 20 * math.Exp(-50*(t-2.5)*(t-2.5)) }
	for _, c := range []struct {
		paper, data, model, window string
		seconds, rate              float64
		classes                    int
		traces                     []trace // of each class in turn
	}{
		{"rate", "simulated", "rule", "15s", 15, 8, 3, []trace{breath(11, 1), breath(13, 1), breath(21, 1)}},
		{"apnea", "simulated", "rule", "12.8s", 12.8, 10, 3, []trace{breath(15, 2), breath(60, 0.2), breath(15, 4)}},
		{"apnea", "apnea-ecg", "rule", "12.8s", 12.8, 10, 2, []trace{breath(15, 4), breath(15, 1)}},
		{"apnea", "apnea-ecg", "rule", "60s", 60, 5, 2, []trace{breath(15, 1), pause}},
		{"motion", "simulated", "rule", "5s", 5, 10, 3, []trace{breath(15, 20), turn, jolt}},
		{"patterns", "simulated", "rule", "10s", 10, 25, 5, []trace{breath(16, 3), breath(9, 3), breath(25, 3), breath(60, 0.3), noise}},
		{"presence", "simulated", "rule", "68s", 68, 4, 2, []trace{breath(15, 1), wandering, noise}},
		{"apnea", "apnea-ecg", "rate-svm", "60s", 60, 5, 2, []trace{breath(10, 1), breath(30, 1)}},
		{"patterns", "simulated", "rate-svm", "10s", 10, 25, 2, []trace{breath(10, 1), breath(30, 1)}},
	} {
		rows := leaderboard(fatal.Must[[]*experiments.Experiment](t)(all.Experiments(c.paper))[0], experiments.Quick, c.data).Rows
		row := rows[slices.IndexFunc(rows, func(row experiments.Row) bool { return row.Model == c.model && row.Variant == c.window })]
		for i, called := range predict(t, row, c.seconds, c.rate, c.classes, c.traces...) {
			if called != i%c.classes {
				t.Errorf("%s on %s %s: trace %d is given the class %d", c.model, c.paper, c.window, i, called)
			}
		}
	}
}
