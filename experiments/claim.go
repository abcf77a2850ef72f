package experiments

import (
	"fmt"
	"slices"
)

// Claims names the table that tests a paper's claims.
const Claims = "claims"

// The families of claims. Each is corrected for its own size, on each data set.
const (
	Headline = "headline" // those that rest on the accuracy table
	Detail   = "detail"   // all others
)

// EarlyAccuracy is the metric of a claim about the speed of learning: the mean
// validation accuracy over the checks in the first quarter of the shortest
// training. Its unit of statistics is a fold's validation subjects together.
const EarlyAccuracy Metric = "early_accuracy"

// A Claim is a statement of a paper, as inequalities between the rows of one
// table under the subject protocol. It holds if all its parts do.
type Claim struct {
	Name   string `json:"name"`   // as a row's variant: no spaces, slashes or equals signs
	Text   string `json:"text"`   // a short sentence, with any margin
	Source string `json:"source"` // where the paper says so
	Table  string `json:"table"`  // which has the rows; not a search
	Metric Metric `json:"metric"` // of one figure, or EarlyAccuracy
	Parts  []Part `json:"parts"`

	// Untestable, if set, says why this data cannot decide the claim. It is then
	// measured, but gets no test and is in no family.
	Untestable string `json:"untestable,omitempty"`
}

// A Side is the mean figure of some rows, or else a level.
type Side struct {
	Name  string   `json:"name"`
	Rows  []string `json:"rows,omitempty"` // each a model and any variant, parted by a space
	Level float64  `json:"level,omitempty"`
}

// Mean is the side of the given rows, or of the one row called name if none is given.
func Mean(name string, rows ...string) Side {
	if rows == nil {
		rows = []string{name}
	}
	return Side{Name: name, Rows: rows}
}

// A Part says that its effect, A − B, lies above Bound, or below it if Below is set.
type Part struct {
	A     Side    `json:"a"`
	B     Side    `json:"b"`
	Bound float64 `json:"bound"`
	Below bool    `json:"below,omitempty"`
}

// Beats says that each side of a chain is better than the next by more than margin.
func Beats(margin float64, chain ...Side) (parts []Part) {
	for i := 1; i < len(chain); i++ {
		parts = append(parts, Part{A: chain[i-1], B: chain[i], Bound: margin})
	}
	return parts
}

// NoWorse says that a falls short of b by less than margin.
func NoWorse(margin float64, a, b Side) []Part { return Beats(-margin, a, b) }

// AtLeast says that a passes a level.
func AtLeast(level float64, a Side) []Part {
	return Beats(0, a, Side{Name: fmt.Sprintf("%.4g%%", 100*level), Level: level})
}

// About says that a lies within margin of a level, on either side.
func About(level, margin float64, a Side) []Part {
	parts := slices.Repeat(AtLeast(level, a), 2)
	parts[0].Bound, parts[1].Bound, parts[1].Below = -margin, margin, true
	return parts
}

// ClaimsTable returns the table that tests the claims. It has no rows of its own.
func ClaimsTable(claims ...Claim) Table {
	return Table{Name: Claims, Title: "the paper's claims, tested over subjects", Claims: claims}
}

// Family returns Headline or Detail. It is empty for a claim that is not testable.
func (c Claim) Family() string {
	switch {
	case c.Untestable != "":
		return ""
	case c.Table == AccuracyTable:
		return Headline
	}
	return Detail
}

// rows names the rows that the claim rests on, each once. The first is the one that it is about.
func (c Claim) rows() (names []string) {
	for _, p := range c.Parts {
		for _, name := range slices.Concat(p.A.Rows, p.B.Rows) {
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}
