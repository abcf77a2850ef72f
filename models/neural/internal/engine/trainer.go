package engine

import (
	"context"
	"math"

	"github.com/gomlx/gomlx/pkg/core/graph"
)

// A Recipe is all that shapes a training program besides the architecture.
type Recipe struct {
	Method  Method
	Squared bool // the loss is the squared error of tanh outputs, not cross-entropy
	Batch   int
	Steps   int // the most that one call takes
}

// Batches returns the number of batches in a feed. Adaptive has only one.
func (r Recipe) Batches() int {
	if r.Method == Adaptive {
		return 1
	}
	return r.Steps
}

// A Feed holds the inputs of one call.
type Feed struct {
	X        []float32  // [batches, batch, inputs]
	Y        []float32  // [batches, batch, classes]: a sample's weight at its class, else zero
	Rates    []float32  // for each layer, its L2 factor or its dropout rate
	Keys     []uint32   // for each step, the seed of its dropout masks
	Controls []Controls // for each step
}

// A Trainer holds the weights and the optimiser's state. It must be closed.
type Trainer struct {
	Feed Feed // for the caller to fill before each call of Run

	recipe  Recipe
	program *program
	state   Arrays
	weights int
	copies  Arrays // of the weights, on the shared lane
}

// NewTrainer compiles the training loop, unless that has been done.
func NewTrainer(ctx context.Context, a Architecture, r Recipe) (*Trainer, error) {
	l, err := takeLane(a, r)
	if err != nil {
		return nil, err
	}
	p, err := acquire(ctx, l, a, r, func(g *graph.Graph, tables []*graph.Node) []*graph.Node { return r.loop(a, g, tables) })
	if err != nil {
		l.leave()
		return nil, err
	}
	return &Trainer{recipe: r, program: p, Feed: Feed{
		X:        make([]float32, r.Batches()*r.Batch*a.Inputs()),
		Y:        make([]float32, r.Batches()*r.Batch*a.Classes()),
		Rates:    make([]float32, len(a)),
		Keys:     make([]uint32, r.Steps),
		Controls: make([]Controls, r.Steps),
	}}, nil
}

// Start takes the first weights over, and sets Adaptive's first rate.
func (t *Trainer) Start(weights Arrays, rate float32) (err error) {
	defer catch("starting to train", &err)
	l := t.program.lane
	t.state, t.weights = weights, len(weights)
	if l != shared {
		defer weights.Free()
		t.state = weights.copy(shared, l)
	}
	largest := 0
	for _, w := range weights {
		largest = max(largest, w.Size())
	}
	zeros := make([]float32, largest)
	for range t.recipe.Method.memories() {
		for _, w := range weights {
			t.state = append(t.state, upload(l, zeros[:w.Size()], w.Shape().Dimensions...))
		}
	}
	unknown := []float32{float32(math.Inf(1))}
	t.state = append(t.state, upload(l, []float32{rate}), upload(l, unknown), upload(l, unknown))
	return nil
}

// Run takes the first steps of the feed and returns their losses: that before
// each step, or for Adaptive that after it.
func (t *Trainer) Run(steps int) (losses []float32, err error) {
	defer catch("training", &err)
	r, f, l := t.recipe, t.Feed, t.program.lane
	values := make([]float32, 0, r.Steps*controls)
	for _, c := range f.Controls {
		values = append(values, c[:]...)
	}
	samples := r.Batches() * r.Batch
	feed := Arrays{
		upload(l, []int32{int32(steps)}),
		upload(l, f.X, r.Batches(), r.Batch, len(f.X)/samples),
		upload(l, f.Y, r.Batches(), r.Batch, len(f.Y)/samples),
		upload(l, f.Rates, len(f.Rates)),
		upload(l, f.Keys, r.Steps),
		upload(l, values, r.Steps, controls),
	}
	defer feed.Free()
	out := t.program.run(t.state, feed)
	t.state.Free()
	t.copies.Free()
	t.state, t.copies = out[:len(t.state)], nil
	defer out[len(t.state):].Free()
	return download(l, nil, out[len(t.state)])[:steps], nil
}

// Weights returns the present weights, which last until the next call of Run.
func (t *Trainer) Weights() (weights Arrays, err error) {
	defer catch("copying the weights", &err)
	if t.program.lane == shared {
		return t.state[:t.weights], nil
	}
	if t.copies == nil {
		t.copies = t.state[:t.weights].copy(t.program.lane, shared)
	}
	return t.copies, nil
}

// Close frees the state and releases the program.
func (t *Trainer) Close() {
	t.state.Free()
	t.copies.Free()
	t.program.release()
	t.program.lane.leave()
}
