package datasets

import (
	"context"
	"fmt"
	"path"
	"path/filepath"
	"slices"

	"github.com/respbench/respbench/datasets/mat"
)

const (
	marshRate = 250 // not stated by the data set; inferred from its paced breathing
	// Marks closer than this many seconds are one breath, marked twice. Doubled
	// marks are at most 0.01 s apart, and true breaths over 1 s.
	marshDoubled = 0.5
)

const marshOrigin = "the MARSH data set published with Pirhonen and Vehkaoja's paper " +
	`"Fusion enhancement for tracking of respiratory rate through intrinsic mode functions in photoplethysmography"`

var marshSet = Set{
	Name:   Marsh,
	Credit: "Pirhonen and Vehkaoja, Biomed. Signal Process. Control, 2020",
	Origin: marshOrigin,
	Limits: "The breathing is real and mostly paced, but the radar is simulated. " +
		"The files do not state their sample rate; 250 Hz is inferred from the pacing.",
	Provenance:  RealMotion,
	BreathMarks: true,
	Compared:    MarshCompared(),
	Source:      marshSource{},
	Find:        finder(findMarsh).files,
}

type marshSource struct{}

func (marshSource) Load(ctx context.Context, dir string, _ uint64) (*Dataset, error) {
	return finder(findMarsh).load(ctx, dir, RealMotion, readMarsh)
}

// LoadMarsh reads the MARSH recordings in dir, which has a folder for each with
// IP.mat and IP_annot.mat. A recording has [ChannelImpedance] at 250 Hz, as
// measured and so with a drifting baseline; Breaths, with doubled marks merged;
// and no Spans. Each is a subject of its own, but for 0018 and 0083, which may
// be one person and so are both subject 0018.
func LoadMarsh(dir string) (*Dataset, error) { return marshSource{}.Load(context.Background(), dir, 0) }

func findMarsh(dir string) ([]record, error) {
	files, err := glob(dir, "*/IP*.mat")
	if err != nil {
		return nil, err
	}
	var records []record
	for _, file := range files {
		if name := path.Dir(file); len(records) == 0 || records[len(records)-1].name != name {
			records = append(records, record{name, []string{filepath.Join(dir, name, "IP.mat")}, []string{filepath.Join(dir, name, "IP_annot.mat")}})
		}
	}
	return records, complete(Marsh, "download from "+marshOrigin+", as `respbench fetch marsh` explains", dir, records)
}

func readMarsh(dir, name string) (Recording, error) {
	r := Recording{Name: name, Subject: name, SampleRate: marshRate}
	if name == "0083" {
		r.Subject = "0018"
	}
	samples, err := readVector(filepath.Join(dir, name, "IP.mat"), "IP")
	if err != nil {
		return r, err
	}
	r.Channels = []Channel{{ChannelImpedance, samples}}

	file := filepath.Join(dir, name, "IP_annot.mat")
	marks, err := readVector(file, "IP_annot")
	if err != nil {
		return r, err
	}
	slices.Sort(marks)
	for _, mark := range marks {
		if !(mark >= 1 && mark <= float64(len(samples))) {
			return r, fmt.Errorf("%s: mark %g is not among the %d samples of IP.mat", file, mark, len(samples))
		}
		t := (mark - 1) / marshRate // MATLAB counts from 1
		if n := len(r.Breaths); n == 0 || t-r.Breaths[n-1] >= marshDoubled {
			r.Breaths = append(r.Breaths, t)
		}
	}
	return r, nil
}

// readVector reads a real vector from a MAT-file that must be undamaged.
func readVector(file, variable string) ([]float64, error) {
	f, err := mat.ReadFile(file)
	if err != nil {
		return nil, err
	}
	if err := undamaged(f.Warnings); err != nil {
		return nil, err
	}
	a, err := f.Read(variable)
	if err != nil {
		return nil, err
	}
	if a.Imag != nil || len(a.Real) == 0 || slices.Max(a.Dims) != len(a.Real) {
		return nil, fmt.Errorf("%s: %s, of size %v, is not a real vector", file, variable, a.Dims)
	}
	return a.Real, nil
}
