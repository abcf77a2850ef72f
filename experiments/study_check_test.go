package experiments

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/experiments/split"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/classic"
)

func newMajority() models.Model { return new(classic.Majority) }

// toyStudy returns a study that runs, after a change.
func toyStudy(change func(*Study)) *Experiment {
	return Define(Info{Name: "toy"}, func(Profile, Data) Study {
		s := Study{
			Task:   task.Task{Classes: []string{"no", "yes"}, Cutter: task.Sliding{}, Waveform: task.Waveform{Seconds: 10, Channels: []string{"x"}, Rate: 1}},
			Cohort: toySource{6, 6}, Methods: []Method{{Name: "majority", New: newMajority}},
		}
		change(&s)
		return s
	})
}

func wantError(t *testing.T, err error, cause string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), cause) {
		t.Errorf("got %v, want an error with %s", err, cause)
	}
}

func TestAFaultyStudySaysWhatItLacks(t *testing.T) {
	s := Selection{Data: Simulated, Model: "majority"}
	if results := mustRun(t, Runner{Profile: Smoke}, s, toyStudy(func(*Study) {})); results[0].Scores[0].Windows != 48 {
		t.Fatalf("the sound study gives %+v", results[0].Scores[0])
	}
	for cause, e := range map[string]*Experiment{
		"no function":             Define(Info{Name: "toy"}, nil),
		"no Tables, no Methods":   toyStudy(func(s *Study) { *s = Study{} }),
		`Classes ["no"]`:          toyStudy(func(s *Study) { s.Task.Classes = []string{"no"} }),
		`Classes ["no" "no"]`:     toyStudy(func(s *Study) { s.Task.Classes = []string{"no", "no"} }),
		"no Cutter":               toyStudy(func(s *Study) { s.Task.Cutter = nil }),
		"over 0 s":                toyStudy(func(s *Study) { s.Task.Waveform = task.Waveform{} }),
		"each of its tasks":       toyStudy(func(s *Study) { s.MoreTasks = []task.Task{{}} }),
		"which Transfer":          toyStudy(func(s *Study) { s.Task.Waveform, s.Transfer = nil, true }),
		"majority takes":          toyStudy(func(s *Study) { s.Task.Waveform = nil }),
		"a Name and a New":        toyStudy(func(s *Study) { s.Methods[0].New = nil }),
		"two rows named majority": toyStudy(func(s *Study) { s.Methods = append(s.Methods, s.Methods[0]) }),
		"no simulated cohort":     toyStudy(func(s *Study) { s.Cohort = nil }),
		"is labelled maybe":       toyStudy(func(s *Study) { s.Task.Classes[1] = "maybe" }),
		"an unbroken 21 s":        toyStudy(func(s *Study) { s.Task.Waveform = task.Waveform{Seconds: 21, Channels: []string{"x"}, Rate: 1} }),
		`"y"`:                     toyStudy(func(s *Study) { s.Task.Waveform = task.Waveform{Seconds: 10, Channels: []string{"y"}, Rate: 1} }),
	} {
		_, err := (&Runner{Out: t.TempDir(), Profile: Smoke}).Run(t.Context(), s, e)
		wantError(t, err, cause)
	}
}

func TestAddMethod(t *testing.T) {
	t.Cleanup(func() { registry.added = nil })
	for cause, m := range map[string]Method{
		`"" cannot name`:      {New: newMajority},
		`"a b" cannot name`:   {Name: "a b", New: newMajority},
		`"../a" cannot name`:  {Name: "../a", New: newMajority},
		`"-a" cannot name`:    {Name: "-a", New: newMajority},
		"a has no New":        {Name: "a"},
		"b has no New":        {Name: "b", New: func() models.Model { return nil }},
		"has an Encoder":      {Name: "a", New: newMajority, Encoder: task.Waveform{}},
		`unknown profile "f"`: {Name: "a", New: newMajority, Least: "f"},
		"method named rule":   {Name: "rule", New: newMajority},
		"named Compact":       {Name: "Compact", New: newMajority},
	} {
		wantError(t, AddMethod(m), cause)
	}
	if err := errors.Join(
		AddMethod(Method{Name: "mine", New: newMajority}), AddMethod(Method{Name: "large", New: newMajority, Least: Full}),
		AddMethod(Method{Name: "choosy", New: newMajority, Suits: func(task.Task) error { return errors.New("it needs a minute") }}),
	); err != nil {
		t.Fatal(err)
	}
	wantError(t, AddMethod(Method{Name: "large", New: newMajority}), "already a method")
	for p, added := range map[Profile][]string{Quick: {"mine"}, Full: {"mine", "large"}} {
		table := Baselines(p, task.Task{Waveform: task.Waveform{Seconds: 10}})
		var names []string
		for _, row := range table.Rows {
			names = append(names, row.Model)
		}
		if !slices.Equal(names, append([]string{"minirocket", "compact"}, added...)) || !strings.Contains(table.Reduced, "choosy is left out at 10s: it needs a minute") {
			t.Errorf("%s has %q, and the note %q", p, names, table.Reduced)
		}
	}
}

func TestAddProtocol(t *testing.T) {
	t.Cleanup(addedSplits.Clear)
	for _, name := range []Protocol{"", "a/b", "a b", "--out"} {
		wantError(t, AddProtocol(name, split.Holdout{}), "cannot name a protocol")
	}
	wantError(t, AddProtocol("once", nil), "has no split")
	if err := AddProtocol("once", split.Holdout{}); err != nil {
		t.Fatal(err)
	}
	for _, name := range []Protocol{Paper, Subject, "once"} {
		wantError(t, AddProtocol(name, split.Holdout{}), "already a protocol")
	}
	e := toyOf(toyRow("a", spy{}))
	if scores := mustRun(t, Runner{}, Selection{Protocol: "once"}, e)[0].Scores; len(scores) != 1 || scores[0].Protocol != "once" || scores[0].Cells != 1 {
		t.Errorf("the added protocol gives %+v", scores)
	}
	if scores := mustRun(t, Runner{}, Selection{}, e)[0].Scores; len(scores) != 2 {
		t.Errorf("a run that names no protocol has %d rows, want the paper's and the subject protocol's", len(scores))
	}
}
