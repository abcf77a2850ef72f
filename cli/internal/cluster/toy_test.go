package cluster_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/respbench/respbench/cli"
	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/all"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/models"
)

// TestMain makes the test binary a user's program: the command, with one more experiment.
func TestMain(m *testing.M) {
	if len(os.Args) > 1 && os.Args[1] == "run" {
		if err := all.Register(toy()); err != nil {
			panic(err)
		}
		cli.Main()
	}
	os.Exit(m.Run())
}

// toy has a table of three rows, and a search whose second stage is the first's winner.
func toy() *experiments.Experiment {
	row := func(name string) experiments.Row {
		return experiments.Row{Model: name, Source: levels{}, Features: levels{}, Validate: true, New: func() models.Model { return &puppet{Name: name} }}
	}
	search := func(_ uint64, try func([]experiments.Row) ([]float64, error)) ([]experiments.Row, error) {
		rows := []experiments.Row{row("x"), row("y")}
		accuracies, err := try(rows)
		if err != nil {
			return nil, err
		}
		best := rows[slices.Index(accuracies, slices.Max(accuracies))]
		best.Repeat = 1
		_, err = try([]experiments.Row{best})
		return []experiments.Row{best}, err
	}
	return &experiments.Experiment{
		Name: "toy", Data: []string{experiments.Simulated}, Paper: experiments.RandomSplit{Train: 0.6, Validation: 0.1},
		Tables: func(experiments.Profile, string) []experiments.Table {
			return []experiments.Table{
				{Name: "accuracy", Rows: []experiments.Row{row("a"), row("b"), row("c")}},
				{Name: "search", Search: &experiments.Search{Model: "x", Run: search}},
			}
		},
	}
}

// levels gives twelve subjects ten noisy values each, of two classes by turns.
type levels struct{}

func (levels) Load(ctx context.Context, _ string, master uint64) (*datasets.Dataset, error) {
	if os.Getenv("SLURM_JOB_ID") != "" {
		return nil, errors.New("a job made data that had been shared with it")
	}
	return datasets.Generate(ctx, datasets.Simulated, 120, func(i int) (datasets.Recording, error) {
		x := []float64{float64(i%2) + seed.Rand(master, i).NormFloat64()}
		return datasets.Recording{Name: fmt.Sprint(i), Subject: fmt.Sprint(i / 10), SampleRate: 1, Channels: []datasets.Channel{{Name: "x", Samples: x}}}, nil
	})
}

func (levels) Extract(d *datasets.Dataset, _ uint64) (*datasets.Windows, error) {
	w := &datasets.Windows{Classes: []string{"low", "high"}, Shape: []int{1}}
	for i, r := range d.Recordings {
		w.Items = append(w.Items, datasets.Window{Recording: i, End: 1, Class: i % 2, X: []float32{float32(r.Channels[0].Samples[0])}})
	}
	return w, nil
}

// A puppet draws a threshold from its seed. It notes each Fit in the folder $TOY,
// where the files NAME.wait, NAME.fail and NAME.crash tell it what else to do.
type puppet struct {
	Name      string
	threshold float64
}

func (p *puppet) Fit(ctx context.Context, t models.Training) error {
	p.threshold = seed.Rand(t.Seed).Float64()
	note, err := os.CreateTemp(os.Getenv("TOY"), p.Name+".fit."+os.Getenv("SLURM_ARRAY_JOB_ID")+"_"+os.Getenv("SLURM_ARRAY_TASK_ID")+".")
	if err != nil {
		return err
	}
	told := func(what string) bool {
		_, err := os.Stat(filepath.Join(os.Getenv("TOY"), p.Name+"."+what))
		return err == nil
	}
	for told("wait") && ctx.Err() == nil {
		time.Sleep(50 * time.Millisecond)
	}
	if told("crash") {
		fmt.Fprintln(os.Stderr, "panic: told to crash")
		os.Exit(2)
	} else if told("fail") {
		return errors.New("told to fail")
	}
	return errors.Join(note.Close(), ctx.Err())
}

func (p *puppet) Predict(x [][]float32) (probabilities [][]float64, _ error) {
	for _, v := range x {
		high := 1 / (1 + math.Exp(p.threshold-float64(v[0])))
		probabilities = append(probabilities, []float64{1 - high, high})
	}
	return probabilities, nil
}
