package engine

import (
	"github.com/gomlx/gomlx/pkg/core/dtypes"
	"github.com/gomlx/gomlx/pkg/core/shapes"
	"github.com/gomlx/gomlx/pkg/core/tensors"
)

// arrays are held by one client, outside Go's heap, and must be freed.
type arrays []*tensors.Tensor

// free gives the arrays' memory back.
func (a arrays) free() {
	for _, t := range a {
		_ = t.FinalizeAll() // it fails only for an array that is gone already
	}
}

// upload copies one slice for each of the architecture's weights to a client.
func (a Architecture) upload(c client, weights [][]float32) (all arrays) {
	for i, w := range a.Weights() {
		all = append(all, upload(c, weights[i], w.Dims...))
	}
	return all
}

func upload[T float32 | int32 | uint32](c client, values []T, dims ...int) *tensors.Tensor {
	backend := c.backend()
	buffer := must(backend.BufferFromFlatData(0, values, shapes.Make(dtypes.FromGenericsType[T](), dims...)))
	return must(tensors.FromBuffer(backend, buffer))
}

// download copies t into dst, which is nil or of t's size.
func download(c client, dst []float32, t *tensors.Tensor) []float32 {
	if dst == nil {
		dst = make([]float32, t.Size())
	}
	backend := c.backend()
	if err := backend.BufferToFlatData(must(t.Buffer(backend, 0)), dst); err != nil {
		panic(err)
	}
	return dst
}

// must reports a failure in GoMLX's way, for catch to turn into an error.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
