package datasets

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets/wfdb"
)

// A physioNet says what to read of a database of WFDB records.
type physioNet struct {
	set       string
	headers   string // pattern
	annotator string // extension of the label files
	belts     []belt
}

// A belt is a channel, and the names that its signal goes by in headers.
type belt struct {
	channel string
	names   []string
}

// A note is an annotation at a time in seconds.
type note struct {
	time         float64
	symbol, text string
}

// signals returns the index of each belt's signal, or nil if one is lacking.
func (p physioNet) signals(h *wfdb.Header) []int {
	var indices []int
	for _, b := range p.belts {
		i := slices.IndexFunc(h.Signals, func(s wfdb.Signal) bool { return slices.Contains(b.names, s.Name) })
		if i < 0 {
			return nil
		}
		indices = append(indices, i)
	}
	return indices
}

// find lists the records in dir that have all the belts.
func (p physioNet) find(dir string) ([]record, error) {
	files, err := glob(dir, p.headers)
	if err != nil {
		return nil, err
	}
	var records []record
	for _, file := range files {
		h, err := wfdb.ReadHeader(filepath.Join(dir, file))
		if err != nil {
			return nil, err
		}
		name := strings.TrimSuffix(file, ".hea")
		r := record{name: name, others: []string{filepath.Join(dir, file), p.labelPath(dir, name)}}
		for _, i := range p.signals(h) {
			r.signals = append(r.signals, h.SignalPath(i))
		}
		if r.signals != nil {
			records = append(records, r)
		}
	}
	return records, complete(p.set, fetchIt(p.set, p.origin()), dir, records)
}

func (p physioNet) origin() string { return "https://physionet.org/content/" + p.set + "/" }

func (p physioNet) labelPath(dir, name string) string {
	return filepath.Join(dir, name+p.annotator)
}

// read returns a record's belts, and its annotations, which all lie within them.
func (p physioNet) read(dir, name string) (Recording, []note, error) {
	r := Recording{Name: name, Subject: name}
	path := filepath.Join(dir, name+".hea")
	h, err := wfdb.ReadHeader(path)
	if err != nil {
		return r, nil, err
	}
	for b, i := range p.signals(h) {
		t, err := h.Read(i)
		if err == nil {
			err = undamaged(t.Warnings)
		}
		if err != nil {
			return r, nil, err
		}
		if b > 0 && (t.SampleRate != r.SampleRate || len(t.Samples) != len(r.Channels[0].Samples)) {
			return r, nil, fmt.Errorf("%s: its belts differ in rate or length", path)
		}
		r.SampleRate = t.SampleRate
		r.Channels = append(r.Channels, Channel{p.belts[b].channel, t.Samples})
	}
	notes, err := readNotes(p.labelPath(dir, name), h.FrameRate, r.Duration())
	return r, notes, err
}

func readNotes(path string, frameRate, duration float64) ([]note, error) {
	a, err := wfdb.ReadAnnotations(path)
	if err == nil {
		err = undamaged(a.Warnings)
	}
	if err != nil {
		return nil, err
	}
	if a.Rate == 0 {
		a.Rate = frameRate
	}
	var notes []note
	previous := 0.0
	for i, item := range a.List {
		t := float64(item.Time) / a.Rate
		if t < previous || t >= duration {
			return nil, fmt.Errorf("%s: label %d, at %g s, is out of order or outside the record's %g s", path, i+1, t, duration)
		}
		notes, previous = append(notes, note{t, item.Symbol, item.Note}), t
	}
	return notes, nil
}
