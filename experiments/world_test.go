package experiments

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/simulate"
)

// toyCohort's classes can be told apart in the lab alone.
type toyCohort struct{}

func (c toyCohort) Load(ctx context.Context, _ string, master uint64) (*datasets.Dataset, error) {
	return c.Under(ctx, task.Condition{}, master)
}

func (toyCohort) Under(ctx context.Context, c task.Condition, master uint64) (*datasets.Dataset, error) {
	s := toySource{Subjects: 12}
	if c.World.Name == "lab" {
		s.Signal = 100
	}
	return s.Load(ctx, "", master)
}

func TestWorldsStandSideBySideInAFolder(t *testing.T) {
	row, out := toyRow("a", spy{}), t.TempDir()
	row.Source = toyCohort{}
	for _, w := range []simulate.World{simulate.Lab(), {}} {
		mustRun(t, Runner{Out: out, World: w}, bySubject, toyOf(row))
	}
	if mustRun(t, Runner{Out: out, World: simulate.Everyday()}, bySubject, toyOf(row)); len(fitted()) > 0 {
		t.Error("the default world was trained again under its name")
	}
	var worlds []string
	for _, r := range fatal.Must[[]Result](t)(Load(out, "")) {
		worlds = append(worlds, r.World)
		if s := r.Scores[0]; s.Notes != nil || (s.Figure(Accuracy).Value == 1) != (r.World == "lab") {
			t.Errorf("%s scores %v, with the notes %v", r.World, s.Figure(Accuracy).Value, s.Notes)
		}
	}
	if !slices.Equal(worlds, []string{"everyday", "lab"}) {
		t.Errorf("the folder has the worlds %q", worlds)
	}
	rows := fatal.Must[*Comparison](t)(Compare(out, out)).Rows
	if len(rows) != 2 || rows[0].Outcome != Identical || rows[1].Outcome != Identical {
		t.Errorf("the folder against itself gives %+v", rows)
	}
}

func TestNoTableBearsAWorldThatItWasNotMadeIn(t *testing.T) {
	altered := simulate.Lab()
	altered.Receiver.NoOffset = false
	nameless := simulate.Lab()
	nameless.Name = ""
	for want, w := range map[string]simulate.World{
		"neither a task.Cohort": simulate.Field(), "differs from the preset lab": altered, "differs from the preset everyday": nameless,
	} {
		r := Runner{Out: t.TempDir(), World: w}
		if _, err := r.Run(t.Context(), bySubject, twoRows()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
