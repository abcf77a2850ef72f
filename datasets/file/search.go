package file

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// A Range limits the search for the chest to the range bins from Min to Max,
// both included. The zero value sets no limit.
type Range struct {
	Min, Max float64
	Bins     bool // Min and Max count bins from 0; otherwise they are metres
}

var rangePattern = regexp.MustCompile(`^(bins?)?\s*(\d+\.?\d*|\.\d+)\s*(m|cm|bins?)?\s*[-–]\s*(\d+\.?\d*|\.\d+)\s*(m|cm|bins?)?$`)

// ParseRange reads MIN-MAX, as in "0.5-1.5", "0.5-1.5m", "50-150cm" or "20-40bins".
// With no unit the numbers are metres.
func ParseRange(text string) (Range, error) {
	malformed := fmt.Errorf("%.40q is not MIN-MAX in metres, as in 0.5-1.5, or in bins, as in 20-40bins", text)
	match := rangePattern.FindStringSubmatch(strings.ToLower(strings.TrimSpace(text)))
	if match == nil {
		return Range{}, malformed
	}
	unit := ""
	for _, written := range []string{match[1], match[3], match[5]} {
		if written = strings.TrimSuffix(written, "s"); unit == "" {
			unit = written
		} else if written != "" && written != unit {
			return Range{}, malformed
		}
	}
	r := Range{Bins: unit == "bin"}
	r.Min, _ = strconv.ParseFloat(match[2], 64) // too many digits give infinity, which check refuses
	r.Max, _ = strconv.ParseFloat(match[4], 64)
	if unit == "cm" {
		r.Min, r.Max = r.Min/100, r.Max/100
	}
	return r, r.check()
}

func (r Range) check() error {
	switch {
	case !finite(r.Min+r.Max) || r.Min > r.Max || !r.Bins && r.Min == r.Max:
		return fmt.Errorf("%v does not run from a nearer place to a further one", r)
	case r.Bins && (r.Min != math.Trunc(r.Min) || r.Max != math.Trunc(r.Max)):
		return fmt.Errorf("%v is not in whole bins", r)
	}
	return nil
}

// String returns r as [ParseRange] reads it.
func (r Range) String() string {
	unit := "m"
	if r.Bins {
		unit = "bins"
	}
	return strconv.FormatFloat(r.Min, 'f', -1, 64) + "-" + strconv.FormatFloat(r.Max, 'f', -1, 64) + unit
}

// A Search is the bins of a signal's frames among which the chest is looked for.
type Search struct {
	First, Last int // indices in a frame, both included

	// Numbers has the number in the file of each of a frame's bins. It is nil
	// unless the frames hold only some of the file's bins, as a long capture's do.
	Numbers []int
}

// search returns those of a frame's bins that lie in r, or nil if r sets no
// limit. ranges is nil if they are not known.
func (r Range) search(bins int, ranges []float64) (*Search, error) {
	places := ranges
	switch {
	case r == Range{}:
		return nil, nil //nolint:nilnil // as in Signal.Search
	case bins < 2:
		return nil, needs("--range chooses among a radar's range bins, and this channel has none")
	case r.Bins:
		places = axis(0, 1, bins)
	case ranges == nil:
		return nil, needs("--range %v is in metres, and the file does not hold the ranges of its bins; "+
			"give it in bins, as in 0-%dbins, or place the bins with --bin-length", r, bins-1)
	}
	const rounding = 1e-6 // metres, since files hold ranges in single precision
	found := &Search{First: -1}
	for k, place := range places {
		if place >= r.Min-rounding && place <= r.Max+rounding {
			if found.Last = k; found.First < 0 {
				found.First = k
			}
		}
	}
	switch {
	case found.First >= 0:
		return found, nil
	case r.Bins:
		return nil, needs("--range %v holds no bin: the file has the bins 0 to %d", r, bins-1)
	}
	return nil, needs("--range %v holds no bin: the file's %d bins lie from %.3f to %.3f m", r, bins, ranges[0], ranges[bins-1])
}
