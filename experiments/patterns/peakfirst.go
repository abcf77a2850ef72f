package patterns

import (
	"slices"

	"github.com/respbench/respbench/datasets"
)

// peakFirst are windows, each rotated so that its highest sample comes first.
// They are not the paper's. They keep every sample, and lose only the point of
// a breath at which a window starts.
type peakFirst struct{ Of windows }

func (f peakFirst) Extract(d *datasets.Dataset, master uint64) (*datasets.Windows, error) {
	w, err := f.Of.Extract(d, master)
	if err != nil {
		return nil, err
	}
	for i, item := range w.Items {
		peak := slices.Index(item.X, slices.Max(item.X))
		w.Items[i].X = slices.Concat(item.X[peak:], item.X[:peak])
	}
	return w, nil
}
