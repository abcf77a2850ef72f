package experiments

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/models"
)

// A Table is a set of rows that answer one question.
type Table struct {
	Name    string // such as "accuracy", "fraction" or "ablation"
	Title   string
	Reduced string // how this falls short of the paper's sizes, if it does
	Rows    []Row
	Search  *Search // finds the rows, in place of Rows
	Claims  []Claim // about other tables' rows, in place of Rows; see [ClaimsTable]

	// Metrics are those shown; the default is accuracy and balanced accuracy.
	// Unless they are only Confusion, those two and macro F1 are recorded too.
	Metrics []Metric

	// Paper replaces the experiment's split for this table.
	Paper Split

	// Subject replaces the subject protocol's folds for this table.
	Subject Split

	// OneSplit makes the subject protocol hold out three subjects in ten once,
	// in place of five folds.
	OneSplit bool

	// Narrow keeps the table to simulated data and the subject protocol, unless
	// it is asked for by name together with other data or the other protocol.
	Narrow bool

	// SubjectOnly keeps the table to the subject protocol, on all data.
	SubjectOnly bool

	// Pictures shows the rows' pictures with this table.
	Pictures bool
}

// A Row is one method on one input. Rows of equal names and settings share
// their cells, also between tables.
type Row struct {
	Model   string // in lower case, as in the paper: "cnn", "svm"
	Variant string // tells the model's rows apart: no spaces, slashes or equals signs
	Repeat  int    // gives an otherwise equal row a seed of its own

	Source   datasets.Source // in a [Study], nil stands for the data that is being run
	Features datasets.Features
	New      func() models.Model // returns an unfitted model

	Validate    bool        // give the model a validation set
	Timed       bool        // also measure the time to predict a window
	Fraction    float64     // share of the training side to use; 0 is all
	Illustrator Illustrator // draws pictures of the first fold's model

	// FixedClasses marks a rule that holds for the paper's classes alone.
	FixedClasses bool

	// From makes the row from the predictions of other rows, in place of a
	// model of its own. They are pooled, so that its accuracy is their mean,
	// unless Vote is set.
	From []Row
	Vote bool // each of From, which must share their windows, casts one vote on each

	// Only, if set, scores just the test windows of recordings of this kind.
	Only string

	// Smooth averages each window's probabilities with those of the recording's
	// windows that ended up to this many seconds before it.
	Smooth float64

	// Findings are numbers that a search found, in place of any predictions.
	Findings []Finding

	// Published holds the paper's figures, shares as 0–1, by the metric's name.
	Published map[Metric]float64

	Facts
}

// Facts place a row on the axes of plots and rankings, so that no name has to be parsed.
type Facts struct {
	WindowLength float64 `json:"window_length,omitempty"` // in seconds, on a leaderboard
	Levels       []Level `json:"levels,omitempty"`        // in a robustness table
	Series       string  `json:"series,omitempty"`        // is shared by rows that differ only in their fraction
}

// As returns a row that shows this one's predictions under another variant. It
// trains nothing of its own, so the two share their cells.
func (row Row) As(variant string) Row {
	return Row{Model: row.Model, Variant: variant, From: row.members(), Facts: row.Facts}
}

// Fractions returns the row at each share of the training set. A variant is the
// prefix followed by the share.
func (row Row) Fractions(prefix string, shares ...float64) []Row {
	rows := make([]Row, len(shares))
	for i, share := range shares {
		part := &rows[i]
		*part = row
		part.Variant, part.Series, part.Published = fmt.Sprint(prefix, share), row.Variant, nil
		if part.From = slices.Clone(row.From); row.From == nil {
			part.Fraction = share
		}
		for k := range part.From {
			part.From[k].Variant, part.From[k].Fraction = part.Variant, share
		}
	}
	return rows
}

// members returns the rows whose cells make up row.
func (row Row) members() []Row {
	if row.From != nil {
		return row.From
	}
	return []Row{row}
}

// share returns the share of the training side that a row uses, or 0 if its members differ in that.
func (row Row) share() float64 {
	if len(row.From) == 0 {
		return cmp.Or(row.Fraction, 1)
	}
	share := row.From[0].share()
	if slices.ContainsFunc(row.From, func(member Row) bool { return member.share() != share }) {
		return 0
	}
	return share
}

// mapRows returns the table with its rows changed, also those that a search tries and finds.
func (t Table) mapRows(change func([]Row) []Row) Table {
	if s := t.Search; s != nil {
		t.Search = &Search{Model: s.Model, Run: func(seed uint64, try func([]Row) ([]float64, error)) ([]Row, error) {
			rows, err := s.Run(seed, func(rows []Row) ([]float64, error) { return try(change(rows)) })
			return change(rows), err
		}}
	}
	t.Rows = change(t.Rows)
	return t
}

// trained returns the table's rows that have models; of a search, its first stage.
func (t Table) trained() (rows []Row) {
	if t.Search != nil {
		_, _ = t.Search.Run(0, func(stage []Row) ([]float64, error) { // planning meets any other error again
			rows = stage
			return nil, errPending
		})
	}
	for _, row := range t.Rows {
		if row.Findings == nil {
			rows = append(rows, row.members()...)
		}
	}
	return rows
}

// A Finding is a number that is no score, such as the best size of a kernel.
type Finding struct {
	Metric Metric  `json:"metric"`
	Value  float64 `json:"value"`
	N      int     `json:"n"` // the count behind it
}

// A Search chooses its rows by their results, in stages. It runs on one split.
type Search struct {
	Model string

	// Run returns the table's rows. try returns each row's accuracy on the
	// validation side, which under the subject protocol holds no test subject.
	// Run must return try's error at once, and must depend only on seed and
	// the accuracies: it is run again from its start as cells come in.
	Run func(seed uint64, try func([]Row) ([]float64, error)) ([]Row, error)
}
