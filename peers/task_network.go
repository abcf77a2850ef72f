package main

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/neural"
)

const (
	trainingWindows = 640 // a multiple of every paper's batch
	trainingSteps   = 40  // in one of our turns
	nightWindows    = 960 // one for each 30 s of eight hours
)

var frameworks = []string{"pytorch", "jax", "tensorflow"}

func networkTasks() (tasks []task) {
	for _, p := range papers() {
		tasks = append(tasks, trainTask(p))
	}
	for _, p := range papers() {
		tasks = append(tasks, predictTask(p, "one", 1), predictTask(p, "night", nightWindows))
	}
	return tasks
}

// trainTask is one step of training. Its answer is the number of parameters.
func trainTask(p paper) task {
	products, first, weights := p.work()
	arrays := 2.0 // a weight and its velocity
	if _, ok := p.Optimiser.(neural.Adam); ok {
		arrays = 3
	}
	return task{
		Name: "train-" + p.Name, Kind: "train", Settings: p, peers: frameworks, target: 2, threaded: true,
		flops: 2 * (3*products - first) * float64(p.Batch), bytes: 2 * 4 * arrays * weights,
		write: func(folder string) error { return p.writeWindows(folder, trainingWindows) },
		ours: func(ctx context.Context, folder string) (job, error) {
			data, err := loadTraining(folder, p.Shape, p.Classes)
			warm := p.network(1)
			if err := cmp.Or(err, warm.Fit(ctx, data)); err != nil {
				return job{}, err
			}
			return job{[]float64{float64(warm.History().Parameters)}, func(float64) (float64, error) { return p.timeStep(ctx, data) }}, nil
		},
	}
}

// timeStep returns the seconds of one step. A Fit also draws its weights and
// hands them over, which the peers do before their clocks start, so the time of
// a Fit of one step is taken off.
func (p paper) timeStep(ctx context.Context, data models.Training) (float64, error) {
	var seconds [2]float64
	for i, steps := range []int{1, 1 + trainingSteps} {
		start := time.Now()
		if err := p.network(steps).Fit(ctx, data); err != nil {
			return 0, err
		}
		seconds[i] = time.Since(start).Seconds()
	}
	if seconds[1] <= seconds[0] {
		return 0, errors.New("many steps took no longer than one: the machine is too busy to measure")
	}
	return (seconds[1] - seconds[0]) / trainingSteps, nil
}

// predictTask takes windows to their probabilities. A Network cannot be handed
// weights, so ours gives no answer; models/neural tests it against PyTorch.
func predictTask(p paper, size string, windows int) task {
	products, _, weights := p.work()
	return task{
		Name: "predict-" + p.Name + "-" + size, Kind: "predict", Settings: p, peers: frameworks, target: 1.5, threaded: true,
		tolerance: 1e-4, flops: 2 * products * float64(windows), bytes: 4 * (weights + float64(windows*p.inputs())),
		write: func(folder string) error { return p.writeWindows(folder, windows) },
		ours: func(ctx context.Context, folder string) (job, error) {
			data, err := loadTraining(folder, p.Shape, p.Classes)
			n := p.network(1)
			if err := cmp.Or(err, n.Fit(ctx, data)); err != nil {
				return job{}, err
			}
			return repeated(func() ([][]float64, error) { return n.Predict(data.Train.X) }, func([][]float64) []float64 { return nil })
		},
	}
}

// writeWindows writes windows of noise whose classes take turns.
func (p paper) writeWindows(folder string, windows int) error {
	return cmp.Or(save(folder, "x", noise[float32](windows*p.inputs())), save(folder, "y", inTurn(windows, p.Classes)))
}

func inTurn(n, classes int) []int32 {
	y := make([]int32, n)
	for i := range y {
		y[i] = int32(i % classes)
	}
	return y
}

func loadTraining(folder string, shape []int, classes int) (models.Training, error) {
	t := models.Training{Shape: shape, Classes: classes}
	x, errX := load[float32](folder, "x")
	y, errY := load[int32](folder, "y")
	t.Train.X = slices.Collect(slices.Chunk(x, t.Size()))
	for _, class := range y {
		t.Train.Y = append(t.Train.Y, int(class))
	}
	return t, cmp.Or(errX, errY)
}
