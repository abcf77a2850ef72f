package engine

import (
	"github.com/gomlx/gomlx/pkg/core/dtypes"
	"github.com/gomlx/gomlx/pkg/core/shapes"
	"github.com/gomlx/gomlx/pkg/core/tensors"
)

// Arrays are held by the backend, outside Go's heap, and must be freed.
// Those that leave this package are on the shared lane.
type Arrays []*tensors.Tensor

// Free gives the arrays' memory back.
func (a Arrays) Free() {
	for _, t := range a {
		_ = t.FinalizeAll() // it fails only for an array that is gone already
	}
}

// Upload copies one slice for each of the architecture's weights to the backend.
func (a Architecture) Upload(weights [][]float32) (arrays Arrays, err error) {
	defer catch("copying weights to the backend", &err)
	for i, w := range a.Weights() {
		arrays = append(arrays, upload(shared, weights[i], w.Dims...))
	}
	return arrays, nil
}

// Download copies the arrays to Go. It reuses dst, an earlier result or nil.
func (a Arrays) Download(dst [][]float32) (values [][]float32, err error) {
	defer catch("copying weights from the backend", &err)
	if dst == nil {
		dst = make([][]float32, len(a))
	}
	for i, t := range a {
		dst[i] = download(shared, dst[i], t)
	}
	return dst, nil
}

// copy takes the arrays from one lane to another, and leaves them as they are.
func (a Arrays) copy(from, to lane) (copies Arrays) {
	for _, t := range a {
		copies = append(copies, upload(to, download(from, nil, t), t.Shape().Dimensions...))
	}
	return copies
}

func upload[T float32 | int32 | uint32](l lane, values []T, dims ...int) *tensors.Tensor {
	backend := l.backend()
	buffer := must(backend.BufferFromFlatData(0, values, shapes.Make(dtypes.FromGenericsType[T](), dims...)))
	return must(tensors.FromBuffer(backend, buffer))
}

// download copies t into dst, which is nil or of t's size.
func download(l lane, dst []float32, t *tensors.Tensor) []float32 {
	if dst == nil {
		dst = make([]float32, t.Size())
	}
	backend := l.backend()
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
