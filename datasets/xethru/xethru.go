// Package xethru reads the recordings of Novelda's XeThru modules, as laid out in
// its application note XTAN-05, and writes the baseband_iq kind.
//
// A file has no header of its own, only one for each frame, and does not hold
// the frame rate. The meta file that the recorder puts beside it does: see
// [Recording.FrameRate].
package xethru

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
)

// maxBins is the most range bins, or samples, in a frame. An X4 has 1,536.
const maxBins = 1 << 14

// The bytes before a frame's values.
const (
	basebandHeader = 24
	floatHeader    = 12
)

// A Kind is a kind of recording, named as in the recorder's file names.
type Kind string

// The kinds of recording.
const (
	BasebandIQ Kind = "baseband_iq"
	BasebandAP Kind = "baseband_ap" // powers and phases
	DataFloat  Kind = "datafloat"   // RF samples, or I then Q; the file does not say which
)

// A Geometry places a baseband frame's bins: bin k is at Offset + k·BinLength.
type Geometry struct {
	BinLength  float64 // metres
	SampleRate float64 // hertz, along a frame
	Carrier    float64 // hertz
	Offset     float64 // metres
}

// A Recording is the whole frames of a file.
type Recording struct {
	Geometry Geometry       // zero for DataFloat
	Counters []uint32       // of each frame; a step above one means dropped frames
	Baseband [][]complex128 // frames × bins; nil for DataFloat
	Values   [][]float64    // frames × values; nil but for DataFloat
	Warnings []string       // bytes that are no whole frame
}

// FrameBytes returns the size of a frame in the file, or zero if r has none.
func (r *Recording) FrameBytes() int {
	switch {
	case len(r.Baseband) > 0:
		return basebandHeader + 8*len(r.Baseband[0])
	case len(r.Values) > 0:
		return floatHeader + 4*len(r.Values[0])
	}
	return 0
}

// Parse reads a recording of the given kind. It stops, with a warning, at a
// frame that is cut short or differs from the first in its size or geometry.
func Parse(data []byte, kind Kind) (*Recording, error) {
	s, err := shapeOf(data, kind)
	if err != nil {
		return nil, err
	}
	if len(data) < s.size {
		return nil, fmt.Errorf("xethru: the file has only %d of the %d bytes of its first frame", len(data), s.size)
	}
	r := &Recording{}
	if kind != DataFloat {
		r.Geometry = geometryOf(data)
	}
	at := 0
	for ; len(data)-at >= s.size && s.matches(data[at:]); at += s.size {
		frame := data[at:][:s.size]
		r.Counters = append(r.Counters, binary.LittleEndian.Uint32(frame[s.counter:]))
		if kind == DataFloat {
			r.Values = append(r.Values, values(frame[floatHeader:]))
		} else {
			r.Baseband = append(r.Baseband, baseband(values(frame[basebandHeader:]), kind))
		}
	}
	if rest := len(data) - at; rest >= s.size {
		r.Warnings = append(r.Warnings, fmt.Sprintf("the header at byte %d is unlike those of the %d frames before it; the last %d bytes are ignored", at, len(r.Counters), rest))
	} else if rest > 0 {
		r.Warnings = append(r.Warnings, fmt.Sprintf("the file ends within a frame; the %d bytes after its %d whole frames are ignored", rest, len(r.Counters)))
	}
	return r, nil
}

// A shape is what the frames of a file share.
type shape struct {
	size    int    // bytes in a frame
	counter int    // where a frame's counter is
	fixed   []byte // the header after the counter
}

func shapeOf(data []byte, kind Kind) (shape, error) {
	header, counter, width := basebandHeader, 0, 8
	switch kind {
	case BasebandIQ, BasebandAP:
	case DataFloat:
		header, counter, width = floatHeader, 4, 4
	default:
		return shape{}, fmt.Errorf("xethru: no recording is of the kind %q", kind)
	}
	if len(data) < header {
		return shape{}, errors.New("xethru: the file ends within the header of its first frame")
	}
	bins := binary.LittleEndian.Uint32(data[counter+4:])
	if bins < 1 || bins > maxBins {
		return shape{}, fmt.Errorf("xethru: a frame has 1 to %d bins, but the first claims %d", maxBins, bins)
	}
	return shape{header + width*int(bins), counter, data[counter+4 : header]}, nil
}

// matches reports whether rest starts with the header of such a frame.
func (s shape) matches(rest []byte) bool {
	from := s.counter + 4
	return len(rest) >= from+len(s.fixed) && slices.Equal(rest[from:][:len(s.fixed)], s.fixed)
}

func geometryOf(frame []byte) Geometry {
	x := values(frame[8:basebandHeader])
	return Geometry{x[0], x[1], x[2], x[3]}
}

func values(b []byte) []float64 {
	x := make([]float64, len(b)/4)
	for i := range x {
		x[i] = float64(math.Float32frombits(binary.LittleEndian.Uint32(b[4*i:])))
	}
	return x
}

// baseband joins the two halves of a frame.
func baseband(x []float64, kind Kind) []complex128 {
	z := make([]complex128, len(x)/2)
	for k := range z {
		if first, second := x[k], x[len(z)+k]; kind == BasebandAP {
			z[k] = cmplx.Rect(math.Sqrt(first), second)
		} else {
			z[k] = complex(first, second)
		}
	}
	return z
}
