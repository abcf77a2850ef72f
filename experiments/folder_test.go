package experiments

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/internal/source"
)

// loaded spells out a folder's rows as "seed variant notes".
func loaded(t *testing.T, out string) (rows []string) {
	t.Helper()
	for _, r := range fatal.Must[[]Result](t)(Load(out, "")) {
		for _, s := range r.Scores {
			if math.IsNaN(s.Figure(Accuracy).Value) {
				t.Errorf("%s has no figure", s.Variant)
			}
			rows = append(rows, strings.TrimSpace(fmt.Sprint(r.Seed, " ", s.Variant, " ", s.Notes, " ", s.Release)))
		}
	}
	return rows
}

func wantRows(t *testing.T, out string, want ...string) {
	t.Helper()
	if got := loaded(t, out); !slices.Equal(got, want) {
		t.Errorf("the folder has %q, want %q", got, want)
	}
}

const toyPlan = "sheets/toy-accuracy-simulated-quick.json"

var bySubject = Selection{Protocol: Subject}

func only(variant string) Selection { return Selection{Protocol: Subject, Variant: variant} }

func TestANarrowRunKeepsTheRowsOfOtherCode(t *testing.T) {
	r, version := Runner{Out: t.TempDir()}, source.Module.Versions()[source.Suite]
	mustRun(t, r, bySubject, twoRows())
	edit(t, filepath.Join(r.Out, toyPlan), `"code":"`, `"code":"0`)
	for range 2 {
		mustRun(t, r, only("a"), twoRows())
		wantRows(t, r.Out, "0 a []", "0 b [stale] "+version)
	}
	mustRun(t, r, only("b"), twoRows())
	wantRows(t, r.Out, "0 a []", "0 b []")

	mustRun(t, r, bySubject, toy(Table{Name: "accuracy", Title: "another", Rows: []Row{toyRow("c", spy{})}}))
	wantRows(t, r.Out, "0 c []", "0 a []", "0 b []")
}

func TestRowsOfTheFirstReleaseAreKeptUnderItsName(t *testing.T) {
	r := Runner{Out: t.TempDir()}
	if err := os.CopyFS(r.Out, os.DirFS("testdata/format1")); err != nil {
		t.Fatal(err)
	}
	mustRun(t, r, only("b"), twoRows())
	if got := loaded(t, r.Out); len(got) != 2 || !strings.HasSuffix(got[0], "stale] "+firstRelease) || got[1] != "0 b []" {
		t.Errorf("the folder has %q", got)
	}
}

func TestSeedsShareAFolder(t *testing.T) {
	out := t.TempDir()
	mustRun(t, Runner{Out: out, Seed: 3}, bySubject, twoRows())
	mustRun(t, Runner{Out: out, Seed: 1}, only("b"), twoRows())
	mustRun(t, Runner{Out: out, Seed: 3}, only("a"), twoRows())
	wantRows(t, out, "1 b []", "3 a []", "3 b []")

	c := fatal.Must[*Comparison](t)(Compare(out, folder(t, Runner{Seed: 3}, toyRow("b", spy{Version: 1}))))
	for _, row := range c.Rows {
		if same := row.A.Seed == 3 && row.Variant == "b"; same != (row.Outcome == Identical) || !same && row.Outcome != Unmatched {
			t.Errorf("%s at seed %d is %s", row.Variant, row.A.Seed, row.Outcome)
		}
	}
}

func TestStrayFilesAmongThePlansChangeNothing(t *testing.T) {
	r := Runner{Out: t.TempDir()}
	mustRun(t, r, only("a"), twoRows())
	older := string(fatal.Must[[]byte](t)(os.ReadFile(filepath.Join(r.Out, toyPlan))))
	mustRun(t, r, only("b"), twoRows())
	for name, text := range map[string]string{
		"toy-accuracy-simulated-quick (1).json": older, "Copy of it.json": older, "._toy.json": "\x00\x05\x16\x07", "notes.json": `{"a": 1}`, "list.json": "[]",
	} {
		if err := os.WriteFile(filepath.Join(r.Out, "sheets", name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	wantRows(t, r.Out, "0 a []", "0 b []")
	if got := strings.Join(Ignored(r.Out), "\n"); strings.Count(got, "is a copy of") != 2 || strings.Count(got, "no table plan") != 2 {
		t.Errorf("got\n%s", got)
	}

	edit(t, filepath.Join(r.Out, toyPlan), `"rows":`, "")
	if _, err := r.Run(t.Context(), only("a"), twoRows()); err == nil || !strings.Contains(err.Error(), "is damaged") {
		t.Errorf("a damaged plan, whose rows a run would lose, gives %v", err)
	}
}

func TestNoDamageToTheCacheMovesAFigure(t *testing.T) {
	r := Runner{Out: t.TempDir()}
	want := figures(mustRun(t, r, bySubject, twoRows()))
	files := fatal.Must[[]string](t)(filepath.Glob(filepath.Join(r.Out, "cache/*/*")))
	if len(files) < 13 {
		t.Fatalf("the cache holds %d files", len(files))
	}
	rng := seed.Rand(1)
	for range 3 {
		for _, file := range files {
			text := fatal.Must[[]byte](t)(os.ReadFile(file))
			text[rng.IntN(len(text))] ^= 1
			if err := os.WriteFile(file, text[:len(text)-rng.IntN(2)], 0o666); err != nil {
				t.Fatal(err)
			}
		}
		if got := figures(mustRun(t, r, bySubject, twoRows())); got != want || len(fitted()) > 0 {
			t.Fatalf("got\n%s", got)
		}
	}
}

func TestACacheThatCannotBeWrittenStopsNoRun(t *testing.T) {
	r := Runner{Out: t.TempDir()}
	if err := os.WriteFile(filepath.Join(r.Out, "cache"), []byte("mine"), 0o666); err != nil {
		t.Fatal(err)
	}
	if got := figures(mustRun(t, r, bySubject, twoRows())); got != figures(mustRun(t, Runner{}, bySubject, twoRows())) {
		t.Errorf("got\n%s", got)
	}
}

// rareFeatures give the second class to so many subjects alone.
type rareFeatures struct{ Subjects int }

func (f rareFeatures) Extract(d *datasets.Dataset, master uint64) (*datasets.Windows, error) {
	w, err := toyFeatures{}.Extract(d, master)
	w.Items = slices.DeleteFunc(w.Items, func(item datasets.Window) bool { return item.Class == 1 && item.Recording/4 >= f.Subjects })
	return w, err
}

func TestAClassOfFewSubjectsIsNoted(t *testing.T) {
	for subjects, want := range map[int]bool{2: true, 4: true, 5: false} {
		row := toyRow("a", spy{})
		row.Features = rareFeatures{subjects}
		e := toy(Table{Name: "accuracy", Rows: []Row{row}}, ClaimsTable(claimOf("good", "accuracy", AtLeast(0.5, Mean("spy a")))))
		for _, r := range mustRun(t, Runner{}, bySubject, e) {
			if s := r.Scores[0]; s.Subjects != 12 || slices.Contains(s.Notes, FewSubjects) != want {
				t.Errorf("%s, with a class of %d subjects: %v", r.Table, subjects, s.Notes)
			}
		}
	}
}
