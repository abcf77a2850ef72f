package cli

import (
	"bytes"
	"encoding/csv"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/respbench/respbench/internal/fatal"
)

// outsideModule writes the program of docs/extending.md as a module of its own, and returns
// its folder and the page's commands for it. It requires what the suite does, so it builds offline.
func outsideModule(t *testing.T) (dir string, commands []string) {
	root, dir := fatal.Must[string](t)(filepath.Abs("..")), t.TempDir()
	read := func(name string) string { return string(fatal.Must[[]byte](t)(os.ReadFile(filepath.Join(root, name)))) }
	const suite = "github.com/respbench/respbench"
	files := map[string]string{
		"go.sum": read("go.sum"),
		"go.mod": strings.Replace(read("go.mod"), "module "+suite, "module mine", 1) +
			"\nrequire " + suite + " v0.0.0\nreplace " + suite + " => " + strconv.Quote(root) + "\n",
	}
	page := read("docs/extending.md")
	for _, block := range regexp.MustCompile("(?s)```go\n// (.*?)\n(.*?)```").FindAllStringSubmatch(page, -1) {
		files[block[1]] = block[2]
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir, regexp.MustCompile(`(?m)^\./mine .*`).FindAllString(page, -1)
}

// rateLeaderboard finds the models of rate's leaderboard in what `list rate` prints.
var rateLeaderboard = regexp.MustCompile(`table leaderboard .*\n +(.*)`)

func TestAnotherModuleHasTheWholeCommand(t *testing.T) {
	dir, commands := outsideModule(t)
	run := func(line string, want ...string) string {
		t.Helper()
		args := strings.Fields(line)
		cmd := exec.CommandContext(t.Context(), args[0], args[1:]...)
		cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOPROXY=off", "GOWORK=off", "RESPBENCH_DATA="+dir)
		output, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", line, err, output)
		}
		for _, text := range want {
			if !strings.Contains(string(output), text) {
				t.Errorf("%s: no %q in\n%s", line, text, output)
			}
		}
		return string(output)
	}
	const build = "go build -buildvcs=false -ldflags=-w"
	run(build)
	run("./mine list", "apnea: ", "periodic: ", "clinic (not in the data folder)")
	const tenAndOne = "rule, rate-svm, rate-tree, rate-knn, minirocket, compact, centroid, apnea-mlp, motion-cnn, patterns-lda, patterns-cnn"
	if got := rateLeaderboard.FindStringSubmatch(run("./mine list rate --profile quick")); got == nil || got[1] != tenAndOne {
		t.Errorf("rate's leaderboard has %q, want %s", got, tenAndOne)
	}

	var last string
	for _, line := range commands {
		last = run(line)
	}
	if !strings.Contains(last, "periodic centroid") {
		t.Errorf("the page's last command does not apply the saved model:\n%s", last)
	}
	scores := balancedAccuracies(t, filepath.Join(dir, "results", "results.csv"))
	for row, least := range map[string]float64{
		"rate leaderboard simulated centroid 15s subject":              0.1, // depth says little of a rate
		"rate robustness simulated centroid nominal-1m-1.6ghz subject": 0.1,
		"hold leaderboard clinic centroid 8s one-out":                  0.8,
		"periodic accuracy simulated centroid 60s paper":               0.8,
		"periodic accuracy simulated centroid 60s subject":             0.8,
	} {
		if scores[row] < least {
			t.Errorf("%s scores %g, want at least %g, among %v", row, scores[row], least, scores)
		}
	}
	run("./mine run hold --profile smoke --data-dir data --data simulated --table transfer --model centroid", "from-clinic")

	// Only the cells of its own model depend on the program.
	const suites = "./mine run periodic --profile smoke --table accuracy --model minirocket"
	run(suites, "7 cells trained")
	text := fatal.Must[[]byte](t)(os.ReadFile(filepath.Join(dir, "method.go")))
	if err := os.WriteFile(filepath.Join(dir, "method.go"), append(text, "func init() { println() }\n"...), 0o666); err != nil {
		t.Fatal(err)
	}
	run(build)
	run("./mine report", "stale", "centroid")
	run(suites, "0 cells trained, 7 reused")
	run("./mine run periodic --profile smoke --table accuracy --model centroid", "7 cells trained, 0 reused")
}

// balancedAccuracies reads a results.csv, by "experiment table data model variant protocol".
func balancedAccuracies(t *testing.T, path string) map[string]float64 {
	scores := map[string]float64{}
	for _, row := range fatal.Must[[][]string](t)(csv.NewReader(bytes.NewReader(fatal.Must[[]byte](t)(os.ReadFile(path)))).ReadAll()) {
		if value, err := strconv.ParseFloat(row[9], 64); err == nil && row[8] == "balanced_accuracy" {
			scores[strings.Join(slices.Concat(row[:3], row[4:7]), " ")] = value
		}
	}
	return scores
}
