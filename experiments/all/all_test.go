package all

import (
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/fakedata"
)

func each(t *testing.T, test func(t *testing.T, e *experiments.Experiment)) {
	list, err := Experiments()
	if err != nil {
		t.Fatal(err)
	}
	for _, e := range list {
		t.Run(e.Name, func(t *testing.T) { test(t, e) })
	}
}

// eachPaper leaves out hold, which has no paper's claims, protocol or radar.
func eachPaper(t *testing.T, test func(t *testing.T, e *experiments.Experiment)) {
	each(t, func(t *testing.T, e *experiments.Experiment) {
		if e.Name != "hold" {
			test(t, e)
		}
	})
}

// smoke runs a selection, and checks that every row has figures.
func smoke(t *testing.T, e *experiments.Experiment, dataDir string, s experiments.Selection) []experiments.Result {
	t.Helper()
	r := experiments.Runner{Out: t.TempDir(), DataDir: dataDir, Profile: experiments.Smoke}
	results, err := r.Run(t.Context(), s, e)
	if err != nil {
		t.Fatal(err)
	}
	for _, result := range results {
		if (result.Provenance == datasets.Simulated) != (result.Data == experiments.Simulated) {
			t.Errorf("%s has the provenance %s", result.Data, result.Provenance)
		}
		for _, score := range result.Scores {
			// Generated data has none of TRCCBP's fitting people, so these rows are run on the real recordings.
			if result.Data == "trccbp" && strings.HasPrefix(score.Variant, "fitted-") && s.Variant == "" {
				continue
			}
			if !slices.ContainsFunc(score.Figures, func(f experiments.Figure) bool { return f.Shown && !math.IsNaN(f.Value) }) {
				t.Errorf("%s on %s: %s %s has no figure", result.Table, result.Data, score.Model, score.Variant)
			}
		}
	}
	return results
}

// onlyTests reports whether e trains nothing on the data.
func onlyTests(e *experiments.Experiment, data string) bool {
	return e.Tables(experiments.Smoke, data)[0].Name == experiments.RealRadarTable
}

func TestEveryTableRuns(t *testing.T) {
	dataDir := t.TempDir()
	if err := fakedata.Write(dataDir); err != nil {
		t.Fatal(err)
	}
	each(t, func(t *testing.T, e *experiments.Experiment) {
		ran := map[string]bool{}
		for _, result := range smoke(t, e, dataDir, experiments.Selection{}) {
			for _, score := range result.Scores {
				ran[result.Table+" "+result.Data+" "+string(score.Protocol)] = true
			}
		}
		wanted := []string{"fraction simulated subject", "ablation simulated subject"}
		for _, data := range e.Data {
			if onlyTests(e, data) {
				wanted = append(wanted, experiments.RealRadarTable+" "+data+" subject")
			} else {
				wanted = append(wanted, "accuracy "+data+" paper", "accuracy "+data+" subject")
			}
		}
		for _, want := range wanted {
			if !ran[want] {
				t.Errorf("no result for %s", want)
			}
		}
	})
}

func TestRealRecordingsRun(t *testing.T) {
	dataDir := os.Getenv("RESPBENCH_DATA")
	if dataDir == "" {
		t.Skip("RESPBENCH_DATA is not set")
	}
	each(t, func(t *testing.T, e *experiments.Experiment) {
		for _, p := range datasets.Sets() {
			if _, err := p.Files(dataDir); err == nil && slices.Contains(e.Data, p.Name) {
				smoke(t, e, dataDir, experiments.Selection{Data: p.Name, Table: e.Tables(experiments.Smoke, p.Name)[0].Name, Protocol: experiments.Subject})
			}
		}
		if e.Name == "hold" {
			smoke(t, e, dataDir, experiments.Selection{Data: "trccbp", Table: "realism", Variant: "fitted-hold"})
		}
	})
}

// A row's names go into benchmark names, where these characters have a meaning.
func TestFullProfileHasBothProtocolsAndPlainNames(t *testing.T) {
	each(t, func(t *testing.T, e *experiments.Experiment) {
		r := experiments.Runner{DataDir: t.TempDir(), Profile: experiments.Full}
		rows, err := r.Select(e, experiments.Selection{})
		if err != nil {
			t.Fatal(err)
		}
		for _, row := range rows {
			if name := row.Table + row.Model + row.Variant; experiments.FileName(name) != name {
				t.Errorf("%+v has a name that is not plain", row)
			}
			if row.Protocol = experiments.Paper; e.Name != "hold" && !slices.Contains([]string{experiments.Leaderboard, "robustness", "scenes", experiments.RealRadarTable}, row.Table) && !slices.Contains(rows, row) {
				t.Errorf("%+v is not run", row)
			}
		}
	})
}
