package datasets

import (
	"encoding/binary"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/respbench/respbench/internal/fakedata"
)

func TestMarshMarks(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "0083")
	noError(t, os.Mkdir(dir, 0o777))
	write := func(name string, rows int32, x []float64) {
		data, err := fakedata.MAT(binary.LittleEndian, true, fakedata.Matrix{Name: name, Dims: []int32{rows, int32(len(x)) / rows}, Real: x})
		noError(t, err)
		noError(t, os.WriteFile(filepath.Join(dir, name+".mat"), data, 0o666))
	}
	write("IP", 1, make([]float64, 1000))
	write("IP_annot", 1, []float64{1, 501, 501, 251, 751, 754})
	d, err := LoadMarsh(filepath.Dir(dir))
	noError(t, err)
	if r := d.Recordings[0]; r.Name != "0083" || r.Subject != "0018" || r.Duration() != 4 || !slices.Equal(r.Breaths, []float64{0, 1, 2, 3}) {
		t.Errorf("%s of %s: %g s, breaths %v", r.Name, r.Subject, r.Duration(), r.Breaths)
	}

	write("IP_annot", 1, []float64{1, 1001})
	_, err = LoadMarsh(filepath.Dir(dir))
	errorNames(t, err, "IP_annot.mat", "mark 1001")
	write("IP", 2, make([]float64, 1000))
	_, err = LoadMarsh(filepath.Dir(dir))
	errorNames(t, err, "IP.mat", "not a real vector")
}

// checkMarsh checks that everyone breathes both slowly and fast, and that the
// marks lie on the trace's peaks. It returns the number of subjects.
func checkMarsh(t *testing.T, d *Dataset) int {
	names := map[string]bool{}
	for _, r := range d.Recordings {
		names[r.Subject] = true
		x, err := r.Channel(ChannelImpedance)
		noError(t, err)
		peaks := 0
		for i := 1; i < len(r.Breaths); i++ {
			if r.Breaths[i]-r.Breaths[i-1] < 1 {
				t.Errorf("%s: a doubled mark at %g s", r.Name, r.Breaths[i])
			}
			if x[int(r.Breaths[i]*r.SampleRate)] > x[int((r.Breaths[i-1]+r.Breaths[i])/2*r.SampleRate)] {
				peaks++
			}
		}
		var rates []float64
		for _, s := range (Span{End: r.Duration()}).Cut(15, 5) {
			if rate, ok := r.BreathRate(s); ok {
				rates = append(rates, rate)
			}
		}
		if low, high := slices.Min(rates), slices.Max(rates); low > 10 || high < 24 || high > 40 || peaks < len(r.Breaths)*9/10 {
			t.Errorf("%s: rates from %.1f to %.1f; %d of %d marks on peaks", r.Name, low, high, peaks, len(r.Breaths))
		}
	}
	return len(names)
}

func TestGeneratedMarsh(t *testing.T) {
	d, err := LoadMarsh(fakeSet(t, Marsh))
	noError(t, err)
	if subjects := checkMarsh(t, d); len(d.Recordings) != 7 || subjects != 6 {
		t.Errorf("%d recordings of %d subjects, want 7 of 6", len(d.Recordings), subjects)
	}
}

func TestRealMarsh(t *testing.T) {
	d, err := LoadMarsh(realPath(t, Marsh))
	noError(t, err)
	checkMarsh(t, d)
	// Samples and marks as scipy.io.loadmat counts them, less the doubled marks.
	for name, want := range map[string][2]int{"0005": {226609, 182 - 2}, "0018": {224380, 208}, "2655": {226965, 235 - 2}, "5757": {224181, 191 - 13}} {
		i := slices.IndexFunc(d.Recordings, func(r Recording) bool { return r.Name == name })
		if i < 0 {
			t.Fatalf("no recording %s", name)
		}
		if got := [2]int{len(d.Recordings[i].Channels[0].Samples), len(d.Recordings[i].Breaths)}; got != want {
			t.Errorf("%s: %v samples and breaths, want %v", name, got, want)
		}
	}
}
