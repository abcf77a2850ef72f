package patterns

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/fakedata"
	"github.com/respbench/respbench/internal/fatal"
)

func checkMarsh(t *testing.T, dir string) {
	t.Helper()
	s := newStudy(experiments.Full, datasets.Marsh)
	d := fatal.Must[*datasets.Dataset](t)(s.source.Load(t.Context(), dir, 1))
	w := extract(t, s.features, d)
	if d.Provenance != datasets.RealMotion || !slices.Equal(w.Classes, []string{"eupnea", "bradypnea", "tachypnea"}) {
		t.Errorf("%s data with the classes %v", d.Provenance, w.Classes)
	}
	if want := 3 * 50 * len(d.Recordings); len(w.Items) != want {
		t.Errorf("%d windows, want %d", len(w.Items), want)
	}
	checkRates(t, w)
}

func TestGeneratedMarsh(t *testing.T) {
	dir := t.TempDir()
	if err := fakedata.Marsh(dir); err != nil {
		t.Fatal(err)
	}
	checkMarsh(t, dir)
}

func TestRealMarsh(t *testing.T) {
	dataDir := os.Getenv("RESPBENCH_DATA")
	dir := filepath.Join(dataDir, datasets.Marsh)
	if _, err := os.Stat(dir); dataDir == "" || err != nil {
		t.Skip("RESPBENCH_DATA holds no marsh")
	}
	checkMarsh(t, dir)
}
