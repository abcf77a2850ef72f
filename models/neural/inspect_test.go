package neural

import (
	"context"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// Without hidden layers the filters are the whole network, so they must give its predictions.
func TestDenseFiltersAreLaidOutLikeInputs(t *testing.T) {
	data := noise([]int{3, 4, 2}, 2, 8)
	n := fit(t, Network{Steps: 1, Optimiser: Adam{1e-9}}, data)
	filters, shape, err := n.Filters()
	if err != nil || len(filters) != 2 || !slices.Equal(shape, data.Shape) {
		t.Fatalf("%d filters of shape %v (%v)", len(filters), shape, err)
	}
	for i, row := range predict(t, n, data.Train.X) {
		x := flatten(data.Train.X[i : i+1])
		if got, want := math.Log(row[1]/row[0]), floats.Dot(x, flatten(filters[1:]))-floats.Dot(x, flatten(filters[:1])); math.Abs(got-want) > 1e-4 {
			t.Errorf("input %d has log odds %v, but the filters give %v", i, got, want)
		}
	}
}

func TestConvolutionFilters(t *testing.T) {
	n := Network{Layers: []Layer{BatchNorm{}, Conv2D{Filters: 2, Rows: 3, Columns: 1}}}
	p, err := n.plan([]int{5, 5, 2}, 2)
	if err != nil {
		t.Fatal(err)
	}
	n.fitted = &fitted{architecture: p.layers, shape: []int{5, 5, 2}, weights: [][]float32{4: {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}}}
	filters, shape, err := n.Filters()
	if err != nil || !slices.Equal(shape, []int{3, 1, 2}) || !slices.Equal(slices.Concat(filters...), []float32{0, 2, 4, 6, 8, 10, 1, 3, 5, 7, 9, 11}) {
		t.Errorf("filters %v of shape %v (%v)", filters, shape, err)
	}
}

func TestMaximiseFindsWhatSetsAClassApart(t *testing.T) {
	network, data := perceptron(100), blobs(400, 0, 4)
	network.Standardise = true
	for _, x := range data.Train.X {
		x[0] += 100
	}
	n := fit(t, network, data)
	for class, side := range []float32{-1, 1} {
		x, err := n.Maximise(t.Context(), class)
		if err != nil {
			t.Fatal(err)
		}
		// The class's mean lies 2 from the middle, and its farthest sample about 5.
		if distance, p := side*(x[0]-100), predict(t, n, [][]float32{x})[0][class]; distance < 3 || distance > 6 || p < 0.999 {
			t.Errorf("class %d is most like %v, with probability %v", class, x, p)
		}
	}

	_, err := n.Maximise(t.Context(), 2)
	wantError(t, err, "class 2 is not among")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = n.Maximise(ctx, 0)
	wantError(t, err, "canceled")
}

func TestUnfittedNetwork(t *testing.T) {
	var n Network
	_, _, err := n.Filters()
	wantError(t, err, "not been fitted")
	_, err = n.Maximise(t.Context(), 0)
	wantError(t, err, "not been fitted")
	if h := n.History(); h.Steps != 0 || h.Curve != nil {
		t.Errorf("history %+v", h)
	}
}
