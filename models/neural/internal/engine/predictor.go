package engine

import (
	"context"

	"github.com/gomlx/gomlx/pkg/core/dtypes"
	"github.com/gomlx/gomlx/pkg/core/graph"
)

// A Predictor computes a network's scores. It must be closed.
type Predictor struct {
	Batch   int // the number of samples in one call
	program *program
}

// PredictionBatch returns the batch in which many samples are best predicted.
func (a Architecture) PredictionBatch() int {
	if a.Inputs() <= 1024 && a[0].Kind != Convolution {
		return 128
	}
	return 32
}

// NewPredictor compiles the network for prediction, unless that has been done.
func NewPredictor(ctx context.Context, a Architecture, batch int) (*Predictor, error) {
	type prediction struct{ batch int }
	p, err := acquire(ctx, shared, a, prediction{batch}, func(g *graph.Graph, tables []*graph.Node) []*graph.Node {
		weights := a.weightInputs(g)
		scores, _ := a.run(input(g, dtypes.Float32, batch, a.Inputs()), weights, tables, nil, nil)
		return []*graph.Node{scores}
	})
	return &Predictor{batch, p}, err
}

// Scores takes x [Batch, inputs] to scores [Batch, classes].
func (p *Predictor) Scores(weights Arrays, x []float32) (scores []float32, err error) {
	defer catch("predicting", &err)
	in := Arrays{upload(shared, x, p.Batch, len(x)/p.Batch)}
	defer in.Free()
	out := p.program.run(weights, in)
	defer out.Free()
	return download(shared, nil, out[0]), nil
}

// Close releases the program.
func (p *Predictor) Close() { p.program.release() }

// InputGradient returns Σ mix[c]·score[c] for one sample x, and its gradient
// with respect to x.
func InputGradient(ctx context.Context, a Architecture, weights Arrays, x, mix []float32) (value float32, gradient []float32, err error) {
	defer catch("differentiating the scores", &err)
	p, err := acquire(ctx, shared, a, "input gradient", func(g *graph.Graph, tables []*graph.Node) []*graph.Node {
		weights := a.weightInputs(g)
		x, mix := input(g, dtypes.Float32, 1, a.Inputs()), input(g, dtypes.Float32, 1, a.Classes())
		scores, back := a.run(x, weights, tables, nil, nil)
		dx, _ := back(mix)
		return []*graph.Node{graph.ReduceAllSum(graph.Mul(scores, mix)), dx}
	})
	if err != nil {
		return 0, nil, err
	}
	defer p.release()
	in := Arrays{upload(shared, x, 1, len(x)), upload(shared, mix, 1, len(mix))}
	defer in.Free()
	out := p.run(weights, in)
	defer out.Free()
	return download(shared, nil, out[0])[0], download(shared, nil, out[1]), nil
}
