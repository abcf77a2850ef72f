package file

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/cmplxs"
)

// A tensor is an array of any dimensions. Element (i, j, …) is at i·strides[0] + j·strides[1] + ….
type tensor struct {
	shape, strides []int
	re, im         []float64
}

// newTensor drops the dimensions of 1 from shape.
func newTensor(shape []int, columnMajor bool, re, im []float64) tensor {
	t := tensor{shape: slices.DeleteFunc(slices.Clone(shape), func(d int) bool { return d == 1 }), re: re, im: im}
	t.strides = make([]int, len(t.shape))
	stride := 1
	for i := range t.shape {
		if !columnMajor {
			i = len(t.shape) - 1 - i
		}
		t.strides[i], stride = stride, stride*t.shape[i]
	}
	return t
}

func shapeError(shape []int) error {
	return fmt.Errorf("an array of the shape %v is neither a vector nor frames × bins, nor a radar's cube; save a slice of it that is", shape)
}

// matrix returns a vector or a matrix, which may share the memory of t.
func (t tensor) matrix() (matrix, error) {
	switch {
	case len(t.re) < 2 || len(t.shape) > 2:
		return matrix{}, shapeError(t.shape)
	case len(t.shape) == 2 && t.strides[0] == 1:
		return matrix{t.shape[1], t.shape[0], t.re, t.im}.transposed(), nil
	}
	return matrix{t.shape[0], len(t.re) / t.shape[0], t.re, t.im}, nil
}

func (t tensor) at(i int) complex128 {
	if t.im == nil {
		return complex(t.re[i], 0)
	}
	return complex(t.re[i], t.im[i])
}

// spread returns the mean squared difference between values that differ only in
// their place along one axis, by a multiple of lag. It is taken from a fixed sample of them.
func (t tensor) spread(axis, lag int) (sum float64) {
	const pairs = 1 << 14
	rng := rand.New(rand.NewPCG(1, 1))
	for range pairs {
		start := 0
		for a, d := range t.shape {
			if a != axis {
				start += rng.IntN(d) * t.strides[a]
			}
		}
		places := (t.shape[axis] + lag - 1) / lag
		from := rng.IntN(places)
		to := (from + 1 + rng.IntN(places-1)) % places
		if p := power(t.at(start+from*lag*t.strides[axis]) - t.at(start+to*lag*t.strides[axis])); finite(p) {
			sum += p / pairs
		}
	}
	return sum
}

const (
	mostReceivers = 4
	mostAntennas  = 16 // virtual ones
)

// findAxes returns the axes of slow time and of range, or -1. The values vary most
// along range, less from frame to frame, and least from chirp to chirp. Where they
// leave a doubt, it goes by what is usual. isTime reports whether the file has a
// time axis of some length.
func (t tensor) findAxes(isTime func(n int) bool) (slow, fast int) {
	longest := slices.Max(t.shape)
	best := func(score func(axis, length int) float64) int {
		found, most := -1, 0.0
		for axis, length := range t.shape {
			if s := score(axis, length); s > most {
				found, most = axis, s
			}
		}
		return found
	}
	favour := func(factor float64, when bool) float64 {
		if when {
			return factor
		}
		return 1
	}
	slow = slices.IndexFunc(t.shape, func(n int) bool { return n > mostAntennas && isTime(n) })
	fast = best(func(axis, length int) float64 {
		onlyLong := length == longest && !slices.ContainsFunc(slices.Delete(slices.Clone(t.shape), axis, axis+1), func(n int) bool { return n > mostAntennas })
		if length <= mostReceivers || axis == slow || onlyLong {
			return 0
		}
		return t.spread(axis, 1) * favour(0.25, length <= mostAntennas) * favour(0.8, length == longest) *
			favour(1.5, bits.OnesCount(uint(length)) == 1) * favour(1.2, t.strides[axis] == 1)
	})
	if slow < 0 {
		slow = best(func(axis, length int) float64 {
			if length <= mostAntennas || axis == fast {
				return 0
			}
			// Chirps twelve apart are of one transmitter, however many take turns.
			return (t.spread(axis, 12) + 1e-300) * favour(1.2, length == longest) * favour(1.1, t.strides[axis] == slices.Max(t.strides))
		})
	}
	return slow, fast
}

// frames reduces a radar's cube to frames × samples, and says how. Along every
// further axis it takes the mean of as many chirps or antennas as do not cancel.
func (t tensor) frames(isTime func(n int) bool) (*Signal, error) {
	shape, how := t.shape, ""
	if last := len(t.shape) - 1; t.im == nil && t.shape[last] == 2 {
		t = tensor{t.shape[:last], t.strides[:last], t.re, t.re[t.strides[last]:]}
		how = ", with I and Q along its last axis"
	}
	slow, fast := t.findAxes(isTime)
	if slow < 0 || fast < 0 {
		return nil, shapeError(shape)
	}
	var others []int
	for axis := range t.shape {
		if axis != slow && axis != fast {
			others = append(others, axis)
		}
	}
	slices.SortStableFunc(others, func(a, b int) int { return t.shape[b] - t.shape[a] })

	offsets := []int{0} // of the slices that are averaged
	for _, axis := range others {
		with := func(stride int) (more []int) {
			for i := 0; i < t.shape[axis]; i += stride {
				for _, offset := range offsets {
					more = append(more, offset+i*t.strides[axis])
				}
			}
			return more
		}
		chirps := looksLikeChirps(t.mean(slow, fast, offsets), t.im == nil, true)
		offsets = with(turns(t.shape[axis], func(stride int) [][]complex128 {
			frames := t.mean(slow, fast, with(stride))
			if chirps {
				return transformed(frames)
			}
			return frames
		}))
	}
	s := &Signal{Baseband: t.mean(slow, fast, offsets)}
	if t.im == nil {
		for _, frame := range s.Baseband {
			s.RF = append(s.RF, cmplxs.Real(make([]float64, len(frame)), frame))
		}
		s.Baseband = nil
	}
	if others != nil {
		how += fmt.Sprintf(", each the mean of %d of its chirps and antennas", len(offsets))
	}
	s.warn("the array of the shape %v is read as %d frames of %d samples%s", shape, t.shape[slow], t.shape[fast], how)
	return s, nil
}

// mean returns the mean of the slices of frames × samples that start at the offsets.
func (t tensor) mean(slow, fast int, offsets []int) [][]complex128 {
	frames := rows(make([]complex128, t.shape[slow]*t.shape[fast]), t.shape[fast])
	for i, frame := range frames {
		for _, offset := range offsets {
			for k := range frame {
				frame[k] += t.at(offset + i*t.strides[slow] + k*t.strides[fast])
			}
		}
		cmplxs.ScaleReal(1/float64(len(offsets)), frame)
	}
	return frames
}
