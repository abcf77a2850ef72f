package datasets

import (
	"context"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
)

const (
	trccbpOrigin = "https://github.com/bupt-uwb/TRCCBP"

	trccbpRate    = 20 // frames a second
	trccbpSeconds = 32
	trccbpBins    = 16
	trccbpCarrier = 7.29e9

	// The people whom `respbench fetch` gets, numbered from 1, are known to
	// have so many recordings of each kind.
	trccbpFetched, trccbpTakes = 16, 10
)

var trccbpSet = Set{
	Name:   TRCCBP,
	Credit: `"TRCCBP: Transformer Network for Radar-Based Contactless Continuous Blood Pressure Monitoring", Sensors 23(24):9680, 2023, doi:10.3390/s23249680`,
	Origin: trccbpOrigin,
	Limits: "The labels are the instructions that people were given, and no reference sensor checked them, so some are wrong. " +
		"People 5, 10 and 13 have poor signals.",
	Provenance: RealRadar,
	Labels:     []string{LabelBreathing, LabelHold},
	RangeBins:  true,
	Compared:   numbered("person%d", 1, 8, 1),
	Source:     trccbpSource{},
	Find:       finder(findTRCCBP).files,
}

// trccbpSource reads the UWB recordings of the TRCCBP study, as `respbench fetch`
// reduces them, of whichever people the folder holds. A recording has Frames of
// 16 range bins for 32 s and no channels, and its Kind is rest, apnea or sport.
type trccbpSource struct{}

func (trccbpSource) Load(ctx context.Context, dir string, _ uint64) (*Dataset, error) {
	return finder(findTRCCBP).load(ctx, dir, RealRadar, readTRCCBP)
}

// trccbpName matches a recording's name. Its groups are the start that a
// person's recordings share, the person, their number, and the kind.
var trccbpName = regexp.MustCompile(`^((person(\d+))/radar1_[^/]+)_(rest|apnea|sport)_uwb_\d+$`)

func findTRCCBP(dir string) ([]record, error) {
	files, err := glob(dir, "person*/radar1_*.npy")
	if err != nil {
		return nil, err
	}
	var names []string
	for _, file := range files {
		name := file[:len(file)-len(".npy")]
		m := trccbpName.FindStringSubmatch(name)
		if m == nil {
			continue
		}
		names = append(names, name)
		if person, err := strconv.Atoi(m[3]); err == nil && person <= trccbpFetched {
			for _, kind := range []string{"apnea", "rest", "sport"} {
				for take := range trccbpTakes {
					names = append(names, fmt.Sprintf("%s_%s_uwb_%02d", m[1], kind, take))
				}
			}
		}
	}
	slices.Sort(names)
	var records, people []record
	for _, name := range slices.Compact(names) {
		signals := []string{filepath.Join(dir, name+".npy")}
		records = append(records, record{name: name, signals: signals})
		people = append(people, record{name: filepath.Dir(name), signals: signals}) // a person is left out as a whole
	}
	return records, complete(TRCCBP, fetchIt(TRCCBP, trccbpOrigin), dir, people)
}

func readTRCCBP(dir, name string) (Recording, error) {
	m := trccbpName.FindStringSubmatch(name)
	r := Recording{Name: name, Subject: m[2], Kind: m[4], SampleRate: trccbpRate, Carrier: trccbpCarrier}
	path := filepath.Join(dir, name+".npy")
	a, err := readMatrix(path)
	if err != nil {
		return r, err
	}
	if a.Imag == nil || a.Shape[0] < trccbpSeconds*trccbpRate || a.Shape[1] != trccbpBins {
		return r, fmt.Errorf("%s: its array, of shape %v, is not %d frames of %d complex range bins; download it again",
			path, a.Shape, trccbpSeconds*trccbpRate, trccbpBins)
	}
	baseband := make([]complex128, len(a.Real))
	for i := range baseband {
		baseband[i] = complex(a.Real[i], a.Imag[i])
	}
	r.Frames = slices.Collect(slices.Chunk(baseband, trccbpBins))
	r.Spans = []Span{{0, trccbpSeconds, LabelBreathing}}
	if r.Kind == "apnea" {
		// People were told to hold their breath for 10 s, breathe for 10 s, and
		// hold it again. Their chests follow a second or two late. The first
		// hold has no span, since the set's windows do not draw on it.
		r.Spans = []Span{{11, 21, LabelBreathing}, {22, trccbpSeconds, LabelHold}}
	}
	return r, nil
}
