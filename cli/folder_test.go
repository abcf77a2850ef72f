package cli

import (
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/respbench/respbench/datasets/npy"
	"github.com/respbench/respbench/internal/fatal"
)

const oneRow = "rate --table accuracy --model knn --variant stft-15s --protocol subject "

func twoPaces(path string) study { return study{path, 3, 45, []string{"slow", "fast"}, false} }

func putFile(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func textOf(t *testing.T, path string) string {
	t.Helper()
	return string(fatal.Must[[]byte](t)(os.ReadFile(path)))
}

func walk(t *testing.T, dir string, visit func(path string, info fs.FileInfo)) {
	t.Helper()
	err := filepath.Walk(dir, func(path string, info fs.FileInfo, err error) error {
		if err == nil {
			visit(path, info)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

// staleAfterReport writes the report again, and says whether it marks a row as stale.
func staleAfterReport(t *testing.T) bool {
	t.Helper()
	if status, _, stderr := invoke(t.Context(), "report"); status != 0 || strings.Contains(stderr, "warning") {
		t.Fatalf("status %d:\n%s", status, stderr)
	}
	return strings.Contains(textOf(t, "results/results.csv"), "stale")
}

func TestAForeignFileStopsARunBeforeItTrains(t *testing.T) {
	elsewhere(t)
	path := twoPaces("lab/results.csv").write(t)
	want := textOf(t, path)
	if runSmoke(t, oneRow+"--out lab --data "+path, 1, "lab/results.csv is in the way"); textOf(t, path) != want {
		t.Error("the manifest was replaced")
	}
	for i, name := range []string{"report.html", "tables", "tables/rate-accuracy-results.csv-smoke.tex", "plots/rate-accuracy-results.csv-smoke-intervals.svg", "plots/rate-stage-1-chest.svg"} {
		out := fmt.Sprint("out", i)
		putFile(t, filepath.Join(out, name), "mine")
		runSmoke(t, oneRow+"--data "+path+" --out "+out, 1, name+" is in the way")
		if entries, _ := os.ReadDir(out); len(entries) != 1 || textOf(t, filepath.Join(out, name)) != "mine" {
			t.Errorf("beside a foreign %s, the run left %v", name, entries)
		}
	}
}

func TestAFolderThatIsSharedCopiedAndEdited(t *testing.T) {
	elsewhere(t)
	defer syscall.Umask(syscall.Umask(0o002))
	path := twoPaces("lab/m.csv").write(t)
	line := oneRow + "--save-model --data " + path
	runSmoke(t, line, 0, "3 cells trained")
	runSmoke(t, line+" --seed 1", 0, "3 cells trained", "-smoke-seed-1")
	if notes := resultColumn(t, "note"); len(notes) != 2 || !strings.HasSuffix(notes[0], "seed 0") || !strings.HasSuffix(notes[1], "seed 1") {
		t.Errorf("the two seeds' rows have the notes %q", notes)
	}
	walk(t, "results", func(path string, info fs.FileInfo) {
		if want := map[bool]fs.FileMode{true: 0o775, false: 0o664}[info.IsDir()]; info.Mode().Perm() != want {
			t.Errorf("%s has the mode %v under the umask 002", path, info.Mode())
		}
	})

	want := textOf(t, "results/results.csv")
	var paths []string
	walk(t, "results", func(path string, _ fs.FileInfo) { paths = append(paths, path) })
	for _, path := range paths[1:] { // macOS leaves such files on a foreign disk
		putFile(t, filepath.Join(filepath.Dir(path), "._"+filepath.Base(path)), "\x00\x05\x16\x07")
	}
	runSmoke(t, line, 0, "0 cells trained")
	if staleAfterReport(t) || textOf(t, "results/results.csv") != want {
		t.Error("hidden files changed the results")
	}
	if status, _, stderr := invoke(t.Context(), "compare", "results", "results"); status != 0 {
		t.Errorf("compare: %s", stderr)
	}
	if status, stdout, stderr := invoke(t.Context(), strings.Fields("analyze lab/0-0.csv --channel belt --sample-rate 8 --model-dir results")...); status != 0 || !strings.Contains(stdout, "Of 2 saved models") {
		t.Errorf("analyze: %s%s", stdout, stderr)
	}

	for file, edit := range map[string][2]string{path: {"slow", "fast"}, "lab/1-1.csv": {"\n50.", "\n51."}} {
		was := textOf(t, file)
		if putFile(t, file, strings.Replace(was, edit[0], edit[1], 1)); !staleAfterReport(t) {
			t.Errorf("after an edit of %s, no row is stale", file)
		}
		if putFile(t, file, was); staleAfterReport(t) {
			t.Errorf("a row is still stale after the edit of %s was undone", file)
		}
	}
	if putFile(t, "lab/m.csv", textOf(t, path)+"slow,gone.csv,x,8,belt\n"); !staleAfterReport(t) {
		t.Error("after a row with no file was added, no row is stale")
	}
}

func TestACopyUnderAnotherSubjectIsWarnedOf(t *testing.T) {
	elsewhere(t)
	path := twoPaces("lab/m.csv").write(t)
	putFile(t, "lab/copy.csv", textOf(t, "lab/0-1.csv"))
	putFile(t, path, textOf(t, path)+"fast,copy.csv,another,8,belt\n")
	runSmoke(t, oneRow+"--data "+path, 0, "the same samples as row 3, under another subject")
	if page := textOf(t, "results/report.html"); !strings.Contains(page, "another subject has the same samples") || !strings.Contains(page, "few-subjects") {
		t.Error("the report warns of neither the copy nor the few subjects")
	}
}

// holdManifest writes three people who breathe for 24 s and then hold for 16 s, as a
// belt's trace, as I and Q, or as frames of range bins.
func holdManifest(t *testing.T, form string) (path string, analyze []string) {
	t.Helper()
	const rate, bins = 10, 8
	rows := "file,subject,label,start,end,sample_rate,channel\n"
	for p := range 3 {
		x := paced(14+2*float64(p), 40, rate, p)
		copy(x[24*rate:], paced(0, 16, rate, p))
		name, channel := fmt.Sprintf("%s/%d.csv", form, p), map[string]string{"belt": "belt", "iq": "i,q"}[form]
		text, frames := []byte("belt,i,q\n"), &npy.Array{Shape: []int{len(x), bins}, Real: make([]float64, len(x)*bins), Imag: make([]float64, len(x)*bins)}
		for n, v := range x {
			text = fmt.Appendf(text, "%.3f,%.3f,%.3f\n", 50+v, 0.2+math.Cos(v), math.Sin(v))
			frames.Imag[n*bins+2+p], frames.Real[n*bins+2+p] = math.Sincos(v)
		}
		analyze = []string{"--channel", channel}
		if form == "frames" {
			var b strings.Builder
			if err := npy.Write(&b, frames); err != nil {
				t.Fatal(err)
			}
			name, text, analyze = fmt.Sprintf("frames/%d.npy", p), []byte(b.String()), nil
		}
		putFile(t, name, string(text))
		rows += fmt.Sprintf("%[1]s,p%[2]d,Breathing,0,24,10,%[3]q\n%[1]s,p%[2]d,hold,24,,10,%[3]q\n", name, p, channel)
		analyze = append(analyze, "--sample-rate", "10", name)
	}
	putFile(t, form+".csv", rows)
	return form + ".csv", analyze
}

func TestHoldRunsOnAManifestOfAnyFormAndItsModelsApply(t *testing.T) {
	for form, provenance := range map[string]string{"belt": "real-motion", "iq": "real-radar", "frames": "real-radar"} {
		elsewhere(t)
		path, flags := holdManifest(t, form)
		for _, model := range []string{"rule", "minirocket"} {
			runSmoke(t, "hold --save-model --table leaderboard --model "+model+" --data "+path, 0)
			dir := fmt.Sprintf("results/models/hold-%s-%s-8s-smoke", path, model)
			if status, stdout, stderr := invoke(t.Context(), slices.Concat([]string{"analyze", "--model-dir", dir}, flags)...); status != 0 || !strings.Contains(stdout, "hold "+model+" 8s") {
				t.Errorf("%s: status %d\n%s%s", dir, status, stdout, stderr)
			}
		}
		wantColumn(t, "provenance", provenance)
		runSmoke(t, "hold --table accuracy --model rule --data "+path, 0, "0 cells trained")
		if page := textOf(t, "results/report.html"); strings.Contains(page, "No verdict") || !strings.Contains(page, `data-name="leakage">–<`) {
			t.Error("the summary takes hold for a paper, with a verdict to await and a leakage")
		}
		for line := range strings.Lines(textOf(t, "results/results.csv")) {
			if strings.Contains(line, ",rule,8s,subject,balanced_accuracy,") && !strings.Contains(line, "balanced_accuracy,1,") {
				t.Errorf("the rule misses plain holds: %s", line)
			}
		}
		if !slices.Contains(resultColumn(t, "metric"), "balanced_accuracy") {
			t.Errorf("the metrics are %q", resultColumn(t, "metric"))
		}
	}
}

func TestDataThatIsAbsentOrDoesNotFitIsExplained(t *testing.T) {
	elsewhere(t)
	runSmoke(t, "hold --data trccbp", 1, "respbench fetch trccbp")
	runSmoke(t, "hold --data parralejo --table transfer", 1, "respbench fetch parralejo")
	runSmoke(t, "hold --data simulated --table transfer --variant from-trccbp", 1, "trccbp", "respbench fetch trccbp")
	runSmoke(t, "hold --data marsh", 1, "hold cannot run on marsh: no recording there is labelled breathing or hold")
	runSmoke(t, "rate apnea --data trccbp", 1, "rate cannot run on trccbp: no recording there is labelled low", "apnea cannot run on trccbp")
	if _, err := os.Stat("results"); err == nil {
		t.Error("a refused run wrote a result folder")
	}
}
