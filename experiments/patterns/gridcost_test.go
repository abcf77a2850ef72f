package patterns

import (
	"math"
	"syscall"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/models"
)

// BenchmarkGridCost works out the processor time of the paper's whole search.
// One operation times one network of the greatest depth, at full size, drawn evenly
// from the grid. docs/cluster.md follows the arithmetic.
//
// Networks differ a hundredfold, so a small sample's mean says little. It is used
// only to scale the trainer's estimate, whose mean over the grid costs nothing.
func BenchmarkGridCost(b *testing.B) {
	s := paperDesign(experiments.Full).search(experiments.Full)
	shape, classes := []int{paperSeconds * frameRate, 1}, len(s.task.Classes)
	estimate := func(a architecture) float64 {
		return s.recipe.cnn(a).EstimateSeconds(shape, classes, searchTraining*classes)
	}
	data, rng := models.Training{Shape: shape, Classes: classes}, seed.Rand(100, "cost")
	for i := range 128 {
		x := make([]float32, shape[0])
		for k := range x {
			x[k] = float32(rng.NormFloat64())
		}
		data.Train.X, data.Train.Y = append(data.Train.X, x), append(data.Train.Y, i%classes)
	}
	if _, err := s.recipe.cnn(table8).Backend(); err != nil {
		b.Fatal(err)
	}

	var measured, estimated []float64
	for b.Loop() {
		a := s.grid.at(s.grid.depths, rng.IntN(s.grid.size(s.grid.depths)))
		measured, estimated = append(measured, cellSeconds(b, s.recipe, a, data)), append(estimated, estimate(a))
	}
	ratio, margin := ratioOf(measured, estimated)
	b.ReportMetric(stat.Mean(measured, nil), "sample-s/cell")
	b.ReportMetric(stat.Mean(estimated, nil), "sample-estimated-s/cell")
	b.ReportMetric(ratio, "ratio")
	b.ReportMetric(margin, "ratio-margin")

	total := 0.0
	for i, unit := range []string{"depth-1-estimated-s/cell", "depth-2-estimated-s/cell", "depth-3-estimated-s/cell"} {
		const draws = 20_000
		depth, mean := i+1, 0.0
		for range draws {
			mean += estimate(s.grid.at(depth, rng.IntN(s.grid.size(depth)))) / draws
		}
		trainings := s.grid.size(depth)
		if depth == s.grid.depths {
			trainings *= s.repeats
		}
		total += ratio * mean * float64(trainings)
		b.ReportMetric(mean, unit)
	}
	b.ReportMetric(total/3600, "core-hours")
}

// cellSeconds times a few steps of a network and some predictions, and scales them to a cell of the search.
func cellSeconds(b *testing.B, r recipe, a architecture, data models.Training) float64 {
	const (
		few, more = 2, 24
		predicted = (20 + 2) * (searchPerClass - searchTraining) // of each class: 20 checks, and the stored test and validation sides
	)
	network := r.cnn(a)
	fit := func(steps int) float64 {
		network.Steps, network.CheckEvery = steps, steps
		return cpuSeconds(b, func() error { return network.Fit(b.Context(), data) })
	}
	predict := func() float64 {
		return cpuSeconds(b, func() error { _, err := network.Predict(data.Train.X); return err })
	}
	first, short, long := fit(few), fit(few), fit(few+more)
	once := first + predict() // compiling, and making the weights
	step, window := (long-short)/more, predict()/float64(len(data.Train.X))
	seconds := once + step*float64(r.steps) + window*float64(predicted*data.Classes)
	b.Logf("%v: %.1f s once, %.1f ms a step, %.2f ms a window: %.0f s", a, once, 1e3*step, 1e3*window, seconds)
	return seconds
}

// ratioOf is the ratio estimator of survey sampling, with the half-width of its 95% interval.
func ratioOf(y, x []float64) (ratio, margin float64) {
	n := float64(len(x))
	ratio = floats.Sum(y) / floats.Sum(x)
	if n < 2 {
		return ratio, math.Inf(1)
	}
	residuals := floats.AddScaledTo(make([]float64, len(x)), y, -ratio, x)
	t := distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975)
	return ratio, t * stat.StdDev(residuals, nil) / math.Sqrt(n) / stat.Mean(x, nil)
}

// cpuSeconds returns the processor time that f takes, over all threads.
func cpuSeconds(b *testing.B, f func() error) float64 {
	var before, after syscall.Rusage
	for _, err := range []error{syscall.Getrusage(syscall.RUSAGE_SELF, &before), f(), syscall.Getrusage(syscall.RUSAGE_SELF, &after)} {
		if err != nil {
			b.Fatal(err)
		}
	}
	return time.Duration(after.Utime.Nano() + after.Stime.Nano() - before.Utime.Nano() - before.Stime.Nano()).Seconds()
}
