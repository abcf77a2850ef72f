package patterns

import (
	"slices"

	"github.com/respbench/respbench/datasets"
)

// The classes. The three that are rates come first, as real data has only those.
const (
	eupnea = iota
	bradypnea
	tachypnea
	apnea
	motion

	rateClasses = tachypnea + 1
	noClass     = -1
)

var classNames = []string{"eupnea", "bradypnea", "tachypnea", "apnea", "motion"}

// rateClass applies the paper's Table 1 to a rate in breaths a minute. The
// table gives each border to both its classes; here they belong to eupnea.
func rateClass(perMinute float64) int {
	switch {
	case perMinute < 12:
		return bradypnea
	case perMinute > 20:
		return tachypnea
	}
	return eupnea
}

// measuredClass returns the class of the rate that r's breath marks give for s,
// or noClass where they cannot tell.
func measuredClass(r datasets.Recording, s datasets.Span) int {
	perMinute, ok := r.BreathRate(s)
	if !ok {
		return noClass
	}
	return rateClass(perMinute)
}

// askedClass returns the class that the person was asked for throughout s, or noClass.
func askedClass(r datasets.Recording, s datasets.Span) int {
	for _, asked := range r.Spans {
		if asked.Start <= s.Start && s.End <= asked.End {
			return slices.Index(classNames, asked.Label)
		}
	}
	return noClass
}

// label returns the class of s, or noClass if s is not to be used.
//
// The paper's volunteers were asked for a pattern, and their signals were
// classed by the rate that was measured. So a rate that was asked for counts
// only where the breath marks confirm it, unless trustScript is set. A recording
// without a script is labelled by its marks alone.
func label(r datasets.Recording, s datasets.Span, trustScript bool) int {
	if len(r.Spans) == 0 {
		return measuredClass(r, s)
	}
	class := askedClass(r, s)
	if class < rateClasses && !trustScript && class != measuredClass(r, s) {
		return noClass
	}
	return class
}
