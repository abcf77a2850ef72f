package neural

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/respbench/respbench/models"
)

// A paperNetwork has the size and the batch of a paper's, or of a narrowed one.
type paperNetwork struct {
	name    string
	shape   []int
	classes int
	network Network
}

func patternsNetwork(filters, units int) Network {
	var layers []Layer
	for _, l := range [][2]int{{29, filters}, {25, filters}, {21, 2 * filters}} {
		layers = append(layers, Conv1D{Kernel: l[0], Filters: l[1], Same: true}, ReLU{}, MaxPool1D{2})
	}
	layers = append(layers, Dropout{0.4}, Dense{Units: units}, ReLU{}, Dense{Units: units / 2}, ReLU{})
	return Network{Layers: layers, Batch: 10, Optimiser: Adam{1e-4}}
}

// motionNetwork takes each block's kernel and filters.
func motionNetwork(blocks ...[2]int) Network {
	var layers []Layer
	for _, b := range blocks {
		conv := Conv1D{Kernel: b[0], Filters: b[1], Same: true, L2: 0.01}
		layers = append(layers, conv, ELU{}, conv, ELU{}, BatchNorm{}, MaxPool1D{2}, Dropout{0.5})
	}
	return Network{Layers: append(layers, Dense{Units: 40}, ELU{}, Dropout{0.5}), Batch: 32, Optimiser: Adam{1e-4}}
}

func presenceNetwork(filters, units, batch int) Network {
	return Network{
		Layers: []Layer{Conv2D{Filters: filters, Rows: 9, Columns: 9}, ReLU{}, MaxPool2D{2, 2}, Dense{Units: units}, ReLU{}, Dropout{0.5}},
		Batch:  batch, Optimiser: SGD{Rate: 0.002, Momentum: 0.9, WeightDecay: 1e-4},
	}
}

func paperNetworks() []paperNetwork {
	return []paperNetwork{
		{"size=full/network=patterns", []int{250, 1}, 5, patternsNetwork(64, 2048)},
		{"size=full/network=motion", []int{250, 1}, 3, motionNetwork([2]int{50, 64}, [2]int{50, 64}, [2]int{25, 32})},
		{"size=full/network=presence", []int{50, 50, 1}, 2, presenceNetwork(15, 180, 128)},
		{"size=quick/network=patterns", []int{250, 1}, 5, patternsNetwork(8, 128)},
		{"size=quick/network=motion", []int{50, 2}, 3, motionNetwork([2]int{10, 8}, [2]int{10, 8}, [2]int{5, 8})},
		{"size=quick/network=presence", []int{25, 25, 1}, 2, presenceNetwork(8, 48, 32)},
		{"size=small/network=patterns", []int{250, 1}, 5, Network{Layers: []Layer{Dense{Units: 256}, ReLU{}, Dense{Units: 256}, ReLU{}}, Batch: 10}},
		{"size=small/network=rate", []int{57}, 3, Network{Layers: []Layer{Dense{Units: 32, L2: 0.003}, ReLU{}}}},
		{"size=small/network=apnea", []int{16}, 3, Network{Layers: []Layer{Dense{Units: 15}, Tanh{}}, Optimiser: Adaptive{}, Loss: SquaredError}},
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

// BenchmarkStep times Fit, of which one operation is one step. The first Fit,
// of one step, shows the cost of compiling.
func BenchmarkStep(b *testing.B) { benchmarkFits(b, 1) }

// BenchmarkSideBySide runs one Fit on each core, as the harness does. Its
// processor time is for one step of one of them.
func BenchmarkSideBySide(b *testing.B) { benchmarkFits(b, runtime.GOMAXPROCS(0)) }

func benchmarkFits(b *testing.B, fits int) {
	if _, err := new(Network).Backend(); err != nil {
		b.Fatal(err)
	}
	for _, paper := range paperNetworks() {
		firstFit := 0.0
		b.Run(paper.name, func(b *testing.B) {
			network, data := paper.network, noise(paper.shape, paper.classes, 128)
			network.Steps, network.CheckEvery = b.N, b.N
			b.ResetTimer()
			seconds := cpuSeconds(b, func() error {
				var group errgroup.Group
				for range fits {
					n := network
					group.Go(func() error { return n.Fit(b.Context(), data) })
				}
				return group.Wait()
			})
			if firstFit == 0 {
				firstFit = seconds
			}
			b.ReportMetric(1e3*seconds/float64(fits*b.N), "cpu-ms/op")
			b.ReportMetric(1e3*network.EstimateSeconds(paper.shape, paper.classes, 128)/float64(b.N), "estimated-ms/op")
			b.ReportMetric(firstFit, "first-fit-cpu-s")
		})
	}
}

// BenchmarkPredict times Predict on one window, and on a night's.
func BenchmarkPredict(b *testing.B) {
	for _, paper := range paperNetworks() {
		for _, windows := range []int{1, 960} {
			b.Run(fmt.Sprintf("%s/windows=%d", paper.name, windows), func(b *testing.B) {
				network, data := paper.network, noise(paper.shape, paper.classes, windows)
				network.Steps = 1
				err := network.Fit(b.Context(), data)
				predict := func() {
					if err == nil {
						_, err = network.Predict(data.Train.X)
					}
				}
				predict() // compiles
				seconds := cpuSeconds(b, func() error {
					for b.Loop() {
						predict()
					}
					return err
				})
				b.ReportMetric(1e3*seconds/float64(b.N), "cpu-ms/op")
			})
		}
	}
}
