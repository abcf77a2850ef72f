package patterns

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/seed"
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

const (
	paperSeconds = 10 // a window of 250 frames
	paperPeople  = 10
	hop          = 0.5 // seconds from a window to the next
)

// takes cuts windows as the paper does, in takes: runs of windows, one hop apart, that all have one class.
type takes struct {
	Takes   int // of each class from each recording, or as many as it has
	PerTake int // windows

	PerClass    int  // if positive, the most windows of a class that are kept, drawn at random
	TrustScript bool // see label
}

// Cut implements [task.Cutter]. The classes are the first few of classNames.
func (c takes) Cut(d *datasets.Dataset, classes []string, seconds float64, master uint64) (items []datasets.Window, _ error) {
	for i, r := range d.Recordings {
		labels := c.labels(r, seconds)
		for _, k := range c.choose(labels, len(classes), seed.Rand(master, r.Name)) {
			s := around(k, seconds)
			items = append(items, datasets.Window{Recording: i, Start: s.Start, End: s.End, Class: labels[k]})
		}
	}
	if class, lacking := task.Lacking(items, classes); lacking {
		return nil, fmt.Errorf("no recording holds %g s of unbroken %s", seconds+hop*float64(c.PerTake-1), class)
	}
	if c.PerClass > 0 {
		items = task.Balance(items, classes, c.PerClass, seed.Rand(master, "subset"))
	}
	return items, nil
}

// Portable implements [task.PortableCutter]. It draws as many windows of a class as
// the paper's people gave, one by one and not in takes.
func (c takes) Portable() (task.Sliding, bool) {
	return task.Sliding{Hop: hop, Balanced: true, PerClass: cmp.Or(c.PerClass, paperPeople*c.Takes*c.PerTake)}, c.PerTake > 1 && !c.TrustScript
}

// around returns the span of the given length whose centre is k hops into a recording.
func around(k int, seconds float64) datasets.Span {
	start := float64(k)*hop - seconds/2
	return datasets.Span{Start: start, End: start + seconds}
}

// labels returns the class of the window around each hop. One that is shorter
// than the paper's may hold no whole breath, so it takes the class of the paper's.
func (c takes) labels(r datasets.Recording, seconds float64) []int {
	classes := make([]int, int(r.Duration()/hop))
	for k := range classes {
		classes[k] = noClass
		if s := around(k, max(seconds, paperSeconds)); s.Start >= 0 && s.End <= r.Duration() {
			classes[k] = label(r, s, c.TrustScript)
		}
	}
	return classes
}

// choose draws the takes, which share no window, and returns their windows'
// places in order. It tries places in an order that no setting changes, so that
// variants get the same takes where their labels allow.
func (c takes) choose(labels []int, classes int, rng *rand.Rand) []int {
	free, taken := slices.Clone(labels), make([]int, classes)
	var chosen []int
	for _, first := range rng.Perm(len(free)) {
		class, end := free[first], first+c.PerTake
		if class == noClass || class >= classes || taken[class] == c.Takes || end > len(free) ||
			slices.ContainsFunc(free[first:end], func(other int) bool { return other != class }) {
			continue
		}
		taken[class]++
		for k := first; k < end; k++ {
			chosen, free[k] = append(chosen, k), noClass
		}
	}
	slices.Sort(chosen)
	return chosen
}
