package neural

import (
	"reflect"
	"testing"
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
