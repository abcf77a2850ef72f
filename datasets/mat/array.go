package mat

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
)

// maxValues is the most elements that an array may have: 2 GiB of float64.
const maxValues = 1 << 28

// An Array is a numeric variable in column-major order: element (i, j) of a
// matrix is at i + j*Dims[0]. Integers beyond 2^53 are rounded.
type Array struct {
	Dims []int
	Real []float64
	Imag []float64 // nil unless the array is complex

	// Cut reports that the file ends within the array. The last dimension above
	// 1 has then been shortened to what is whole: the first elements of a
	// vector, or the first columns of a matrix.
	Cut bool
}

// array reads a variable, or the parts of a stack end to end.
func (v Variable) array() (*Array, error) {
	if v.parts == nil {
		return v.stored.array()
	}
	a := &Array{Dims: slices.Clone(v.Dims)}
	for i, e := range v.parts {
		part, err := e.array()
		if e.cut && i > 0 && (err != nil || part.Cut) {
			a.Dims[len(a.Dims)-1], a.Cut = i, true
			break
		}
		if err != nil {
			return nil, err
		} else if part.Cut || len(a.Real)+len(part.Real) > maxValues {
			return nil, fmt.Errorf("its parts are cut short, or pass the limit of %d values", maxValues)
		}
		if v.Complex && part.Imag == nil { // MATLAB drops an imaginary part of zeros
			part.Imag = make([]float64, len(part.Real))
		}
		a.Real, a.Imag = append(a.Real, part.Real...), append(a.Imag, part.Imag...)
	}
	return a, nil
}

func (e element) array() (*Array, error) {
	v, s, err := e.open()
	if err != nil {
		return nil, err
	}
	count := 1.0
	for _, d := range v.Dims {
		count = min(count*float64(d), maxValues+1)
	}
	if count > maxValues {
		return nil, fmt.Errorf("its dimensions %v pass the limit of %d values", v.Dims, maxValues)
	}
	a, n := &Array{Dims: v.Dims}, int(count)
	a.Real, err = s.values(n)
	if v.Complex && err == nil {
		a.Imag, err = s.values(n)
	}
	if err == nil {
		// A compressed stream compares its checksum at its end, which only padding precedes.
		if _, err = io.CopyN(io.Discard, s.r, 2*tagSize); err == nil {
			return nil, errors.New("it holds more than its values")
		}
		if errors.Is(err, io.EOF) || e.cut && ended(err) {
			return a, nil
		}
	}
	switch {
	case !ended(err):
		return nil, err
	case !e.cut:
		return nil, errors.New("it holds less than it claims")
	case v.Complex:
		return a.shorten(n, len(a.Imag))
	}
	return a.shorten(n, len(a.Real))
}

// shorten keeps the whole slices among the first held of n elements.
func (a *Array) shorten(n, held int) (*Array, error) {
	last := len(a.Dims) - 1
	for last > 0 && a.Dims[last] == 1 {
		last--
	}
	if n == 0 || held < n/a.Dims[last] {
		return nil, errors.New("the file ends before any of it is whole")
	}
	slice := n / a.Dims[last]
	a.Dims[last], a.Cut = held/slice, true
	a.Real = a.Real[:held/slice*slice]
	if a.Imag != nil {
		a.Imag = a.Imag[:len(a.Real)]
	}
	return a, nil
}

// values reads a field of n numbers. With an error, it returns those it has read.
func (s *stream) values(n int) ([]float64, error) {
	kind, size, err := s.tag()
	if err != nil {
		return nil, err
	}
	width, decode := number(kind, s.order)
	if width == 0 {
		return nil, fmt.Errorf("its values have the type %d, which is no number", kind)
	}
	if size != int64(n)*int64(width) {
		return nil, fmt.Errorf("it has %d bytes for %d values of %d bytes each", size, n, width)
	}
	const block = 4096
	x := make([]float64, 0, min(n, block))
	buffer := make([]byte, cap(x)*width)
	for len(x) < n && err == nil {
		var got int
		got, err = io.ReadFull(s.r, buffer[:min(n-len(x), block)*width])
		if len(x)+got/width > cap(x) { // grow only as values arrive
			x = append(make([]float64, 0, min(n, 2*cap(x))), x...)
		}
		for i := 0; i+width <= got; i += width {
			x = append(x, decode(buffer[i:]))
		}
	}
	return x, err
}

// number returns the width and decoder of a type of data element, or 0. MATLAB
// stores an array of any class in the narrowest type that holds its values.
func number(kind uint32, o binary.ByteOrder) (int, func([]byte) float64) {
	switch kind {
	case 1:
		return 1, func(b []byte) float64 { return float64(int8(b[0])) }
	case 2:
		return 1, func(b []byte) float64 { return float64(b[0]) }
	case 3:
		return 2, func(b []byte) float64 { return float64(int16(o.Uint16(b))) }
	case 4:
		return 2, func(b []byte) float64 { return float64(o.Uint16(b)) }
	case 5:
		return 4, func(b []byte) float64 { return float64(int32(o.Uint32(b))) }
	case 6:
		return 4, func(b []byte) float64 { return float64(o.Uint32(b)) }
	case 7:
		return 4, func(b []byte) float64 { return float64(math.Float32frombits(o.Uint32(b))) }
	case 9:
		return 8, func(b []byte) float64 { return math.Float64frombits(o.Uint64(b)) }
	case 12:
		return 8, func(b []byte) float64 { return float64(int64(o.Uint64(b))) }
	case 13:
		return 8, func(b []byte) float64 { return float64(o.Uint64(b)) }
	}
	return 0, nil
}
