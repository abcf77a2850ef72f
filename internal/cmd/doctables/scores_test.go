package main

import (
	"strings"
	"testing"

	"github.com/respbench/respbench/internal/fatal"
)

func TestRealRadarsStandBesideTheEverydayWorld(t *testing.T) {
	records := fatal.Must[[]record](t)(readRecords("testdata/radars.csv"))
	for _, c := range [][3]string{
		{"scores", "hold leaderboard trccbp,simulated quick balanced_accuracy compact rule\n", "Balanced accuracy under `subject`, per cent (95% interval over subjects).\n\n" +
			"| Model | trccbp (real-radar) | simulated |\n|---|--:|--:|\n" +
			"| `compact` | 80.0 (70.0–90.0) undertrained | 90.0 (80.0–100.0) |\n| `rule` | 60.0 (50.0–70.0) |  |\n"},
		{"scores", "hold transfer trccbp,simulated quick balanced_accuracy\n", "| Model | Variant | trccbp (real-radar) | simulated |\n|---|---|--:|--:|\n" +
			"| `rule` | from-simulated | 50.0 (40.0–60.0) |  |\n| `rule` | from-trccbp |  | 40.0 (30.0–50.0) |\n| `compact` | from-simulated | 70.0 (60.0–80.0) |  |\n"},
		{"scores", "hold transfer trccbp quick balanced_accuracy,accuracy rule\n", "| Model | Metric | trccbp (real-radar) |\n|---|---|--:|\n" +
			"| `rule` | balanced accuracy | 50.0 (40.0–60.0) |\n| `rule` | accuracy | 55.0 (45.0–65.0) |\n"},
		{"leaderboard", "quick own compact\n", "| [`hold`](docs/hold.md) | simulated | 8s |  | 90.0 (80.0–100.0) |\n" +
			"| [`hold`](docs/hold.md) | trccbp (real-radar) | 8s |  | 80.0 (70.0–90.0) undertrained |\n" +
			"\nNot run at this profile: `presence`, `apnea`, `motion`, `patterns`, `rate`.\n"},
		{"scores", "hold leaderboard trccbp,parralejo quick balanced_accuracy\n"}, {"scores", "hold leaderboard trccbp full balanced_accuracy\n"},
		{"scores", "hold leaderboard trccbp quick\n"},
	} {
		if got, err := pickers[c[0]](records, c[1]); (err != nil) != (c[2] == "") || !strings.HasSuffix(got, c[2]) {
			t.Errorf("%s %q: %v\n%s", c[0], c[1], err, got)
		}
	}
}
