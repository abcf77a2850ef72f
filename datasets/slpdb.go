package datasets

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
)

// The labels of breathing in slpdb's epochs. An epoch has the first that fits.
// An event lies somewhere in its epoch, and need not fill it.
const (
	LabelUnscored    = "unscored"    // in a record that was never scored for apnea
	LabelBothApneas  = "both-apneas" // an obstructive and a central apnea
	LabelObstructive = "obstructive" // OA or X
	LabelCentral     = "central"     // CA or CAA
	LabelHypopnea    = "hypopnea"    // H or HA
	LabelDisturbed   = "disturbed"   // leg movement, arousal or movement time
	LabelAwake       = "awake"       // no event
	LabelCalm        = "calm"        // asleep, and no event of any kind
)

// StagePrefix starts the label of a span that gives a sleep stage. The rest is
// W (awake), 1 to 4, R (REM) or MT (movement time).
const StagePrefix = "stage "

const slpdbEpoch = 30 // seconds

var slpdb = physioNet{SLPDB, "slp*.hea", ".st", []belt{
	{ChannelAbdomen, []string{"Resp (abdominal)", "Resp (abdomen)"}},
}}

var slpdbStages = []string{"W", "1", "2", "3", "4", "R", "MT"}

var slpdbSet = Set{
	Name:   SLPDB,
	Credit: "Ichimaru and Moody, Psychiatry Clin. Neurosci. 53:175, 1999; PhysioNet",
	Origin: slpdb.origin(),
	Limits: "The belts are real, but the radar is simulated, and only five people have both a belt and scored apneas. " +
		"A label covers 30 s, and does not say where in them an event lies.",
	Provenance: RealMotion,
	Labels:     slpdbLabels(),
	Source:     slpdbSource{},
	Find:       finder(slpdb.find).files,
}

func slpdbLabels() []string {
	labels := []string{LabelUnscored, LabelBothApneas, LabelObstructive, LabelCentral, LabelHypopnea, LabelDisturbed, LabelAwake, LabelCalm}
	for _, stage := range slpdbStages {
		labels = append(labels, StagePrefix+stage)
	}
	return labels
}

type slpdbSource struct{}

func (slpdbSource) Load(ctx context.Context, dir string, _ uint64) (*Dataset, error) {
	return finder(slpdb.find).load(ctx, dir, RealMotion, readSLPDB)
}

// LoadSLPDB reads the records of the MIT-BIH Polysomnographic Database in dir
// that have an abdominal belt: slp37, 41, 45, 59, 60, 61 and 66, each a .hea, a
// .dat and a .st file. A recording has [ChannelAbdomen] at its header's rate,
// which is 250 Hz as published, with NaN for invalid samples. Records that
// differ only in a last letter, such as slp01a and slp01b, are one subject.
//
// Each scored epoch of 30 s has two spans: first its breathing, such as
// [LabelObstructive], [LabelCentral] or [LabelCalm], then its sleep stage (see
// [StagePrefix]). The breathing of slp41 and slp45 is all [LabelUnscored].
func LoadSLPDB(dir string) (*Dataset, error) { return slpdbSource{}.Load(context.Background(), dir, 0) }

func readSLPDB(dir, name string) (Recording, error) {
	r, notes, err := slpdb.read(dir, name)
	if err != nil {
		return r, err
	}
	r.Subject = strings.TrimRight(name, "abx")
	if r.Spans, err = slpdbSpans(name, notes, r.Duration()); err != nil {
		return r, fmt.Errorf("%s: %w", slpdb.labelPath(dir, name), err)
	}
	return r, nil
}

func slpdbSpans(name string, notes []note, duration float64) ([]Span, error) {
	var spans []Span
	for _, n := range notes {
		words := strings.Fields(n.text)
		if len(words) > 0 && words[0] == "M" { // not in the database's key; taken as short for MT
			words[0] = "MT"
		}
		if len(words) == 0 || !slices.Contains(slpdbStages, words[0]) {
			return nil, fmt.Errorf("the label at %g s, %q, does not start with a sleep stage", n.time, n.text)
		}
		label := slpdbBreathing(words[0], words[1:])
		if name == "slp41" || name == "slp45" {
			label = LabelUnscored
		}
		start := math.Round(n.time) // the first epoch's label stands one sample late
		end := min(start+slpdbEpoch, duration)
		spans = append(spans, Span{start, end, label}, Span{start, end, StagePrefix + words[0]})
	}
	return spans, nil
}

func slpdbBreathing(stage string, events []string) string {
	has := func(a, b string) bool { return slices.Contains(events, a) || slices.Contains(events, b) }
	switch obstructive, central := has("OA", "X"), has("CA", "CAA"); {
	case obstructive && central:
		return LabelBothApneas
	case obstructive:
		return LabelObstructive
	case central:
		return LabelCentral
	case has("H", "HA"):
		return LabelHypopnea
	case len(events) > 0 || stage == "MT":
		return LabelDisturbed
	case stage == "W":
		return LabelAwake
	}
	return LabelCalm
}
