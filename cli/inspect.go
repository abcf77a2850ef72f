package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/pflag"

	"github.com/respbench/respbench/datasets/file"
)

func inspectCommand(flags *pflag.FlagSet) action {
	asJSON := flags.Bool("json", false, "print JSON")
	options := fileFlags(flags)
	return func(_ context.Context, args []string, stdout, stderr io.Writer) error {
		if len(args) != 1 {
			return usageError{errors.New("inspect takes one file")}
		}
		summary, err := file.Inspect(args[0], *options)
		if err != nil {
			return fileError(err)
		}
		for _, warning := range summary.Warnings {
			fmt.Fprintln(stderr, "respbench: warning:", warning)
		}
		found := newInspection(summary)
		if !*asJSON {
			return found.print(stdout)
		}
		out := json.NewEncoder(stdout)
		out.SetIndent("", "  ")
		return out.Encode(found)
	}
}

// An inspection is what inspect prints. Its own extent is the chosen channel's,
// or else that of the first with the highest sample rate.
type inspection struct {
	Format  string  `json:"format"`
	Channel *string `json:"channel"`
	extent
	Channels    []inspectedChannel `json:"channels"`
	Annotations []inspectedSpan    `json:"annotations"`
	Warnings    []string           `json:"warnings"`
}

// An extent has nil for what is not known.
type extent struct {
	SampleRate *float64       `json:"sample_rate"`
	Duration   *float64       `json:"duration"`
	Samples    int            `json:"samples"`
	RangeBins  *int           `json:"range_bins"`
	Ranges     *[2]float64    `json:"range_m"`
	Searched   *[2]int        `json:"searched_bins,omitempty"`
	Carrier    *float64       `json:"carrier_hz"`
	Gaps       []inspectedGap `json:"gaps"`
}

type inspectedChannel struct {
	Name  string `json:"name"`
	Kind  string `json:"kind,omitempty"`
	Units string `json:"units,omitempty"`
	extent
	Aside bool   `json:"aside,omitempty"`
	Error string `json:"error,omitempty"`
}

type inspectedGap struct {
	Start   *float64 `json:"start"`
	End     *float64 `json:"end"`
	First   int      `json:"first_sample"`
	Samples int      `json:"samples"`
}

type inspectedSpan struct {
	Start float64 `json:"start"`
	End   float64 `json:"end"`
	Text  string  `json:"text"`
}

func newInspection(s *file.Summary) inspection {
	found := inspection{Format: s.Format, Channels: []inspectedChannel{}, Annotations: []inspectedSpan{}, Warnings: append([]string{}, s.Warnings...)}
	var leading file.Channel
	for _, c := range s.Channels {
		listed := inspectedChannel{Name: c.Name, Kind: c.Kind, Units: c.Units, extent: extentOf(c), Aside: c.Aside}
		if c.Err != nil {
			listed.Error = c.Err.Error()
		} else if !c.Aside && (leading.Samples == 0 || c.SampleRate > leading.SampleRate) {
			leading = c
		}
		found.Channels = append(found.Channels, listed)
	}
	if s.Chosen != nil {
		leading, found.Channel = *s.Chosen, &s.Chosen.Name
	}
	found.extent = extentOf(leading)
	for _, a := range s.Annotations {
		found.Annotations = append(found.Annotations, inspectedSpan{a.Start, a.End, a.Label})
	}
	return found
}

func extentOf(c file.Channel) extent {
	seconds := func(samples int) *float64 {
		if c.SampleRate == 0 {
			return nil
		}
		return new(float64(samples) / c.SampleRate)
	}
	e := extent{Duration: seconds(c.Samples), Samples: c.Samples, Gaps: []inspectedGap{}}
	for _, gap := range c.Gaps {
		e.Gaps = append(e.Gaps, inspectedGap{seconds(gap.First), seconds(gap.First + gap.Samples), gap.First, gap.Samples})
	}
	if c.SampleRate > 0 {
		e.SampleRate = &c.SampleRate
	}
	if c.Bins > 0 {
		e.RangeBins = &c.Bins
	}
	if c.FirstRange != 0 || c.LastRange != 0 {
		e.Ranges = &[2]float64{c.FirstRange, c.LastRange}
	}
	if c.Search != nil {
		e.Searched = &[2]int{c.Search.First, c.Search.Last}
	}
	if c.Carrier > 0 {
		e.Carrier = &c.Carrier
	}
	return e
}
