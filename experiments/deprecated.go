package experiments

import (
	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/experiments/sketch"
	"github.com/respbench/respbench/experiments/split"
)

// These names were released, and their types now live in package split.
type (
	// Split is [split.Split].
	Split = split.Split
	// RandomSplit is [split.RandomSplit].
	RandomSplit = split.RandomSplit
	// RecordingSplit is [split.RecordingSplit].
	RecordingSplit = split.RecordingSplit
	// SubjectFolds is [split.SubjectFolds].
	SubjectFolds = split.SubjectFolds
	// KindSplit is [split.KindSplit].
	KindSplit = split.KindSplit
	// UnseenKinds is [split.UnseenKinds].
	UnseenKinds = split.UnseenKinds
	// Labels is [split.Labels].
	Labels = split.Labels
	// Origin is [split.Origin].
	Origin = split.Origin
)

// These names were released, and their types now live in package sketch.
type (
	// Stage is [sketch.Stage].
	Stage = sketch.Stage
	// Line is [sketch.Line].
	Line = sketch.Line
	// Axis is [sketch.Axis].
	Axis = sketch.Axis
	// Panel is [sketch.Panel].
	Panel = sketch.Panel
	// Picture is [sketch.Picture].
	Picture = sketch.Picture
)

// These are the released names of types that have been renamed.
type (
	// Own is [ManifestSupport].
	Own = ManifestSupport
	// Whole is [FinalModel].
	Whole = FinalModel
	// Order is [CellRequest].
	Order = CellRequest
)

// reencoding is features that put other inputs in the windows of a paper's
// features, as board.Waveform does. [ManifestSupport] need not know them.
type reencoding interface {
	// Recut returns the paper's features, and the encoder that replaces theirs.
	Recut() (of datasets.Features, encoder func(manifest.Setup) manifest.Encoder)
}

func (o *ManifestSupport) reencoded(r reencoding, radar bool) (manifest.Method, bool) {
	of, encoder := r.Recut()
	m, ok := o.method(of, radar)
	if ok {
		m.Encoder = encoder(m.Encoder.Setup())
	}
	return m, ok
}
