package board_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/all"
	"github.com/respbench/respbench/experiments/board"
	"github.com/respbench/respbench/experiments/rate"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/classic"
)

func leaderboard(e *experiments.Experiment, p experiments.Profile, data string) experiments.Table {
	tables := e.Tables(p, data)
	if i := slices.IndexFunc(tables, func(t experiments.Table) bool { return t.Name == experiments.Leaderboard }); i >= 0 {
		return tables[i]
	}
	return experiments.Table{} // the data is only tested on
}

func TestWaveformsHaveThePapersWindows(t *testing.T) {
	for _, e := range fatal.Must[[]*experiments.Experiment](t)(all.Experiments("presence", "apnea", "motion", "patterns", "rate")) {
		rows := leaderboard(e, experiments.Smoke, experiments.Simulated).Rows
		rule, own := rows[0], rows[1].From[0]
		d := fatal.Must[*datasets.Dataset](t)(own.Source.Load(t.Context(), "", 100))
		want := fatal.Must[*datasets.Windows](t)(own.Features.Extract(d, 1))
		got := fatal.Must[*datasets.Windows](t)(rule.Features.Extract(d, 1))
		same := func(a, b datasets.Window) bool {
			return a.Recording == b.Recording && a.Start == b.Start && a.End == b.End && a.Class == b.Class && len(a.X) == got.Shape[0]*got.Shape[1]
		}
		if rule.Source != own.Source || got.Shape[0] > 300 || !slices.EqualFunc(got.Items, want.Items, same) {
			t.Errorf("%s: %d waveforms of the shape %v are not the paper's %d windows", e.Name, len(got.Items), got.Shape, len(want.Items))
		}
		if name := fmt.Sprintf("%.4gs", got.Items[0].End-got.Items[0].Start); rule.Variant != name {
			t.Errorf("%s: windows of %s are named %s", e.Name, name, rule.Variant)
		}
	}
}

func TestEveryModelEntersEveryTaskAtFullSize(t *testing.T) {
	want := strings.Fields("rule minirocket compact presence-mlp apnea-mlp motion-cnn patterns-cnn patterns-mlp patterns-svm patterns-lda rate-svm rate-tree rate-knn")
	var tasks []string
	for _, e := range fatal.Must[[]*experiments.Experiment](t)(all.Experiments()) {
		for _, data := range e.Data {
			entered := map[string][]string{}
			for _, row := range leaderboard(e, experiments.Full, data).Rows {
				entered[row.Variant] = append(entered[row.Variant], row.Model)
			}
			for window, names := range entered {
				tasks = append(tasks, e.Name+" "+data+" "+window)
				names = slices.DeleteFunc(names, func(name string) bool { return name == "presence-cnn" })
				if !slices.Equal(slices.Sorted(slices.Values(names)), slices.Sorted(slices.Values(want))) {
					t.Errorf("%s has %v", tasks[len(tasks)-1], names)
				}
			}
		}
	}
	for _, want := range []string{"rate marsh 15s", "apnea apnea-ecg 60s", "hold trccbp 8s", "hold parralejo 8s"} {
		if !slices.Contains(tasks, want) {
			t.Errorf("the tasks %q lack %s", tasks, want)
		}
	}
}

// writeManifest lists four people, who each breathe at a low and at a high rate.
func writeManifest(t *testing.T) string {
	dir, list := t.TempDir(), "file,subject,label,sample_rate\n"
	for i := range 8 {
		var samples strings.Builder
		for k := range 900 {
			fmt.Fprintf(&samples, "%.4f\n", math.Sin(2*math.Pi*(0.15+0.3*float64(i%2)+0.002*float64(i))*float64(k)/10))
		}
		if err := os.WriteFile(filepath.Join(dir, fmt.Sprint(i, ".csv")), []byte(samples.String()), 0o666); err != nil {
			t.Fatal(err)
		}
		list += fmt.Sprintf("%d.csv,person-%d,%s,10\n", i, i/2, []string{"slow", "fast"}[i%2])
	}
	path := filepath.Join(dir, "mine.csv")
	if err := os.WriteFile(path, []byte(list), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAModelOfOnesOwnIsRankedOnAManifest(t *testing.T) {
	e := board.Enter(all.WithGuests(rate.Experiment()), "mine", func() models.Model { return &classic.Majority{} }) //nolint:staticcheck // the released way must go on working
	r := experiments.Runner{Out: t.TempDir(), Profile: experiments.Smoke}
	s := experiments.Selection{Data: writeManifest(t), Table: experiments.Leaderboard}
	scores := map[string]experiments.Score{}
	for _, s.Model = range []string{"mine", "minirocket", "rate-knn"} {
		fatal.Must[[]experiments.Result](t)(r.Run(t.Context(), s, e))
	}
	for _, score := range fatal.Must[[]experiments.Result](t)(experiments.Load(r.Out, ""))[0].Scores {
		scores[score.Model] = score
	}
	for model, want := range map[string][2]float64{"mine": {0.5, 3}, "minirocket": {1, 1.5}, "rate-knn": {1, 1.5}} {
		got := scores[model]
		if [2]float64{got.Figure(experiments.BalancedAccuracy).Value, got.Figure(experiments.Rank).Value} != want ||
			got.Variant != "15s" || got.Windows != 48 || !(got.WindowSeconds > 0) {
			t.Errorf("%s: got %+v, want the accuracy and rank %v", model, got, want)
		}
	}
	if got := scores["minirocket"].Figure(experiments.Parameters).Value; got != 84+2*85 {
		t.Errorf("minirocket has %v parameters", got)
	}

	_, err := r.Run(t.Context(), s, board.Enter(e, "mine", func() models.Model { return &classic.KNN{} }))
	if err == nil || !strings.Contains(err.Error(), "two rows named mine") {
		t.Errorf("a name that is taken gave %v", err)
	}
}
