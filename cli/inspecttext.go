package cli

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
)

// listedAtMost is the most gaps, or kinds of annotation, that are printed as text.
const listedAtMost = 8

func (found inspection) print(stdout io.Writer) error {
	w := tabwriter.NewWriter(stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintf(w, "format\t%s\n", found.Format)
	if found.Channel != nil {
		fmt.Fprintf(w, "channel\t%s\n", *found.Channel)
	} else if len(found.Channels) > 0 {
		fmt.Fprintln(w, "channel\tone of several: choose it with --channel")
	}
	if found.Samples > 0 {
		found.extent.print(w)
	}
	if len(found.Annotations) > 0 {
		fmt.Fprintf(w, "annotations\t%s\n", countAnnotations(found.Annotations))
	}
	if len(found.Channels) > 0 {
		fmt.Fprintln(w, "\nchannels\tkind\tunits\tsize\tsample rate\tgaps")
	}
	for _, c := range found.Channels {
		fmt.Fprintf(w, "%s\t%s\n", c.Name, c.cells())
	}
	return w.Flush()
}

func (e extent) print(w io.Writer) {
	if e.SampleRate == nil {
		fmt.Fprintf(w, "sample rate\tnot known: give it with --sample-rate\nsamples\t%d\n", e.Samples)
	} else {
		fmt.Fprintf(w, "sample rate\t%.6g Hz\nduration\t%.1f s\n", *e.SampleRate, *e.Duration)
	}
	if e.RangeBins != nil && e.Ranges != nil {
		fmt.Fprintf(w, "range bins\t%d, from %.3f to %.3f m\n", *e.RangeBins, e.Ranges[0], e.Ranges[1])
	} else if e.RangeBins != nil {
		fmt.Fprintf(w, "range bins\t%d\n", *e.RangeBins)
	}
	if e.Searched != nil {
		fmt.Fprintf(w, "searched\tbins %d to %d\n", e.Searched[0], e.Searched[1])
	}
	if e.Carrier != nil {
		fmt.Fprintf(w, "carrier\t%.4g GHz\n", *e.Carrier/1e9)
	}
	fmt.Fprintf(w, "gaps\t%s\n", e.gaps())
}

func (e extent) gaps() string {
	if len(e.Gaps) == 0 {
		return "none"
	}
	var places []string
	lost := 0
	for _, gap := range e.Gaps {
		if lost += gap.Samples; e.SampleRate != nil {
			places = append(places, fmt.Sprintf("%.2f–%.2f s", *gap.Start, *gap.End))
		} else {
			places = append(places, fmt.Sprintf("%d from sample %d", gap.Samples, gap.First))
		}
	}
	return fmt.Sprintf("%d, with %d of the %d samples: %s", len(e.Gaps), lost, e.Samples, firstFew(places))
}

// cells returns the channel's row, after its name.
func (c inspectedChannel) cells() string {
	kind, size, rate := c.Kind, fmt.Sprint(c.Samples), "?"
	if c.Error != "" {
		return "unreadable\t" + c.Units + "\t?\t?\t?"
	}
	if c.Aside {
		kind += " (aside)"
	}
	if c.RangeBins != nil {
		size += fmt.Sprint(" × ", *c.RangeBins)
	}
	if c.SampleRate != nil {
		rate = fmt.Sprintf("%.6g Hz", *c.SampleRate)
	}
	return strings.Join([]string{kind, c.Units, size, rate, fmt.Sprint(len(c.Gaps))}, "\t")
}

// countAnnotations counts each text, in the order of their first uses.
func countAnnotations(annotations []inspectedSpan) string {
	var texts []string
	counts := map[string]int{}
	for _, a := range annotations {
		if counts[a.Text]++; counts[a.Text] == 1 {
			texts = append(texts, a.Text)
		}
	}
	for i, text := range texts {
		texts[i] = fmt.Sprintf("%.60s (%d)", text, counts[text])
	}
	return firstFew(texts)
}

func firstFew(items []string) string {
	if len(items) <= listedAtMost {
		return strings.Join(items, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(items[:listedAtMost], ", "), len(items)-listedAtMost)
}
