package neural

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/models"
)

// A plainNetwork is a 3-4-3 perceptron in float64, whose gradients are finite
// differences. Its weights are the hidden matrix and biases, then the output's.
type plainNetwork struct {
	data    models.Training
	loss    Loss
	l2      float64
	classes []float64 // the weight of a sample of each class
}

func (plainNetwork) scores(w []float64, x []float32) []float64 {
	scores := slices.Clone(w[28:])
	for unit := range 4 {
		sum := w[12+unit]
		for i, v := range x {
			sum += float64(v) * w[4*i+unit]
		}
		floats.AddScaled(scores, math.Tanh(sum), w[16+3*unit:][:3])
	}
	return scores
}

func (p plainNetwork) objective(w []float64) float64 {
	sum, train := p.l2*floats.Dot(w[:12], w[:12]), p.data.Train
	for i, class := range train.Y {
		scores := p.scores(w, train.X[i])
		if p.loss == CrossEntropy {
			sum += p.classes[class] * (floats.LogSumExp(scores) - scores[class]) / float64(len(train.Y))
			continue
		}
		targets := []float64{-1, -1, -1}
		targets[class] = 1
		for c, score := range scores {
			sum += p.classes[class] * math.Pow(math.Tanh(score)-targets[c], 2)
		}
	}
	return sum
}

func (p plainNetwork) gradient(w []float64) []float64 {
	return fd.Gradient(nil, p.objective, w, &fd.Settings{Formula: fd.Central})
}

// adam is Algorithm 1 of Kingma and Ba.
func (p plainNetwork) adam(o Adam, w []float64, steps int) {
	m, v := make([]float64, len(w)), make([]float64, len(w))
	for t := 1.0; t <= float64(steps); t++ {
		for i, g := range p.gradient(w) {
			m[i], v[i] = 0.9*m[i]+0.1*g, 0.999*v[i]+0.001*g*g
			w[i] -= o.Rate * m[i] / (1 - math.Pow(0.9, t)) / (math.Sqrt(v[i]/(1-math.Pow(0.999, t))) + 1e-8)
		}
	}
}

func (p plainNetwork) sgd(o SGD, w []float64, steps int) {
	velocity := make([]float64, len(w))
	for range o.Drops + 1 {
		for range steps / (o.Drops + 1) {
			for i, g := range p.gradient(w) {
				if i < 12 || i >= 16 && i < 28 {
					g += o.WeightDecay * w[i]
				}
				velocity[i] = o.Momentum*velocity[i] + g
			}
			floats.AddScaled(w, -o.Rate, velocity)
		}
		o.Rate *= o.DropFactor
	}
}

// adaptive returns the number of moves that it undid.
func (p plainNetwork) adaptive(o Adaptive, w []float64, steps int) (undone int) {
	move := make([]float64, len(w))
	for range steps {
		floats.Scale(o.Momentum, move)
		floats.AddScaled(move, -(1-o.Momentum)*o.Rate, p.gradient(w))
		tried := floats.AddTo(make([]float64, len(w)), w, move)
		before, after := p.objective(w), p.objective(tried)
		if after > 1.04*before {
			clear(move)
			o.Rate, undone = 0.7*o.Rate, undone+1
			continue
		}
		if copy(w, tried); after < before {
			o.Rate *= 1.05
		}
	}
	return undone
}

func flatten(arrays [][]float32) (all []float64) {
	for _, v := range slices.Concat(arrays...) {
		all = append(all, float64(v))
	}
	return all
}

// Each batch is the whole training set, so the order of samples has no effect.
func TestTrainingMatchesPlainGo(t *testing.T) {
	const steps = 12
	data := noise([]int{3}, 3, 8)
	data.Train.Y, data.Seed = []int{0, 0, 0, 0, 0, 1, 1, 2}, 5
	for name, c := range map[string]struct {
		optimiser Optimiser
		loss      Loss
		l2        float64
		balance   Balance
	}{
		"adam":                    {Adam{0.02}, CrossEntropy, 0, Unbalanced},
		"adam, L2, class weights": {Adam{0.02}, CrossEntropy, 0.05, WeightClasses},
		"plain descent, L2":       {SGD{Rate: 0.2}, CrossEntropy, 0.05, Unbalanced},
		"momentum, decay, drops":  {SGD{Rate: 0.2, Momentum: 0.9, WeightDecay: 0.03, Drops: 2, DropFactor: 0.3}, CrossEntropy, 0, WeightClasses},
		"squared error":           {SGD{Rate: 0.01, Momentum: 0.5}, SquaredError, 0.2, WeightClasses},
		"adaptive":                {Adaptive{Rate: 0.3}, SquaredError, 0, Unbalanced},
		"adaptive, momentum, L2":  {Adaptive{Rate: 20, Momentum: 0.6}, CrossEntropy, 0.05, WeightClasses},
	} {
		t.Run(name, func(t *testing.T) {
			n := fit(t, Network{
				Layers: []Layer{Dense{Units: 4, L2: c.l2}, Tanh{}}, Optimiser: c.optimiser, Loss: c.loss, Balance: c.balance,
				Batch: 8, Steps: steps, CheckEvery: 5,
			}, data)
			plain := plainNetwork{data, c.loss, c.l2, []float64{1, 1, 1}}
			if c.balance == WeightClasses {
				plain.classes = []float64{8.0 / 15, 8.0 / 6, 8.0 / 3}
			}
			layout, err := n.plan(data.Shape, data.Classes)
			if err != nil {
				t.Fatal(err)
			}
			want := flatten(layout.initialise(seed.Rand(data.Seed, "weights")))
			switch o := c.optimiser.(type) {
			case Adam:
				plain.adam(o, want, steps)
			case SGD:
				plain.sgd(o, want, steps)
			case Adaptive:
				if undone := plain.adaptive(o, want, steps); undone == 0 || undone > steps-3 {
					t.Fatalf("%d of %d moves were undone: the test needs both outcomes", undone, steps)
				}
			}
			if got := flatten(n.fitted.weights); !floats.EqualApprox(got, want, 1e-4) {
				t.Fatalf("weights are\n%.5f, want\n%.5f", got, want)
			}

			for i, got := range predict(t, n, data.Train.X) {
				outputs := plain.scores(want, data.Train.X[i])
				for class, score := range outputs {
					if outputs[class] = math.Exp(score); c.loss == SquaredError {
						outputs[class] = math.Tanh(score) + 1
					}
				}
				if floats.Scale(1/floats.Sum(outputs), outputs); !floats.EqualApprox(got, outputs, 1e-3) {
					t.Errorf("input %d has probabilities %v, want %v", i, got, outputs)
				}
			}
		})
	}
}
