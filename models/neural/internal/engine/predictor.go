package engine

import (
	"context"
	"sync"

	"github.com/gomlx/gomlx/pkg/core/dtypes"
	"github.com/gomlx/gomlx/pkg/core/graph"
)

// A Fitted is a network with its final weights. A client keeps a copy of them from
// its first prediction on. go-xla frees that once it is unreachable, so a Fitted
// needs no closing. The collector cannot see its size, but is paced by the
// weights in Go, which are as large.
type Fitted struct {
	architecture Architecture
	weights      [][]float32

	mu       sync.Mutex
	resident map[client]arrays
}

// Fitted takes one slice for each of the architecture's weights, which must not change any more.
func (a Architecture) Fitted(weights [][]float32) *Fitted {
	return &Fitted{architecture: a, weights: weights, resident: map[client]arrays{}}
}

func (f *Fitted) on(c client) arrays {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.resident[c] == nil {
		f.resident[c] = f.architecture.upload(c, f.weights)
	}
	return f.resident[c]
}

// PredictionBatch returns the batch in which many samples are best predicted.
func (a Architecture) PredictionBatch() int {
	if a.Inputs() <= 1024 && a[0].Kind != Convolution {
		return 128
	}
	return 32
}

// A prediction is the variant of a program that scores so many samples.
type prediction struct{ batch int }

func (v prediction) acquire(ctx context.Context, c client, a Architecture) (*program, error) {
	return acquire(ctx, c, a, v, func(g *graph.Graph, m means) []*graph.Node {
		weights := a.weightInputs(g)
		scores, _ := a.run(m, input(g, dtypes.Float32, v.batch, a.Inputs()), weights, nil, nil)
		return []*graph.Node{scores}
	})
}

// Scores takes x [batch, inputs] to scores [batch, classes]. Each size of batch is compiled once on a client.
func (f *Fitted) Scores(ctx context.Context, x []float32) (scores []float32, err error) {
	defer catch("predicting", &err)
	v := prediction{len(x) / f.architecture.Inputs()}
	c, err := takeClient(f.architecture, v)
	if err != nil {
		return nil, err
	}
	defer c.leave()
	p, err := v.acquire(ctx, c, f.architecture)
	if err != nil {
		return nil, err
	}
	defer p.release()
	return p.scores(f.on(c), x), nil
}

func (p *program) scores(weights arrays, x []float32) []float32 {
	size := p.architecture.Inputs()
	in := arrays{upload(p.client, x, len(x)/size, size)}
	defer in.free()
	out := p.run(nil, weights, in)
	defer out.free()
	return download(p.client, nil, out[0])
}

// InputGradient returns Σ mix[c]·score[c] for one sample x, and its gradient
// with respect to x.
func (f *Fitted) InputGradient(ctx context.Context, x, mix []float32) (value float32, gradient []float32, err error) {
	defer catch("differentiating the scores", &err)
	a := f.architecture
	p, err := acquire(ctx, shared, a, "input gradient", func(g *graph.Graph, m means) []*graph.Node {
		weights := a.weightInputs(g)
		x, mix := input(g, dtypes.Float32, 1, a.Inputs()), input(g, dtypes.Float32, 1, a.Classes())
		scores, back := a.run(m, x, weights, nil, nil)
		dx, _ := back(mix)
		return []*graph.Node{graph.ReduceAllSum(graph.Mul(scores, mix)), dx}
	})
	if err != nil {
		return 0, nil, err
	}
	defer p.release()
	in := arrays{upload(shared, x, 1, len(x)), upload(shared, mix, 1, len(mix))}
	defer in.free()
	out := p.run(nil, f.on(shared), in)
	defer out.free()
	return download(shared, nil, out[0])[0], download(shared, nil, out[1]), nil
}
