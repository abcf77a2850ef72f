package compat

import (
	"archive/tar"
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/trained"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/report"
)

// archive holds a result folder that the release wrote, with saved models. It
// stands for the folders that users keep, so -update writes it only if it is absent.
const archive = "testdata/folder.tar.gz"

// releasedFolder unpacks the archive, and returns the result folder.
func releasedFolder(t *testing.T) string {
	t.Helper()
	if _, err := os.Stat(archive); err != nil && *update {
		pack(t, writeFolder(t))
	}
	dir := t.TempDir()
	files := tar.NewReader(fatal.Must[*gzip.Reader](t)(gzip.NewReader(bytes.NewReader(readFile(t, archive)))))
	for {
		header, err := files.Next()
		switch {
		case errors.Is(err, io.EOF):
			return dir
		case err != nil:
			t.Fatal(err)
		case header.Typeflag == tar.TypeReg:
			writeFile(t, filepath.Join(dir, header.Name), string(fatal.Must[[]byte](t)(io.ReadAll(files))))
		}
	}
}

func pack(t *testing.T, dir string) {
	var packed bytes.Buffer
	compressed := fatal.Must[*gzip.Writer](t)(gzip.NewWriterLevel(&packed, gzip.BestCompression))
	files := tar.NewWriter(compressed)
	if err := errors.Join(files.AddFS(os.DirFS(dir)), files.Close(), compressed.Close()); err != nil {
		t.Fatal(err)
	}
	writeFile(t, archive, packed.String())
}

// writeFolder runs a table of each kind at smoke, and keeps only the files that cannot be made again from the rest.
func writeFolder(t *testing.T) string {
	out := t.TempDir()
	r := &experiments.Runner{Out: out, Profile: experiments.Smoke}
	add := func(e *experiments.Experiment, s experiments.Selection) {
		if e.Name != "apnea" {
			e.Stages = nil // one paper's are enough, and these are the smallest
		}
		fatal.Must[[]experiments.Result](t)(r.Run(t.Context(), s, e))
	}
	add(withEveryVerdict(experiment(t, "rate")), experiments.Selection{Data: experiments.Simulated, Table: experiments.Claims})
	add(experiment(t, "patterns"), experiments.Selection{Data: experiments.Simulated, Table: "search"})
	add(experiment(t, "presence"), experiments.Selection{Data: experiments.Simulated, Table: "stability"})
	add(experiment(t, "apnea"), experiments.Selection{Data: writeManifest(t, filepath.Join(out, "lab"), belts, foreignClasses), Table: "accuracy"})
	if err := report.Write(out, fatal.Must[[]experiments.Result](t)(experiments.Load(out, ""))...); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"cache", "plots", "tables", "report.html"} {
		if err := os.RemoveAll(filepath.Join(out, name)); err != nil {
			t.Fatal(err)
		}
	}
	saveModels(t, out)
	return out
}

// withEveryVerdict gives rate a claim for each verdict, since at smoke all its own are undecided.
func withEveryVerdict(e *experiments.Experiment) *experiments.Experiment {
	svm, peak := experiments.Mean("svm cwt-15s"), experiments.Mean("peak bins-15s")
	claim := func(name, untestable string, parts []experiments.Part) experiments.Claim {
		return experiments.Claim{Name: name, Text: name, Table: "accuracy", Metric: experiments.Accuracy, Parts: parts, Untestable: untestable}
	}
	claims := experiments.ClaimsTable(
		claim("svm-passes-5", "", experiments.AtLeast(0.05, svm)),
		claim("svm-beats-peak", "", experiments.Beats(0, svm, peak)),
		claim("svm-beats-peak-by-90", "", experiments.Beats(0.9, svm, peak)),
		claim("svm-about-90", "these are other people", experiments.About(0.9, 0.05, svm)),
	)
	tables := e.Tables
	e.Tables = func(p experiments.Profile, data string) []experiments.Table {
		return append(slices.DeleteFunc(tables(p, data), func(t experiments.Table) bool { return t.Claims != nil }), claims)
	}
	return e
}

// saveModels trains every model that can be saved, on both kinds of manifest. From the
// smallest up, it keeps each that has a trait that none before it has, and what it makes of the traces.
func saveModels(t *testing.T, out string) {
	const largestModel = 100_000 // bytes; it leaves out patterns' perceptron, which would be most of the archive
	type candidate struct {
		dir    string
		size   int64
		traits []string
	}
	var candidates []candidate
	scratch := t.TempDir()
	keep := func(w experiments.Whole) error {
		m, err := trained.Save(scratch, w, time.Now())
		if err == nil {
			size := fatal.Must[fs.FileInfo](t)(os.Stat(filepath.Join(m.Dir, "weights.model"))).Size()
			candidates = append(candidates, candidate{m.Dir, size, traits(t, w)})
		}
		return err
	}
	for _, p := range papers {
		for _, kind := range []string{belts, radar} {
			e, s := experiment(t, p.name), part{paper: p, data: kind}.selection(t)
			s.Protocol = experiments.Paper
			r := &experiments.Runner{Out: t.TempDir(), Profile: experiments.Smoke, Keep: keep}
			run(t, r, s, e, part{paper: p, data: kind}.tables(e, r.Profile, nil))
		}
	}
	slices.SortFunc(candidates, func(a, b candidate) int { return cmp.Or(cmp.Compare(a.size, b.size), cmp.Compare(a.dir, b.dir)) })
	var seen []string
	classified := map[string][]trained.Window{}
	for _, c := range candidates {
		if c.size > largestModel || !slices.ContainsFunc(c.traits, func(trait string) bool { return !slices.Contains(seen, trait) }) {
			continue
		}
		seen = append(seen, c.traits...)
		if err := os.CopyFS(filepath.Join(out, trained.Folder, filepath.Base(c.dir)), os.DirFS(c.dir)); err != nil {
			t.Fatal(err)
		}
		classified[filepath.Base(c.dir)] = classify(t, fatal.Must[[]*trained.Model](t)(trained.Load(c.dir))[0])
	}
	writeFile(t, filepath.Join(out, classifiedFile), string(fatal.Must[[]byte](t)(json.Marshal(classified))))
}

// traits are a model's kind and its sensor's, and each of its encoder's choices, all within its paper.
func traits(t *testing.T, w experiments.Whole) []string {
	paper := w.Heading.Experiment
	list := []string{fmt.Sprintf("%s %s %T", paper, w.Score.Model, w.Model), fmt.Sprint(paper, " radar=", w.Sensor.Radar)}
	var add func(name string, value any)
	add = func(name string, value any) {
		switch v := value.(type) {
		case map[string]any:
			for field, inner := range v {
				add(name+"."+field, inner)
			}
		case string, bool:
			list = append(list, fmt.Sprint(name, "=", v))
		}
	}
	var encoder any
	if err := json.Unmarshal(fatal.Must[[]byte](t)(json.Marshal(w.Encoder)), &encoder); err != nil {
		t.Fatal(err)
	}
	add(paper, encoder)
	return list
}
