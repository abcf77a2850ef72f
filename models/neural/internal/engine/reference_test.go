package engine

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"
)

// reference computes the output in training from the layers' definitions, for
// a batch x. It knows no dropout.
func reference(a Architecture, x []float64, weights [][]float64) []float64 {
	for _, l := range a {
		y := make([]float64, len(x)/l.In.Size()*l.Out.Size())
		for i := range y {
			y[i] = referenceAt(l, x, weights, i)
		}
		x, weights = y, weights[len(Architecture{l}.Weights()):]
	}
	return x
}

func referenceAt(l Layer, all []float64, w [][]float64, index int) (y float64) {
	in, out := l.In, l.Out
	x := all[index/out.Size()*in.Size():][:in.Size()]
	row, column, channel := index/out.Channels/out.Columns%out.Rows, index/out.Channels%out.Columns, index%out.Channels
	at := func(row, column, channel int) float64 {
		if row < 0 || row >= in.Rows || column < 0 || column >= in.Columns {
			return 0
		}
		return x[(row*in.Columns+column)*in.Channels+channel]
	}
	v := at(row, column, channel%in.Channels)
	switch l.Kind {
	case Convolution:
		if out.Rows == in.Rows {
			row, column = row-(l.Rows-1)/2, column-(l.Columns-1)/2
		}
		for i := range l.Rows * l.Columns * in.Channels {
			tap := i / in.Channels
			y += w[0][i*out.Channels+channel] * at(row+tap/l.Columns, column+tap%l.Columns, i%in.Channels)
		}
	case Product:
		for i, v := range x {
			if in.Columns > 1 {
				i = i%in.Channels*in.Rows*in.Columns + i/in.Channels
			}
			y += v * w[0][i*out.Channels+channel]
		}
	case Maximum:
		y = math.Inf(-1)
		for i := range l.Rows * l.Columns {
			y = max(y, at(row*l.Rows+i/l.Columns, column*l.Columns+i%l.Columns, channel))
		}
	case Average:
		y = stat.Mean(every(x, channel, in.Channels), nil)
	case Normalisation:
		mean, variance := stat.PopMeanVariance(every(all, channel, in.Channels), nil)
		y = w[0][channel]*(v-mean)/math.Sqrt(variance+0.001) + w[1][channel]
	case Bias:
		y = v + w[0][channel]
	case Rectifier:
		y = max(v, 0)
	case Exponential:
		y = max(v, 0) + math.Expm1(min(v, 0))
	case Bipolar:
		y = 2/(1+math.Exp(-2*v)) - 1
	}
	return y
}

func every(x []float64, first, stride int) (picked []float64) {
	for i := first; i < len(x); i += stride {
		picked = append(picked, x[i])
	}
	return picked
}

func TestDropoutKeepsItsShareIndependently(t *testing.T) {
	e := Extent{100, 1, 64}
	p := newProbe(t, Architecture{{Kind: Dropout, In: e, Out: e}}, 16, true)
	kept := p.run()[1]
	for i, y := range kept {
		if y != 0 {
			if kept[i] = 1; math.Abs(y*0.7-p.inputs[0][i]) > 1e-12 {
				t.Fatalf("%v became %v, want it divided by 0.7", p.inputs[0][i], y)
			}
		}
	}
	// Both limits are about four standard errors.
	if share := stat.Mean(kept, nil); math.Abs(share-0.7) > 0.006 {
		t.Errorf("kept a share of %v, want 0.7", share)
	}
	for _, lag := range []int{1, 2, e.Channels, e.Size()} {
		if r := stat.Correlation(kept[lag:], kept[:len(kept)-lag], nil); math.Abs(r) > 0.013 {
			t.Errorf("the mask has correlation %v at lag %d", r, lag)
		}
	}
}
