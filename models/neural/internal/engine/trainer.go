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

	recipe             Recipe
	program, predictor *program
	state              arrays
	weights            int
}

// NewTrainer compiles the training loop and the prediction, unless that has been done.
func NewTrainer(ctx context.Context, a Architecture, r Recipe) (*Trainer, error) {
	c, err := takeClient(a, r)
	if err != nil {
		return nil, err
	}
	p, err := acquire(ctx, c, a, r, func(g *graph.Graph, m means) []*graph.Node { return r.loop(a, g, m) })
	if err != nil {
		c.leave()
		return nil, err
	}
	predictor, err := prediction{a.PredictionBatch()}.acquire(ctx, c, a)
	if err != nil {
		p.release()
		c.leave()
		return nil, err
	}
	return &Trainer{recipe: r, program: p, predictor: predictor, Feed: r.feed(a)}, nil
}

func (r Recipe) feed(a Architecture) Feed {
	return Feed{
		X:        make([]float32, r.Batches()*r.Batch*a.Inputs()),
		Y:        make([]float32, r.Batches()*r.Batch*a.Classes()),
		Rates:    make([]float32, len(a)),
		Keys:     make([]uint32, r.Steps),
		Controls: make([]Controls, r.Steps),
	}
}

// Start sets the first weights, and Adaptive's first rate.
func (t *Trainer) Start(first [][]float32, rate float32) (err error) {
	defer catch("starting to train", &err)
	c := t.program.client
	weights := t.program.architecture.upload(c, first)
	t.state, t.weights = weights, len(weights)
	largest := 0
	for _, w := range weights {
		largest = max(largest, w.Size())
	}
	zeros := make([]float32, largest)
	for range t.recipe.Method.memories() {
		for _, w := range weights {
			t.state = append(t.state, upload(c, zeros[:w.Size()], w.Shape().Dimensions...))
		}
	}
	unknown := []float32{float32(math.Inf(1))}
	t.state = append(t.state, upload(c, []float32{rate}), upload(c, unknown), upload(c, unknown))
	return nil
}

// Run takes the first steps of the feed and returns their losses: that before
// each step, or for Adaptive that after it.
func (t *Trainer) Run(steps int) (losses []float32, err error) {
	defer catch("training", &err)
	r, f, c := t.recipe, t.Feed, t.program.client
	values := make([]float32, 0, r.Steps*controls)
	for _, control := range f.Controls {
		values = append(values, control[:]...)
	}
	samples := r.Batches() * r.Batch
	feed := arrays{
		upload(c, []int32{int32(steps)}),
		upload(c, f.X, r.Batches(), r.Batch, len(f.X)/samples),
		upload(c, f.Y, r.Batches(), r.Batch, len(f.Y)/samples),
		upload(c, f.Rates, len(f.Rates)),
		upload(c, f.Keys, r.Steps),
		upload(c, values, r.Steps, controls),
	}
	defer feed.free()
	out := t.program.run(t.state, feed)
	t.state = out[:len(t.state)]
	defer out[len(t.state):].free()
	return download(c, nil, out[len(t.state)])[:steps], nil
}

// Scores takes x [PredictionBatch, inputs] to the present weights' scores [PredictionBatch, classes].
func (t *Trainer) Scores(ctx context.Context, x []float32) (scores []float32, err error) {
	defer catch("predicting", &err)
	return t.predictor.scores(t.state[:t.weights], x), ctx.Err()
}

// Weights copies the present weights to Go. It reuses dst, an earlier result or nil.
func (t *Trainer) Weights(dst [][]float32) (weights [][]float32, err error) {
	defer catch("copying the weights", &err)
	if dst == nil {
		dst = make([][]float32, t.weights)
	}
	for i := range dst {
		dst[i] = download(t.program.client, dst[i], t.state[i])
	}
	return dst, nil
}

// Close frees the state and releases the programs.
func (t *Trainer) Close() {
	t.state.free()
	t.program.release()
	t.predictor.release()
	t.program.client.leave()
}
