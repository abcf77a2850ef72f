package apnea

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets"
)

// slpdb is the paper's own source, the MIT-BIH Polysomnographic Database. Its
// spans are the quietest 12.8 s of each obstructive, central or calm epoch.
// Records without such an epoch are left out.
type slpdb struct{}

// Load implements [datasets.Source].
func (slpdb) Load(ctx context.Context, dir string, _ uint64) (*datasets.Dataset, error) {
	d, err := datasets.LoadSLPDB(dir)
	if err != nil {
		return nil, err
	}
	var nights []datasets.Recording
	for _, r := range d.Recordings {
		r.Spans = slices.DeleteFunc(r.Spans, func(s datasets.Span) bool { return !slices.Contains(threeClasses, s.Label) })
		if len(r.Spans) > 0 {
			nights = append(nights, r)
		}
	}
	return datasets.Generate(ctx, d.Provenance, len(nights), func(i int) (datasets.Recording, error) {
		night := nights[i]
		belt, err := displacement(night, datasets.ChannelAbdomen)
		r := datasets.Recording{
			Name: night.Name, Subject: night.Subject, SampleRate: sampleRate,
			Channels: []datasets.Channel{{Name: channelBelt, Samples: belt}},
		}
		for _, epoch := range night.Spans {
			if s, ok := quietest(belt, epoch); ok {
				r.Spans = append(r.Spans, s)
			}
		}
		return r, err
	})
}

// quietest returns the fragment of an epoch in which the belt varies least, if
// the epoch holds one. A label does not say where in its 30 s the event lies, and
// a belt moves less in an apnea than in the breaths around it. The rule is
// blind to the label, so calm epochs give their quietest stretch too.
func quietest(belt []float64, epoch datasets.Span) (best datasets.Span, ok bool) {
	least := math.Inf(1)
	for _, s := range epoch.Cut(fragmentSeconds, 1.0/sampleRate) {
		if x := s.Of(belt, sampleRate); x != nil {
			if v := stat.Variance(x, nil); v < least {
				best, least, ok = s, v, true
			}
		}
	}
	return best, ok
}
