package main

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/respbench/respbench/internal/atomicfile"
	"github.com/respbench/respbench/internal/fatal"
)

func TestVerdictsAndLeaderboard(t *testing.T) {
	records := fatal.Must[[]record](t)(readRecords("testdata/verdicts.csv"))
	const (
		head  = "| Paper | Claim | simulated | real-motion |\n|---|---|---|---|\n"
		depth = "| [`patterns`](docs/patterns.md) | Depth 3 > 2 > 1 | **fails** −4.0 (−7.0 to −1.0), reduced |  |\n"
		cwt   = "| [`rate`](docs/rate.md) | CWT beats STFT | **holds** +5.0 (+2.0 to +8.0), reduced | marsh: undecided –, missing, reduced |\n"
		board = "| Task | Data | Window | The paper's best | `compact` |\n|---|---|---|--:|--:|\n" +
			"| [`apnea`](docs/apnea.md) | simulated | 12.8s | not run | 90.0 (80.0–100.0) |\n" +
			"| [`rate`](docs/rate.md) | marsh (real-motion) | 15s | knn 85.0 (75.0–90.0) | 60.0 (50.0–70.0) undertrained |\n"
		absent = "\nNot run at this profile: `presence`, "
	)
	for _, c := range [][3]string{
		{"claims", "quick\n", head + depth + cwt + absent + "`apnea`, `motion`.\n"},
		{"claims", "quick headline\n", head + cwt + absent + "`apnea`, `motion`, `patterns`.\n"},
		{"leaderboard", "quick own compact\n", board + absent + "`motion`, `patterns`, `hold`.\n"},
		{"leaderboard", "quick compact rocket\n", "undertrained | not run |\n" + absent + "`motion`, `patterns`, `hold`.\n"},
		{"claims", "full\n"}, {"claims", "quick some\n"}, {"claims", ""}, {"leaderboard", "quick\n"}, {"leaderboard", "quick rocket\n"},
	} {
		if got, err := pickers[c[0]](records, c[1]); (err != nil) != (c[2] == "") || !strings.HasSuffix(got, c[2]) {
			t.Errorf("%s %q: %v\n%s", c[0], c[1], err, got)
		}
	}
}

func TestLinksLeadFromThePage(t *testing.T) {
	dir := t.TempDir()
	page := filepath.Join(dir, "docs", "claims.md")
	for path, text := range map[string][]byte{
		page: []byte("<!-- claims\nquick\n-->\n<!-- end -->\n"), filepath.Join(dir, "results.csv"): fatal.Must[[]byte](t)(os.ReadFile("testdata/verdicts.csv")),
	} {
		if err := atomicfile.Write(path, text); err != nil {
			t.Fatal(err)
		}
	}
	err := fill(page, sources{results: dir}, io.Discard)
	if got, _ := os.ReadFile(page); err != nil || !strings.Contains(string(got), "| [`rate`](rate.md) |") {
		t.Errorf("%v\n%s", err, got)
	}
}

func TestPartialResultsAddPapersAndNeverDropOne(t *testing.T) {
	dir := t.TempDir()
	page, full := filepath.Join(dir, "docs", "claims.md"), filepath.Join(dir, "full.csv")
	if err := atomicfile.Write(page, []byte("<!-- claims\nfull\n-->\n<!-- end -->\n<!-- leaderboard\nfull compact\n-->\n<!-- end -->\n")); err != nil {
		t.Fatal(err)
	}
	figures := strings.ReplaceAll(string(fatal.Must[[]byte](t)(os.ReadFile("testdata/verdicts.csv"))), ",quick,", ",full,")
	fillFrom := func(papers string) (text, warnings string) {
		rows := regexp.MustCompile("(?m)^(experiment|"+papers+"),.*\n").FindAllString(figures, -1)
		var said strings.Builder
		if err := errors.Join(atomicfile.Write(full, []byte(strings.Join(rows, ""))), fill(page, sources{dir, full}, &said)); err != nil {
			t.Fatal(err)
		}
		return string(fatal.Must[[]byte](t)(os.ReadFile(page))), said.String()
	}
	if got, warnings := fillFrom("rate"); warnings != "" || strings.Count(got, "| [`rate`](rate.md) |") != 2 ||
		!strings.Contains(got, "`motion`, `patterns`.\n") || !strings.Contains(got, "`motion`, `patterns`, `hold`.\n") {
		t.Errorf("one paper gives %s\n%s", warnings, got)
	}
	three, warnings := fillFrom("rate|apnea|patterns")
	if warnings != "" || !strings.Contains(three, "| [`apnea`]") || !strings.Contains(three, "| [`patterns`]") {
		t.Errorf("three papers give %s\n%s", warnings, three)
	}
	if got, warnings := fillFrom("rate"); got != three || !strings.Contains(warnings, "lack `apnea`") || !strings.Contains(warnings, "lack `patterns`") {
		t.Errorf("one paper after three gives %s\n%s", warnings, got)
	}
}
