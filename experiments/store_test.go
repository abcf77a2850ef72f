package experiments

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/experiments/internal/store"
	"github.com/respbench/respbench/internal/fatal"
)

func edit(t *testing.T, path, old, with string) {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil || !strings.Contains(string(text), old) {
		t.Fatalf("%s lacks %s: %v", path, old, err)
	}
	if err := os.WriteFile(path, []byte(strings.Replace(string(text), old, with, 1)), 0o666); err != nil {
		t.Fatal(err)
	}
}

func TestDamagedCellIsTrainedAgain(t *testing.T) {
	for old, with := range map[string]string{`"format":1,`: "", `"truth":[`: `"truth":[9,`, `"probabilities":[[`: `"probabilities":[[0,`, "]]}": "", `"train_windows":`: `"train_windows":1`, `"sha256"`: `"sha255"`} {
		r := Runner{Out: t.TempDir()}
		want := mustRun(t, r, Selection{Protocol: Paper}, twoRows())
		edit(t, cellFiles(t, r.Out)[0], old, with)
		if got := mustRun(t, r, Selection{Protocol: Paper}, twoRows()); len(fitted()) != 1 || figures(got) != figures(want) {
			t.Errorf("a cell with %q for %q was not made anew", with, old)
		}
	}
}

func TestNewerFormatIsRefusedAndKept(t *testing.T) {
	r := Runner{Out: t.TempDir()}
	mustRun(t, r, Selection{}, twoRows())
	file := cellFiles(t, r.Out)[0]
	edit(t, file, `"format":1`, `"format":99`)
	if _, err := r.Run(t.Context(), Selection{}, twoRows()); !errors.Is(err, store.ErrNewerFormat) {
		t.Errorf("Run: %v", err)
	}
	if _, err := ReadCell(file); !errors.Is(err, store.ErrNewerFormat) {
		t.Errorf("the file was replaced: %v", err)
	}
}

func TestLoadJoinsRunsAndMarksOtherCodeStale(t *testing.T) {
	r := Runner{Out: t.TempDir()}
	if _, err := Load(r.Out, ""); err == nil || !strings.Contains(err.Error(), "holds no results") {
		t.Errorf("an empty folder gives %v", err)
	}
	mustRun(t, r, Selection{Variant: "b"}, twoRows())
	mustRun(t, r, Selection{Variant: "a"}, twoRows())
	loaded, err := Load(r.Out, "")
	if err != nil || figures(loaded) != figures(mustRun(t, Runner{}, Selection{}, twoRows())) {
		t.Fatalf("two runs of a row each load as\n%s%v", figures(loaded), err)
	}
	edit(t, filepath.Join(r.Out, "sheets/toy-accuracy-simulated-quick.json"), `"code":"`, `"code":"0`)
	if loaded, err = Load(r.Out, ""); err != nil {
		t.Fatal(err)
	}
	for _, s := range loaded[0].Scores {
		if !slices.Contains(s.Notes, Stale) {
			t.Errorf("%s under %s is passed off as current", s.Variant, s.Protocol)
		}
	}
}

// testdata/format1 is a result folder as format 1 stored it. It must always open.
func TestFormat1Opens(t *testing.T) {
	results, err := Load("testdata/format1", "")
	if err != nil {
		t.Fatal(err)
	}
	s := results[0].Scores[0]
	if f := s.Figure(Accuracy); s.Model != "spy" || f.N != 39 || f.Value != 1 || f.Published != 0.9 {
		t.Errorf("got %+v", s)
	}
}

func TestCachedScoresEqualFreshOnesAndHideNoLoss(t *testing.T) {
	r := Runner{Out: t.TempDir()}
	e := toy(Table{Name: "accuracy", Rows: []Row{toyRow("a", spy{Unsettled: true})}, Metrics: []Metric{AUC, Confusion}})
	fresh := mustRun(t, r, Selection{}, e)
	if cached := mustRun(t, r, Selection{}, e); fmt.Sprintf("%#v", cached[0].Scores) != fmt.Sprintf("%#v", fresh[0].Scores) {
		t.Errorf("cached scores are\n%+v, not\n%+v", cached[0].Scores, fresh[0].Scores)
	}
	if kept, _ := filepath.Glob(filepath.Join(r.Out, "cache/derived/*")); len(kept) != 6+2 {
		t.Errorf("%d values are cached for six cells and two rows", len(kept))
	}
	file := cellFiles(t, r.Out)[0]
	for name, c := range map[string]struct {
		harm func()
		note Note
	}{
		"deleted": {func() { _ = os.Remove(file) }, Missing},
		"failed":  {func() { edit(t, file, `"test":`, `"error":"on purpose","test":`) }, Failed},
		"another's copy": {func() {
			_ = os.Remove(file)
			_ = os.WriteFile(file, fatal.Must[[]byte](t)(os.ReadFile(cellFiles(t, r.Out)[0])), 0o666)
		}, Missing},
		"damaged": {func() { edit(t, file, `"truth":[0`, `"truth":[7`) }, Missing},
	} {
		c.harm()
		if loaded, err := Load(r.Out, ""); err != nil || !slices.Contains(loaded[0].Scores[0].Notes, c.note) {
			t.Errorf("a cell that is %s is not noted as %s: %v", name, c.note, err)
		}
		if got := mustRun(t, r, Selection{}, e); len(fitted()) != 1 || figures(got) != figures(fresh) {
			t.Errorf("a cell that is %s was not made anew", name)
		}
	}
}
