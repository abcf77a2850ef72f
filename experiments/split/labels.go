package split

import (
	"errors"
	"fmt"

	"github.com/respbench/respbench/datasets"
)

// Labels says where windows come from and what they truly are.
type Labels struct {
	Classes    []string `json:"classes"`
	Recordings []Origin `json:"recordings"`

	// These have one entry a window.
	Recording []int     `json:"recording"` // index into Recordings
	Start     []float64 `json:"start"`     // seconds
	End       []float64 `json:"end"`
	Truth     []int     `json:"truth"` // index into Classes
}

// An Origin names a recording.
type Origin struct {
	Name    string `json:"name"`
	Subject string `json:"subject"`
	Kind    string `json:"kind,omitempty"`
}

// LabelsOf returns the labels of windows that were cut from d.
func LabelsOf(d *datasets.Dataset, w *datasets.Windows) Labels {
	l := Labels{Classes: w.Classes}
	for _, r := range d.Recordings {
		l.Recordings = append(l.Recordings, Origin{r.Name, r.Subject, r.Kind})
	}
	for _, item := range w.Items {
		l.Recording = append(l.Recording, item.Recording)
		l.Start = append(l.Start, item.Start)
		l.End = append(l.End, item.End)
		l.Truth = append(l.Truth, item.Class)
	}
	return l
}

// Subset returns the labels of the given windows.
func (l *Labels) Subset(windows []int) Labels {
	return Labels{l.Classes, l.Recordings, pick(l.Recording, windows), pick(l.Start, windows), pick(l.End, windows), pick(l.Truth, windows)}
}

func pick[T any](x []T, indices []int) []T {
	picked := make([]T, len(indices))
	for i, k := range indices {
		picked[i] = x[k]
	}
	return picked
}

// Check reports the first way in which the labels contradict themselves.
func (l *Labels) Check() error {
	n := len(l.Truth)
	if len(l.Recording) != n || len(l.Start) != n || len(l.End) != n {
		return errors.New("the windows' columns differ in length")
	}
	for i := range n {
		if l.Truth[i] < 0 || l.Truth[i] >= len(l.Classes) {
			return fmt.Errorf("window %d has class %d of %d", i, l.Truth[i], len(l.Classes))
		}
		if l.Recording[i] < 0 || l.Recording[i] >= len(l.Recordings) {
			return fmt.Errorf("window %d is from recording %d of %d", i, l.Recording[i], len(l.Recordings))
		}
	}
	return nil
}
