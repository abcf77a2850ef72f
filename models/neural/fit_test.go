package neural

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/gomlx/go-xla/pkg/pjrt"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/neural/internal/engine"
)

func fit(t *testing.T, n Network, data models.Training) *Network {
	t.Helper()
	if err := n.Fit(t.Context(), data); err != nil {
		t.Fatal(err)
	}
	return &n
}

func predict(t *testing.T, n *Network, x [][]float32) [][]float64 {
	t.Helper()
	rows, err := n.Predict(x)
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func accuracy(t *testing.T, n *Network, s models.Samples) (share float64) {
	t.Helper()
	for i, row := range predict(t, n, s.X) {
		if floats.MaxIdx(row) == s.Y[i] {
			share++
		}
	}
	return share / float64(len(s.Y))
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("error %v, want one with %q", err, text)
	}
}

// perceptron and blobs serve most tests, which thus share their programs.
func perceptron(steps int) Network {
	return Network{Layers: []Layer{Dense{Units: 24}, ReLU{}}, Optimiser: Adam{0.01}, Batch: 16, Steps: steps}
}

// blobs returns two classes of six features, whose first differs by gap in the mean.
func blobs(train, validation int, gap float32) models.Training {
	data := noise([]int{6}, 2, train+validation)
	all := data.Train
	for i, class := range all.Y {
		all.X[i][0] += gap * (float32(class) - 0.5)
	}
	data.Train = models.Samples{X: all.X[:train], Y: all.Y[:train]}
	data.Validation = models.Samples{X: all.X[train:], Y: all.Y[train:]}
	return data
}

// waves returns noisy sines, along the first axis, of one period for each class.
func waves(shape []int, n int) models.Training {
	data := noise(shape, 2, n)
	for i, x := range data.Train.X {
		for j := range x {
			x[j] += 2 * float32(math.Sin(float64(j*shape[0]/len(x))*(0.5+float64(data.Train.Y[i]))+float64(i)))
		}
	}
	return data
}

type augmenterFunc func(dst, x []float32, rng *rand.Rand)

func (f augmenterFunc) Augment(dst, x []float32, rng *rand.Rand) { f(dst, x, rng) }

// The layers are large enough for XLA to share their products among threads.
func TestSeedFixesEveryBit(t *testing.T) {
	jitter := augmenterFunc(func(dst, x []float32, rng *rand.Rand) {
		for i, v := range x {
			dst[i] = v + 0.1*rng.Float32()
		}
	})
	for _, c := range []struct {
		shape  []int
		layers []Layer
	}{
		{[]int{120, 1}, []Layer{
			Conv1D{Filters: 24, Kernel: 10, Same: true}, ELU{}, BatchNorm{}, MaxPool1D{2},
			Conv1D{Filters: 24, Kernel: 12}, ReLU{}, GlobalAveragePool{}, Dropout{0.2},
		}},
		{[]int{30, 20, 1}, []Layer{Conv2D{Filters: 8, Rows: 6, Columns: 5}, ReLU{}, MaxPool2D{2, 2}, Dense{Units: 32}, ReLU{}, Dropout{0.2}}},
	} {
		network := Network{Layers: c.layers, Optimiser: Adam{0.003}, Steps: 40, Augmenter: jitter, Standardise: true}
		all := waves(c.shape, 200)
		data, test := all, models.Samples{X: all.Train.X[120:], Y: all.Train.Y[120:]}
		data.Train = models.Samples{X: all.Train.X[:120], Y: all.Train.Y[:120]}
		alone := fit(t, network, data)
		if got := accuracy(t, alone, test); got < 0.95 {
			t.Errorf("shape %v: accuracy %v on an easy task", c.shape, got)
		}
		want := predict(t, alone, test.X)
		if last := predict(t, alone, test.X[79:]); !floats.EqualApprox(last[0], want[79], 1e-5) {
			t.Errorf("shape %v: an input gets %v alone and %v in a batch", c.shape, last[0], want[79])
		}

		var group sync.WaitGroup
		for _, seed := range []uint64{0, 1, 0} {
			group.Go(func() {
				n, data := network, data
				data.Seed = seed
				err := n.Fit(t.Context(), data)
				got, predictErr := n.Predict(test.X)
				if err := errors.Join(err, predictErr); err != nil {
					t.Error(err)
				} else if same := reflect.DeepEqual(got, want); same != (seed == 0) {
					t.Errorf("shape %v: seed %d beside other fits equals seed 0 alone: %v", c.shape, seed, same)
				}
			})
		}
		group.Wait()
	}
}

func TestChecksLeaveTrainingAsItIs(t *testing.T) {
	often, seldom := perceptron(300), perceptron(300)
	often.CheckEvery, seldom.CheckEvery = 7, 300
	if !reflect.DeepEqual(fit(t, often, blobs(50, 20, 2)).fitted.weights, fit(t, seldom, blobs(50, 0, 2)).fitted.weights) {
		t.Error("the weights depend on the validation set or on how often it is scored")
	}
}

func TestArchitectureCompilesOnce(t *testing.T) {
	before := engine.Compilations() // as a number of units, new in each repeat of the test
	var group sync.WaitGroup
	for i := range 4 {
		group.Go(func() {
			f := float64(i)
			n := Network{
				Layers: []Layer{Dropout{0.1 * f}, Dense{Units: 30 + before, L2: 0.01 * f}}, Optimiser: SGD{Rate: 0.01 * f, Momentum: 0.2 * f, Drops: i},
				Epochs: 1 + i, Balance: Balance(i % 3), Standardise: i > 1,
			}
			data := blobs(10+70*i, 9*i, 1)
			data.Seed = uint64(i)
			err := n.Fit(t.Context(), data)
			if _, predictErr := n.Predict(data.Train.X); err != nil || predictErr != nil {
				t.Error(err, predictErr)
			}
		})
	}
	group.Wait()
	if got := engine.Compilations() - before; got != 2 {
		t.Errorf("compiled %d programs, want one to train and one to predict", got)
	}
}

func TestBuffersAreFreed(t *testing.T) {
	data := blobs(40, 20, 2)
	work := func() *Network {
		network := perceptron(20)
		network.Keep = KeepBestLoss
		n := fit(t, network, data)
		predict(t, n, data.Train.X)
		predict(t, n, data.Train.X[:1])
		if _, err := n.Maximise(t.Context(), 0); err != nil {
			t.Fatal(err)
		}
		network.Optimiser = Adam{1e30}
		wantError(t, network.Fit(t.Context(), data), "diverged")
		return n
	}
	first := work()
	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // finalisers would hide a leak
	before := pjrt.BuffersAlive()
	weights := int64(len(work().fitted.weights))
	if left := pjrt.BuffersAlive() - before; left > weights {
		t.Errorf("%d buffers were left behind, of which %d are weights", left, weights)
	}
	runtime.KeepAlive(first)
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	n, drawn := perceptron(1e6), 0
	n.Augmenter = augmenterFunc(func(dst, x []float32, _ *rand.Rand) {
		copy(dst, x)
		drawn++
		cancel()
	})
	for range 2 { // in training, and before it
		if err := n.Fit(ctx, blobs(40, 0, 2)); !errors.Is(err, context.Canceled) {
			t.Errorf("error %v, want the context's", err)
		}
	}
	if drawn != callSteps*n.Batch {
		t.Errorf("drew %d samples, want those of one call", drawn)
	}
}

func TestDivergenceIsAnError(t *testing.T) {
	n := fit(t, perceptron(5), blobs(40, 0, 2))
	n.Optimiser, n.Steps = Adam{1e30}, 50
	for _, validation := range []int{0, 10} {
		n.CheckEvery = 1
		wantError(t, n.Fit(t.Context(), blobs(40, validation, 2)), "training diverged; lower the learning rate")
		_, err := n.Predict(blobs(1, 0, 0).Train.X)
		wantError(t, err, "not been fitted")
	}
}

func TestBatchNormTracksStatistics(t *testing.T) {
	data := blobs(16, 0, 6)
	n := fit(t, Network{Layers: []Layer{BatchNorm{}}, Batch: 16, Steps: 3}, data)
	for feature := range 6 {
		var values []float64
		for _, x := range data.Train.X {
			values = append(values, float64(x[feature]))
		}
		mean, variance := stat.PopMeanVariance(values, nil)
		got := []float64{float64(n.fitted.weights[2][feature]), float64(n.fitted.weights[3][feature])}
		if !floats.EqualApprox(got, []float64{mean, variance}, 1e-5) {
			t.Errorf("feature %d has running mean and variance %v, want %v and %v", feature, got, mean, variance)
		}
	}
}

func TestStandardiseUndoesUnits(t *testing.T) {
	network := perceptron(30)
	network.Standardise = true
	plain, scaled := blobs(40, 0, 2), blobs(40, 0, 2)
	for i, x := range scaled.Train.X {
		x[0], x[1], x[2], plain.Train.X[i][2] = 1e-6*x[0], 1e3*x[1]+5e3, 7, 0
	}
	got, want := predict(t, fit(t, network, scaled), scaled.Train.X), predict(t, fit(t, network, plain), plain.Train.X)
	if !floats.EqualApprox(slices.Concat(got...), slices.Concat(want...), 1e-3) {
		t.Errorf("probabilities are %.3f in other units, and were %.3f", got, want)
	}
}

// Inputs that say nothing leave a network to predict the shares of the classes.
func TestBalance(t *testing.T) {
	data := models.Training{Shape: []int{6}, Classes: 2}
	data.Train = models.Samples{X: slices.Repeat([][]float32{make([]float32, 6)}, 16), Y: make([]int, 16)}
	data.Train.Y[3], data.Train.Y[9] = 1, 1
	for balance, want := range map[Balance]float64{Unbalanced: 0.125, WeightClasses: 0.5, SampleClasses: 0.5} {
		n := perceptron(600)
		n.Balance = balance
		if got := predict(t, fit(t, n, data), data.Train.X[:1])[0][1]; math.Abs(got-want) > 0.01 {
			t.Errorf("balance %d: the rare class gets %v, want %v", balance, got, want)
		}
	}
}

func TestBadData(t *testing.T) {
	n, data := perceptron(5), blobs(20, 0, 2)
	data.Train.X[3][1] = float32(math.NaN())
	wantError(t, n.Fit(t.Context(), data), "value 1 of input 3 is NaN")
	wantError(t, n.Fit(t.Context(), blobs(0, 5, 2)), "no training samples")

	n.Standardise = true
	data = blobs(20, 0, 2)
	for _, x := range data.Train.X {
		x[0] /= 1000
	}
	fitted := fit(t, n, data)
	for text, x := range map[string][]float32{
		"input 1 has 2 values, want 6": {1, 2},
		"value 5 of input 1 is +Inf":   {5: float32(math.Inf(1))},
		"input 1 overflows":            {0: math.MaxFloat32, 5: 0},
	} {
		_, err := fitted.Predict([][]float32{make([]float32, 6), x})
		wantError(t, err, text)
	}
	if rows := predict(t, fitted, nil); len(rows) != 0 {
		t.Errorf("no inputs gave %v", rows)
	}
}

// The steps are long enough to be given a thread of their own.
func TestClientsTrainAlike(t *testing.T) {
	data := noise([]int{250}, 3, 40)
	data.Validation = data.Train
	network := Network{Layers: []Layer{Dense{Units: 400}, ReLU{}}, Batch: 10, Steps: 60, Keep: KeepBestLoss}
	alone := fit(t, network, data)
	if curve := alone.History().Curve; curve[len(curve)-1].ValidationLoss > curve[0].ValidationLoss/2 {
		t.Errorf("validation does not follow the weights: %v", curve)
	}
	compiled, cores := engine.Compilations(), runtime.GOMAXPROCS(0)
	var group sync.WaitGroup
	for range min(2*cores, 6) {
		group.Go(func() {
			n := network
			if err := n.Fit(t.Context(), data); err != nil {
				t.Error(err)
			} else if !reflect.DeepEqual(n.fitted.weights, alone.fitted.weights) {
				t.Error("the weights differ from those of a training alone")
			}
		})
	}
	group.Wait()
	const perClient = 2 // to train, and to validate
	if more := engine.Compilations() - compiled; more > perClient*(cores-1) {
		t.Errorf("compiled %d more programs for %d cores", more, cores)
	}
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	buffers := pjrt.BuffersAlive()
	fit(t, network, data)
	if left := pjrt.BuffersAlive() - buffers; left > 0 {
		t.Errorf("%d buffers were left behind", left)
	}
}
