package fakedata

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"fmt"
)

// A Matrix is a variable of a MAT-file.
type Matrix struct {
	Name       string
	Dims       []int32
	Real, Imag any // slices of one sized number type, column-major; Imag may be nil
}

// MAT encodes a level 5 MAT-file.
func MAT(order binary.ByteOrder, compress bool, variables ...Matrix) ([]byte, error) {
	e := matEncoder{order: order}
	file := e.append(fmt.Appendf(nil, "%-124s", "MATLAB 5.0 MAT-file, generated for tests"), []uint16{0x100, 'M'<<8 | 'I'})
	for _, v := range variables {
		codes, ok := matCodes[fmt.Sprintf("%T", v.Real)]
		if !ok {
			return nil, fmt.Errorf("%s: a MAT-file cannot hold %T", v.Name, v.Real)
		}
		flags := codes.class
		if v.Imag != nil {
			flags |= 0x800
		}
		body := e.field(nil, 6, []uint32{flags, 0})
		body = e.field(body, 5, v.Dims)
		body = e.field(body, 1, []byte(v.Name))
		body = e.field(body, codes.kind, v.Real)
		if v.Imag != nil {
			body = e.field(body, codes.kind, v.Imag)
		}
		element := e.field(nil, 14, body)
		if compress {
			var packed bytes.Buffer
			z := zlib.NewWriter(&packed)
			_, _ = z.Write(element) // a buffer does not fail
			_ = z.Close()
			element = append(e.append(nil, []uint32{15, uint32(packed.Len())}), packed.Bytes()...)
		}
		file = append(file, element...)
	}
	return file, e.err
}

var matCodes = map[string]struct{ class, kind uint32 }{
	"[]float64": {6, 9}, "[]float32": {7, 7}, "[]int8": {8, 1}, "[]uint8": {9, 2}, "[]int16": {10, 3},
	"[]uint16": {11, 4}, "[]int32": {12, 5}, "[]uint32": {13, 6}, "[]int64": {14, 12}, "[]uint64": {15, 13},
}

// A matEncoder keeps the first error.
type matEncoder struct {
	order binary.ByteOrder
	err   error
}

func (e *matEncoder) append(b []byte, data any) []byte {
	if e.err == nil {
		b, e.err = binary.Append(b, e.order, data)
	}
	return b
}

// field appends a tagged data element, in the short form where that fits.
func (e *matEncoder) field(b []byte, kind uint32, data any) []byte {
	size := uint32(binary.Size(data))
	tag := []uint32{kind, size}
	if size > 0 && size <= 4 {
		tag = []uint32{size<<16 | kind}
	}
	b = e.append(e.append(b, tag), data)
	return append(b, make([]byte, -len(b)&7)...)
}
