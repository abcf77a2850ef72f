package datasets

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestSLPDBLabels(t *testing.T) {
	for text, want := range map[string][2]string{
		"2": {LabelCalm, "2"}, "R": {LabelCalm, "R"}, "W": {LabelAwake, "W"}, "M": {LabelDisturbed, "MT"}, "MT X": {LabelObstructive, "MT"},
		"1 HA OA": {LabelObstructive, "1"}, "W CAA L": {LabelCentral, "W"}, "R X CA": {LabelBothApneas, "R"},
		"3 LL H": {LabelHypopnea, "3"}, "4 LA": {LabelDisturbed, "4"}, "2 A": {LabelDisturbed, "2"},
	} {
		for name, label := range map[string]string{"slp60": want[0], "slp41": LabelUnscored, "slp45": LabelUnscored} {
			got, err := slpdbSpans(name, []note{{time: 0.004, text: text}}, 60)
			if !slices.Equal(got, []Span{{0, 30, label}, {0, 30, StagePrefix + want[1]}}) {
				t.Errorf("%s %q: %v, %v", name, text, got, err)
			}
		}
	}
	for _, text := range []string{"", "OA"} {
		_, err := slpdbSpans("slp60", []note{{time: 30, text: text}}, 60)
		errorNames(t, err, "30 s", "sleep stage")
	}
}

func TestGeneratedSLPDB(t *testing.T) {
	dir := fakeSet(t, SLPDB)
	for _, name := range []string{"slp02a", "slp02b"} { // as if these had a belt
		for _, extension := range []string{".hea", ".st"} {
			data, err := os.ReadFile(filepath.Join(dir, "slp41"+extension))
			noError(t, err)
			noError(t, os.WriteFile(filepath.Join(dir, name+extension), data, 0o666))
		}
	}
	d, err := LoadSLPDB(dir)
	noError(t, err)
	var subjects []string
	for _, r := range d.Recordings {
		subjects = append(subjects, r.Subject)
	}
	if got := strings.Join(subjects, " "); got != "slp02 slp02 slp37 slp41 slp59 slp60 slp61 slp66" {
		t.Fatalf("subjects %s", got)
	}
	d.Recordings = d.Recordings[2:]
	if n := countLabels(d.Recordings...); n[LabelObstructive] != 50 || n[LabelCentral] != 50 || n[LabelCalm] != 60 || n[LabelUnscored] != 40 {
		t.Errorf("labels %v", n)
	}
	by := depths(t, d, 15)
	if !(slices.Max(by[LabelCentral]) < slices.Min(by[LabelObstructive]) && slices.Max(by[LabelObstructive]) < slices.Min(by[LabelCalm])) {
		t.Error("the labels do not line up with the belt")
	}
}

// derived_counts.csv counts the epochs of each kind independently of this package.
func TestRealSLPDBLabels(t *testing.T) {
	path := realPath(t, "slpdb/derived_counts.csv")
	dir := filepath.Dir(path)
	text, err := os.ReadFile(path)
	noError(t, err)
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	noError(t, err)
	loaded := 0
	for _, row := range rows[1:] {
		name := row[0]
		notes, err := readNotes(filepath.Join(dir, name+".st"), 250, 1e5)
		noError(t, err)
		spans, err := slpdbSpans(name, notes, 1e5)
		noError(t, err)
		n := countLabels(Recording{Spans: spans})
		both := n[LabelBothApneas] // the table counts these under each kind too
		got := fmt.Sprint([]int{len(spans) / 2, n[LabelObstructive] + both, n[LabelCentral] + both, both, n[LabelHypopnea], n[LabelCalm]})
		want := append(slices.Clone(row[3:8]), row[9])
		if name == "slp41" || name == "slp45" {
			want[5] = "0"
		}
		if got != fmt.Sprint(want) {
			t.Errorf("%s: epochs, obstructive, central, both, hypopnea, calm = %s, want %s", name, got, want)
		}

		d, err := LoadSLPDB(overGeneratedSignals(t, dir, name, ".st"))
		if !strings.Contains(row[1], "abdom") {
			errorNames(t, err, "no slpdb recordings")
			continue
		}
		noError(t, err)
		loaded++
		if r := d.Recordings[0]; r.SampleRate != 250 || fmt.Sprint(r.Duration()/60) != row[2] || !slices.Equal(r.Spans, spans) {
			t.Errorf("%s: %g s at %g Hz with %d spans", name, r.Duration(), r.SampleRate, len(r.Spans))
		}
	}
	if loaded != 7 {
		t.Errorf("%d records have an abdominal belt, want 7", loaded)
	}
}
