package manifest

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"github.com/respbench/respbench/datasets"
)

// A Set is a manifest's recordings, read and checked. The order of the rows does
// not show in it.
type Set struct {
	Classes    []string            // sorted
	Provenance datasets.Provenance // the least real of the rows'
	Sensor     Sensor
	Digest     string   // of all that was read
	Warnings   []string // each names its row
	Copies     int      // rows that hold the same samples as a row of another subject

	manifest *Manifest
	takes    []*take
}

// A take is all that one channel of one file holds of one subject.
type take struct {
	*signal
	rows         []Row   // in order of time, with their ends settled
	subjectDepth float64 // of the subject's deepest recording
}

// slack is how far, in seconds, a row may end after its file, as a rounded time does.
const slack = 1

// Load reads each file once, and follows the chest in it. Its error is that of
// the first row at fault.
func (m *Manifest) Load(ctx context.Context) (*Set, error) {
	s := &Set{Classes: m.classes(), Warnings: slices.Clone(m.warnings), manifest: m}
	signals, takes := map[origin]*signal{}, map[origin]map[string]*take{}
	for _, row := range m.Rows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		from := m.origin(row)
		if signals[from] == nil {
			x, warnings, err := from.read()
			if err != nil {
				return nil, m.fault(row, err)
			}
			for _, w := range warnings {
				s.warn(row, "%s", w)
			}
			signals[from], takes[from] = x, map[string]*take{}
		}
		x := signals[from]
		if row.Start >= x.seconds || row.End > x.seconds+slack && !math.IsInf(row.End, 1) {
			return nil, m.fault(row, fmt.Errorf("its start and end reach outside the file, which lasts %.6g s", x.seconds))
		}
		row.End = min(row.End, x.seconds)
		s.warnOfOverlap(row, takes[from])
		t := takes[from][row.Subject]
		if t == nil {
			t = &take{signal: x}
			takes[from][row.Subject], s.takes = t, append(s.takes, t)
		}
		t.rows = append(t.rows, row)
	}
	for _, t := range s.takes {
		slices.SortFunc(t.rows, compareRows)
	}
	slices.SortFunc(s.takes, func(a, b *take) int {
		return cmp.Or(cmp.Compare(a.rows[0].Subject, b.rows[0].Subject), compareRows(a.rows[0], b.rows[0]))
	})
	s.warnOfCopies()
	s.settleProvenance()
	s.settleDepths()
	return s, s.settleDigest()
}

func compareRows(a, b Row) int {
	return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Channel, b.Channel), cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End), cmp.Compare(a.Label, b.Label),
		cmp.Compare(a.Range.String(), b.Range.String()))
}

func (s *Set) warn(row Row, format string, args ...any) {
	s.Warnings = append(s.Warnings, s.manifest.fault(row, fmt.Errorf(format, args...)).Error())
}

func (s *Set) warnOfOverlap(row Row, sameFile map[string]*take) {
	first := row.Number
	for _, t := range sameFile {
		for _, other := range t.rows {
			if other.Start < row.End && row.Start < other.End {
				first = min(first, other.Number)
			}
		}
	}
	if first != row.Number {
		s.warn(row, "it overlaps row %d, so the same samples count twice, and may be both trained and tested on", first)
	}
}

// warnOfCopies names the rows of other files that hold the same samples under
// different subjects, whatever the files' formats. A split by subject cannot keep those apart.
func (s *Set) warnOfCopies() {
	const shortest = 16 // samples; fewer may agree by chance
	first := map[[sha256.Size]byte]*take{}
	for _, t := range slices.SortedFunc(slices.Values(s.takes), func(a, b *take) int { return a.rows[0].Number - b.rows[0].Number }) {
		if len(t.phase) < shortest || t.depth == 0 {
			continue
		}
		samples, _ := binary.Append(nil, binary.LittleEndian, t.phase) // floats always have a size
		key := sha256.Sum256(samples)
		original := cmp.Or(first[key], t)
		if first[key] = original; original.signal == t.signal || original.rows[0].Subject == t.rows[0].Subject {
			continue // rows of one file are checked for overlap
		}
		for _, row := range t.rows {
			if i := slices.IndexFunc(original.rows, func(o Row) bool { return o.Start < row.End && row.Start < o.End }); i >= 0 {
				s.warn(row, "it holds the same samples as row %d, under another subject, so they may be both trained and tested on", original.rows[i].Number)
				s.Copies++
			}
		}
	}
}

// provenances run from the least real to the most.
var provenances = []datasets.Provenance{datasets.Simulated, datasets.RealMotion, datasets.RealRadar}

// settleProvenance decides, too, whether the recordings are taken as a radar's.
// Unless all are, all go through the ideal radar, so that no model can tell them
// apart by their sensor.
func (s *Set) settleProvenance() {
	s.Provenance, s.Sensor.Radar = datasets.RealRadar, true
	radars := 0
	for _, t := range s.takes {
		radar := t.i != nil
		for _, row := range t.rows {
			if row.Provenance == "" && t.i == nil {
				row.Provenance = datasets.RealMotion
			}
			if row.Provenance != "" && slices.Index(provenances, row.Provenance) < slices.Index(provenances, s.Provenance) {
				s.Provenance = row.Provenance
			}
			radar = radar || row.Provenance == datasets.RealRadar
		}
		if radar {
			radars++
		}
		s.Sensor.Radar, s.Sensor.Traces = s.Sensor.Radar && radar, s.Sensor.Traces || t.i == nil
	}
	if radars > 0 && !s.Sensor.Radar {
		s.Warnings = append(s.Warnings, fmt.Sprintf("%s: only %d of its %d recordings are a radar's, so the motion in all of them goes through the simulated radar",
			s.manifest.Path, radars, len(s.takes)))
	}
}

func (s *Set) settleDepths() {
	deepest := map[string]float64{}
	for _, t := range s.takes {
		deepest[t.rows[0].Subject] = max(deepest[t.rows[0].Subject], t.depth)
	}
	s.Sensor.SubjectDepth, s.Sensor.RecordingDepth = math.MaxFloat64, math.MaxFloat64
	for _, t := range s.takes {
		t.subjectDepth = deepest[t.rows[0].Subject]
		s.Sensor.SubjectDepth, s.Sensor.RecordingDepth = min(s.Sensor.SubjectDepth, t.subjectDepth), min(s.Sensor.RecordingDepth, t.depth)
	}
}

func (s *Set) settleDigest() error {
	h := sha256.New()
	fmt.Fprintf(h, "%#v %v\n", s.Dataset(), s.Sensor)
	for _, t := range s.takes {
		fmt.Fprintln(h, t.rate, t.seconds, t.gaps)
		for _, x := range [][]float64{t.phase, t.i, t.q} {
			if err := binary.Write(h, binary.LittleEndian, x); err != nil {
				return err
			}
		}
	}
	s.Digest = fmt.Sprintf("%x", h.Sum(nil))
	return nil
}

// Dataset returns the recordings' names, subjects and spans, without samples. A
// recording with one label has that as its kind, so that splits spread the classes.
func (s *Set) Dataset() *datasets.Dataset {
	d := &datasets.Dataset{Provenance: s.Provenance}
	seen := map[string]int{}
	for _, t := range s.takes {
		first := t.rows[0]
		r := datasets.Recording{Name: first.File, Subject: first.Subject, Kind: "all " + first.Label}
		if seen[first.File]++; seen[first.File] > 1 {
			r.Name += fmt.Sprintf(" (%d)", seen[first.File])
		}
		for _, row := range t.rows {
			if r.Spans = append(r.Spans, datasets.Span{Start: row.Start, End: row.End, Label: row.Label}); row.Label != first.Label {
				r.Kind = ""
			}
		}
		d.Recordings = append(d.Recordings, r)
	}
	return d
}
