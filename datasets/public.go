package datasets

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// The names of the public data sets, which are also the names of their folders.
const (
	Marsh    = "marsh"
	ApneaECG = "apnea-ecg"
	SLPDB    = "slpdb"
)

// The channels that the public data sets' loaders give, in arbitrary units.
const (
	ChannelImpedance = "impedance" // MARSH: impedance pneumography
	ChannelChest     = "chest"     // Apnea-ECG: the chest belt
	ChannelAbdomen   = "abdomen"   // Apnea-ECG and slpdb: the abdominal belt
)

// A Public describes a public data set that the suite can read.
type Public struct {
	Name   string
	Credit string // whom to cite
	Origin string // where the data can be had
}

// Publics lists the public data sets.
func Publics() []Public {
	return []Public{
		{Marsh, "Pirhonen and Vehkaoja, Biomed. Signal Process. Control, 2020", "the MARSH data set that accompanies Pirhonen and Vehkaoja (2020)"},
		{ApneaECG, "Penzel et al., Computers in Cardiology 27:255, 2000; PhysioNet", "https://physionet.org/content/apnea-ecg/"},
		{SLPDB, "Ichimaru and Moody, Psychiatry Clin. Neurosci. 53:175, 1999; PhysioNet", "https://physionet.org/content/slpdb/"},
	}
}

// Files returns the sorted paths of the files that the set's loader reads in
// the folder p.Name of dataDir. The error wraps [fs.ErrNotExist] if the set is
// absent: if the folder holds no recording, or only headers without signals.
func (p Public) Files(dataDir string) ([]string, error) {
	dir := filepath.Join(dataDir, p.Name)
	patterns := map[string][]string{
		Marsh:    {"*/IP.mat", "*/IP_annot.mat"},
		ApneaECG: {"???r.dat", "???r.hea", "???r.apn"},
		SLPDB:    {"slp*.dat", "slp*.hea", "slp*.st"},
	}[p.Name]
	if patterns == nil {
		return nil, errors.New("unknown public data set " + p.Name)
	}
	var files []string
	for _, pattern := range patterns {
		names, err := fs.Glob(os.DirFS(dir), pattern)
		if err != nil {
			return nil, err
		}
		if len(names) == 0 {
			return nil, fmt.Errorf("%s has no %s; get %s: %w", dir, pattern, p.Origin, fs.ErrNotExist)
		}
		for _, name := range names {
			files = append(files, filepath.Join(dir, name))
		}
	}
	slices.Sort(files)
	return files, nil
}
