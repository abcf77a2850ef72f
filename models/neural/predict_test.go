package neural

import (
	"reflect"
	"runtime"
	"testing"
	"time"

	"github.com/gomlx/go-xla/pkg/pjrt"
	"gonum.org/v1/gonum/floats"
)

// The layers are wide enough for XLA to hand them to XNNPACK, if it is allowed to.
func TestNetworksThatShareAProgramKeepTheirOwnPredictions(t *testing.T) {
	data := noise([]int{250}, 5, 64)
	var networks [2]Network
	for i := range networks {
		networks[i] = Network{Layers: []Layer{Dense{Units: 256}, ReLU{}, Dense{Units: 256}, ReLU{}}, Batch: 10, Steps: 5}
		data.Seed = uint64(i)
		if err := networks[i].Fit(t.Context(), data); err != nil {
			t.Fatal(err)
		}
	}
	var first [2][][]float64
	for turn := range 200 {
		p, err := networks[turn%2].Predict(data.Train.X)
		if err != nil {
			t.Fatal(err)
		}
		if turn < 2 {
			first[turn] = p
		}
		if !reflect.DeepEqual(p, first[turn%2]) {
			t.Fatalf("at turn %d a network's predictions changed", turn)
		}
	}
	if reflect.DeepEqual(first[0], first[1]) {
		t.Error("two seeds predict alike")
	}
}

func TestOneInputPredictsAsInABatch(t *testing.T) {
	for name, c := range map[string]struct {
		shape  []int
		layers []Layer
	}{
		"sequence": {[]int{30, 4}, []Layer{Conv1D{Filters: 5, Kernel: 8, Same: true}, Conv1D{Filters: 3, Kernel: 9}}},
		"image":    {[]int{9, 8, 2}, []Layer{Conv2D{Filters: 3, Rows: 4, Columns: 3}, MaxPool2D{2, 2}}},
	} {
		data := noise(c.shape, 3, 4)
		n := fit(t, Network{Layers: c.layers, Batch: 4, Steps: 1}, data)
		for i, want := range predict(t, n, data.Train.X) {
			if got := predict(t, n, data.Train.X[i:i+1])[0]; !floats.EqualApprox(got, want, 1e-5) {
				t.Errorf("%s %d: %v alone, and %v in a batch", name, i, got, want)
			}
		}
	}
}

func TestWeightsOnTheBackendGoWithTheirNetwork(t *testing.T) {
	data := blobs(40, 0, 2)
	use := func() { predict(t, fit(t, perceptron(1), data), data.Train.X) }
	use() // compiles
	before := pjrt.BuffersAlive()
	for range 100 {
		use()
	}
	for try := 0; pjrt.BuffersAlive() > before; try++ {
		if try == 500 {
			t.Fatalf("%d buffers outlived their networks", pjrt.BuffersAlive()-before)
		}
		runtime.GC()
		time.Sleep(10 * time.Millisecond) // cleanups run on a goroutine of their own
	}
}
