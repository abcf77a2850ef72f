package datasets

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
)

const (
	parralejoOrigin   = "https://github.com/sheepmeat/test"
	parralejoPhase    = "mmwave_canonical_real_v1.npy"
	parralejoManifest = "full_window_manifest.jsonl"

	parralejoRate    = 10
	parralejoSeconds = 30 // of each row of the array
	parralejoCarrier = 60.25e9
	// Breathing is trusted until this many seconds before a hold's mark.
	parralejoMargin = 2
)

var parralejoSet = Set{
	Name:   Parralejo,
	Credit: "Parralejo, Paredes, Álvarez and Vicario, doi:10.5281/zenodo.18599983, CC BY 4.0",
	Origin: parralejoOrigin,
	Limits: "The phase is a third party's extraction from the study's radar data, and has not been compared with the original. " +
		"Many traces have slips of unwrapping, and most holds are cut off by the recording's end.",
	Provenance: RealRadar,
	Labels:     []string{LabelBreathing, LabelHold},
	Compared:   numbered("p%03d", 1, 109, 2),
	Source:     parralejoSource{},
	Find:       finder(findParralejo).files,
}

// parralejoSource reads a third party's extraction of the chest's phase from the
// 60 GHz recordings of Parralejo et al. An array holds rows of 30 s, and a manifest
// gives each row's recording and the study's own marks of breath holds. A recording
// has [ChannelPhase], and a Kind such as lying-rest or sitting-post_exercise.
//
// The manifest's rates and classes are the third party's, and often wrong. They are not read.
type parralejoSource struct{}

func (parralejoSource) Load(ctx context.Context, dir string, _ uint64) (*Dataset, error) {
	if _, err := findParralejo(dir); err != nil {
		return nil, err
	}
	path := filepath.Join(dir, parralejoPhase)
	a, err := readMatrix(path)
	if err != nil {
		return nil, err
	}
	if a.Imag != nil || a.Shape[1] != parralejoSeconds*parralejoRate {
		return nil, fmt.Errorf("%s: its array, of shape %v, is not rows of %d real numbers; download it again", path, a.Shape, parralejoSeconds*parralejoRate)
	}
	path = filepath.Join(dir, parralejoManifest)
	manifest, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	recordings, err := parralejoRecordings(manifest, slices.Collect(slices.Chunk(a.Real, a.Shape[1])))
	if err != nil {
		return nil, fmt.Errorf("%s: %w; download it again", path, err)
	}
	return &Dataset{Provenance: RealRadar, Recordings: recordings}, ctx.Err()
}

func findParralejo(dir string) ([]record, error) {
	var records []record
	files := []string{filepath.Join(dir, parralejoPhase), filepath.Join(dir, parralejoManifest)}
	for _, name := range []string{parralejoPhase, parralejoManifest} {
		found, err := glob(dir, name)
		if err != nil {
			return nil, err
		}
		if len(found) > 0 {
			records = append(records, record{Parralejo, []string{filepath.Join(dir, name)}, files})
		}
	}
	return records, complete(Parralejo, fetchIt(Parralejo, parralejoOrigin), dir, records)
}

// A parralejoLine is what is read of one line of the manifest.
type parralejoLine struct {
	Recording string          `json:"recording_id"`
	Row       *int            `json:"canonical_sample_index"` // of the array
	Position  int             `json:"window_index"`           // among the recording's rows
	Marks     []parralejoMark `json:"annotation_events_overlapping"`
}

// A parralejoMark is a breath hold, in seconds from the recording's start.
type parralejoMark struct {
	Start float64 `json:"event_start_seconds"`
	End   float64 `json:"event_end_seconds"`
}

// parralejoName matches the end of a recording_id. Its groups are the person, the kind and the activity.
var parralejoName = regexp.MustCompile(`\b(p\d+)-((?:lying|sitting)-(rest|post_exercise))$`)

// parralejoRecordings joins the array's rows into recordings, in the order of their names.
func parralejoRecordings(manifest []byte, rows [][]float64) ([]Recording, error) {
	byName, used := map[string][]parralejoLine{}, make([]bool, len(rows))
	for i, text := range bytes.Split(manifest, []byte("\n")) {
		if len(bytes.TrimSpace(text)) == 0 {
			continue
		}
		var line parralejoLine
		if err := json.Unmarshal(text, &line); err != nil {
			return nil, fmt.Errorf("line %d: %w", i+1, err)
		}
		name := parralejoName.FindString(line.Recording)
		switch {
		case name == "":
			return nil, fmt.Errorf("line %d: the recording_id %q does not end like p001-lying-rest", i+1, line.Recording)
		case line.Row == nil || *line.Row < 0 || *line.Row >= len(rows) || used[*line.Row]:
			return nil, fmt.Errorf("line %d has no row of its own among the %d of %s", i+1, len(rows), parralejoPhase)
		case slices.ContainsFunc(line.Marks, func(m parralejoMark) bool { return m.Start < 0 || m.End <= m.Start }):
			return nil, fmt.Errorf("line %d marks a hold that starts before 0 s, or does not end after it starts", i+1)
		}
		byName[name], used[*line.Row] = append(byName[name], line), true
	}
	if len(byName) == 0 {
		return nil, errors.New("it lists no recordings")
	}
	var recordings []Recording
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		r, err := parralejoRecording(name, byName[name], rows)
		if err != nil {
			return nil, err
		}
		recordings = append(recordings, r)
	}
	return recordings, nil
}

// parralejoRecording joins one recording's rows. They were cut from one unwrapped
// trace, so the phase runs on from each to the next.
func parralejoRecording(name string, lines []parralejoLine, rows [][]float64) (Recording, error) {
	m := parralejoName.FindStringSubmatch(name)
	r := Recording{Name: name, Subject: m[1], Kind: m[2], SampleRate: parralejoRate, Carrier: parralejoCarrier}
	slices.SortFunc(lines, func(a, b parralejoLine) int { return cmp.Compare(a.Position, b.Position) })
	var phase []float64
	var marks []parralejoMark
	for i, line := range lines {
		if line.Position != i {
			return r, fmt.Errorf("%s does not have exactly one line with window_index %d", name, i)
		}
		phase, marks = append(phase, rows[*line.Row]...), append(marks, line.Marks...)
	}
	r.Channels = []Channel{{ChannelPhase, phase}}
	r.Spans = parralejoSpans(marks, r.Duration())
	// A recording at rest was meant to have a hold, so one without a mark is not known to be breathing.
	if len(marks) == 0 && m[3] == "post_exercise" {
		r.Spans = []Span{{0, parralejoSeconds, LabelBreathing}}
	}
	return r, nil
}

// parralejoSpans returns each marked hold, to the nearest sample, and the breathing that leads up to it.
func parralejoSpans(marks []parralejoMark, duration float64) []Span {
	slices.SortFunc(marks, func(a, b parralejoMark) int { return cmp.Compare(a.Start, b.Start) })
	nearest := func(t float64) float64 { return min(math.Round(t*parralejoRate)/parralejoRate, duration) }
	var spans []Span
	free := 0.0 // when the last hold ended
	for _, mark := range marks {
		// A mark that reaches into a second row is listed twice, and is empty the second time.
		breathing := Span{free, nearest(mark.Start - parralejoMargin), LabelBreathing}
		hold := Span{max(free, nearest(mark.Start)), nearest(mark.End), LabelHold}
		for _, s := range []Span{breathing, hold} {
			if s.End > s.Start {
				spans = append(spans, s)
			}
		}
		free = max(free, hold.End)
	}
	return spans
}
