package datasets

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Features cuts a data set into labelled model inputs. Its value is its
// settings. It leaves the data set unchanged, and takes no statistic across
// subjects, since it runs before any split.
type Features interface {
	Extract(d *Dataset, seed uint64) (*Windows, error)
}

// Windows are the inputs of one classification task.
type Windows struct {
	Classes []string // of two, the second is the positive one
	Shape   []int    // of each X: row-major, channels last
	Items   []Window
}

// A Window is a stretch of a recording, made into a model's input.
type Window struct {
	Recording  int     // index into the data set's recordings
	Start, End float64 // seconds
	Class      int     // index into the classes
	X          []float32
}

// Cut returns the spans of the given length, one every hop seconds, that lie
// wholly within s. They carry its label.
func (s Span) Cut(length, hop float64) []Span {
	if !(length > 0 && hop > 0) {
		return nil
	}
	var spans []Span
	const rounding = 1e-9
	for i := range int(math.Floor((s.End-s.Start-length)/hop+rounding)) + 1 {
		start := s.Start + float64(i)*hop
		spans = append(spans, Span{start, start + length, s.Label})
	}
	return spans
}

// Of returns the part of x, sampled at rate from time 0, that s covers. Spans
// of equal length give equal counts. It returns nil if s reaches outside x.
func (s Span) Of(x []float64, rate float64) []float64 {
	const rounding = 1e-6
	first := int(math.Floor(s.Start*rate + rounding))
	n := int(math.Floor((s.End-s.Start)*rate + 0.5 + rounding))
	if first < 0 || n < 0 || first+n > len(x) {
		return nil
	}
	return x[first : first+n]
}

// Float32s converts channels of equal length to one input, channels last.
func Float32s(channels ...[]float64) []float32 {
	if len(channels) == 0 {
		return nil
	}
	x := make([]float32, len(channels)*len(channels[0]))
	for c, samples := range channels {
		for i, v := range samples {
			x[i*len(channels)+c] = float32(v)
		}
	}
	return x
}

// Balance keeps equally many windows of each class that occurs, drawn at random
// and left in order: as many as the rarest has, or limit if that is positive and less.
func (w *Windows) Balance(limit int, rng *rand.Rand) {
	byClass := make([][]int, len(w.Classes))
	for i, item := range w.Items {
		byClass[item.Class] = append(byClass[item.Class], i)
	}
	for _, members := range byClass {
		if len(members) > 0 && (limit <= 0 || len(members) < limit) {
			limit = len(members)
		}
	}
	var kept []int
	for _, members := range byClass {
		rng.Shuffle(len(members), func(i, j int) { members[i], members[j] = members[j], members[i] })
		kept = append(kept, members[:min(limit, len(members))]...)
	}
	slices.Sort(kept)
	items := make([]Window, len(kept))
	for i, k := range kept {
		items[i] = w.Items[k]
	}
	w.Items = items
}
