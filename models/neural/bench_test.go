package neural

import (
	"math/rand/v2"
	"syscall"
	"testing"
	"time"

	"github.com/respbench/respbench/models"
)

// A paperNetwork has the size and the batch of a paper's.
type paperNetwork struct {
	name    string
	shape   []int
	classes int
	network Network
}

func paperNetworks() []paperNetwork {
	var patterns, motion []Layer
	for _, l := range [][2]int{{29, 64}, {25, 64}, {21, 128}} {
		patterns = append(patterns, Conv1D{Kernel: l[0], Filters: l[1], Same: true}, ReLU{}, MaxPool1D{2})
	}
	patterns = append(patterns, Dropout{0.4}, Dense{Units: 2048}, ReLU{}, Dense{Units: 1024}, ReLU{})
	for _, l := range [][2]int{{50, 64}, {50, 64}, {25, 32}} {
		conv := Conv1D{Kernel: l[0], Filters: l[1], Same: true, L2: 0.01}
		motion = append(motion, conv, ELU{}, conv, ELU{}, BatchNorm{}, MaxPool1D{2}, Dropout{0.5})
	}
	motion = append(motion, Dense{Units: 40}, ELU{}, Dropout{0.5})
	presence := []Layer{Conv2D{Filters: 15, Rows: 9, Columns: 9}, ReLU{}, MaxPool2D{2, 2}, Dense{Units: 180}, ReLU{}, Dropout{0.5}}
	return []paperNetwork{
		{"patterns", []int{250, 1}, 5, Network{Layers: patterns, Batch: 10, Optimiser: Adam{1e-4}}},
		{"motion", []int{250, 1}, 3, Network{Layers: motion, Batch: 32, Optimiser: Adam{1e-4}}},
		{"presence", []int{50, 50, 1}, 2, Network{Layers: presence, Batch: 128, Optimiser: SGD{Rate: 0.02, Momentum: 0.9, WeightDecay: 1e-4}}},
		{"apnea", []int{16}, 3, Network{Layers: []Layer{Dense{Units: 15}, Tanh{}}, Optimiser: Adaptive{}, Loss: SquaredError}},
	}
}

// noise returns normal inputs whose classes take turns.
func noise(shape []int, classes, n int) models.Training {
	t := models.Training{Shape: shape, Classes: classes}
	rng := rand.New(rand.NewPCG(1, 2))
	for i := range n {
		x := make([]float32, t.Size())
		for j := range x {
			x[j] = float32(rng.NormFloat64())
		}
		t.Train.X, t.Train.Y = append(t.Train.X, x), append(t.Train.Y, i%classes)
	}
	return t
}

// cpuSeconds returns the processor time of all the process's threads so far.
func cpuSeconds(b *testing.B) float64 {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano()).Seconds()
}

// BenchmarkStep times Fit, of which one operation is one step. Use a fixed
// count, such as -benchtime 100x: only the first Fit of a process compiles.
func BenchmarkStep(b *testing.B) {
	for _, paper := range paperNetworks() {
		firstFit := 0.0
		b.Run("network="+paper.name, func(b *testing.B) {
			n, data := paper.network, noise(paper.shape, paper.classes, 128)
			n.Steps, n.CheckEvery = b.N, b.N
			if _, err := n.Backend(); err != nil {
				b.Fatal(err)
			}
			b.ResetTimer()
			start := cpuSeconds(b)
			if err := n.Fit(b.Context(), data); err != nil {
				b.Fatal(err)
			}
			seconds := cpuSeconds(b) - start
			if firstFit == 0 {
				firstFit = seconds
			}
			b.ReportMetric(1e3*seconds/float64(b.N), "cpu-ms/op")
			b.ReportMetric(1e3*n.EstimateSeconds(paper.shape, paper.classes, 128)/float64(b.N), "estimated-ms/op")
			b.ReportMetric(firstFit, "first-fit-cpu-s")
		})
	}
}
