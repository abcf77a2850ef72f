package store

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/experiments/split"
)

// Predictions are labelled windows with a model's probability for each class.
type Predictions struct {
	split.Labels
	Probabilities [][]float64 `json:"probabilities"`
}

// Check reports the first window that has no proper label, or no proper probabilities.
func (p *Predictions) Check() error {
	if err := p.Labels.Check(); err != nil {
		return err
	}
	if len(p.Probabilities) != len(p.Truth) {
		return fmt.Errorf("%d predictions for %d windows", len(p.Probabilities), len(p.Truth))
	}
	for i, row := range p.Probabilities {
		if len(row) != len(p.Classes) {
			return fmt.Errorf("window %d has %d probabilities for %d classes", i, len(row), len(p.Classes))
		}
		sum := 0.0
		for _, v := range row {
			sum += v
			if v < 0 {
				sum = math.NaN()
			}
		}
		if !(math.Abs(sum-1) < 1e-3) {
			return fmt.Errorf("window %d got %v, which are no probabilities", i, row)
		}
	}
	return nil
}

// Predicted returns the likeliest class of window i; the first, in a tie.
func (p *Predictions) Predicted(i int) int { return floats.MaxIdx(p.Probabilities[i]) }

// Equal reports whether p and q, which may be nil, hold the same windows and the same
// probabilities, bit for bit. Those under 1e-307 count as 0, since a thread on which
// XLA has run may round numbers so small to that.
func (p *Predictions) Equal(q *Predictions) bool {
	if p == nil || q == nil {
		return p == q
	}
	return reflect.DeepEqual(p.Labels, q.Labels) && slices.EqualFunc(p.Probabilities, q.Probabilities, func(a, b []float64) bool {
		return slices.EqualFunc(a, b, func(x, y float64) bool { return x == y || max(x, y) < 1e-307 })
	})
}

// Add appends the windows of q, which has the same classes.
func (p *Predictions) Add(q *Predictions) {
	p.Classes = q.Classes
	for _, r := range q.Recording {
		p.Recording = append(p.Recording, len(p.Recordings)+r)
	}
	p.Recordings = append(p.Recordings, q.Recordings...)
	p.Start = append(p.Start, q.Start...)
	p.End = append(p.End, q.End...)
	p.Truth = append(p.Truth, q.Truth...)
	p.Probabilities = append(p.Probabilities, q.Probabilities...)
}

// Combine makes one row's predictions from those of its members, which are pooled
// unless they vote. smooth is the seconds over which they are then averaged.
func Combine(members []*Predictions, vote bool, smooth float64) (*Predictions, error) {
	p := new(Predictions)
	for _, m := range members {
		if !slices.Equal(m.Classes, members[0].Classes) {
			return nil, errors.New("rows of different classes cannot be combined")
		}
		if vote && (!slices.Equal(m.Recording, members[0].Recording) || !slices.Equal(m.Start, members[0].Start)) {
			return nil, errors.New("rows of different windows cannot vote")
		}
		if !vote || len(p.Truth) == 0 {
			p.Add(m)
		}
	}
	if vote {
		p.Probabilities = votes(members)
	}
	if smooth > 0 {
		p.Probabilities = p.smoothed(smooth)
	}
	return p, nil
}

// Only returns the windows of recordings of one kind.
func (p *Predictions) Only(kind string) (*Predictions, error) {
	kept := p.Where(func(r split.Origin) bool { return r.Kind == kind })
	if kept == nil {
		return nil, fmt.Errorf("no tested recording is of the kind %q", kind)
	}
	return kept, nil
}

// Where returns the predictions for the recordings that keep accepts, or nil if there are none.
func (p *Predictions) Where(keep func(split.Origin) bool) *Predictions {
	var windows []int
	var probabilities [][]float64
	for i, r := range p.Recording {
		if keep(p.Recordings[r]) {
			windows, probabilities = append(windows, i), append(probabilities, p.Probabilities[i])
		}
	}
	if windows == nil {
		return nil
	}
	return &Predictions{p.Subset(windows), probabilities}
}

// votes returns each class's share of the votes. The mean probability counts as
// half a vote more, so that it breaks ties and cannot overturn a majority.
func votes(members []*Predictions) [][]float64 {
	n := float64(len(members))
	shares := make([][]float64, len(members[0].Truth))
	for i := range shares {
		shares[i] = make([]float64, len(members[0].Classes))
		for _, m := range members {
			shares[i][m.Predicted(i)]++
			floats.AddScaled(shares[i], 0.5/n, m.Probabilities[i])
		}
		floats.Scale(1/(n+0.5), shares[i])
	}
	return shares
}

// smoothed averages each window's probabilities over the windows of its
// recording that ended up to the given seconds earlier. It never looks ahead.
func (p *Predictions) smoothed(seconds float64) [][]float64 {
	order := make([]int, len(p.Truth))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(p.Recording[a], p.Recording[b]), cmp.Compare(p.End[a], p.End[b]))
	})
	means := make([][]float64, len(order))
	first := 0
	for k, i := range order {
		for p.Recording[order[first]] != p.Recording[i] || p.End[order[first]] < p.End[i]-seconds-1e-9 {
			first++
		}
		means[i] = make([]float64, len(p.Classes))
		for _, earlier := range order[first : k+1] {
			floats.Add(means[i], p.Probabilities[earlier])
		}
		floats.Scale(1/float64(k+1-first), means[i])
	}
	return means
}
