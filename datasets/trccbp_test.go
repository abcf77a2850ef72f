package datasets

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/respbench/respbench/datasets/npy"
)

// frameMotion adds up how far all range bins move over each half second of s.
func frameMotion(r Recording, s Span) (sum float64) {
	frames := r.Frames[int(s.Start*r.SampleRate):int(s.End*r.SampleRate)]
	for i := 10; i < len(frames); i++ {
		for bin, x := range frames[i] {
			sum += math.Pow(cmplx.Abs(x-frames[i-10][bin]), 2)
		}
	}
	return math.Sqrt(sum)
}

func TestTRCCBP(t *testing.T) {
	d, err := loadSet(t, TRCCBP, fakeSet(t, TRCCBP))
	noError(t, err)
	checkHolds(t, holdWindows(d, frameMotion), 18, 54)
	r := d.Recordings[1]
	if r.Name != "person101/radar1_x_apnea_uwb_01" || r.Subject != "person101" || r.Kind != "apnea" || r.Carrier != 7.29e9 ||
		r.Duration() != 32 || len(r.Frames[639]) != 16 || r.Channels != nil || !slices.Equal(r.Spans, []Span{{11, 21, LabelBreathing}, {22, 32, LabelHold}}) {
		t.Errorf("%s, of %s and kind %s, lasts %g s at %g Hz, with spans %v", r.Name, r.Subject, r.Kind, r.Duration(), r.Carrier, r.Spans)
	}
}

func TestRealTRCCBP(t *testing.T) {
	d, err := loadSet(t, TRCCBP, realPath(t, TRCCBP))
	noError(t, err)
	people := map[string]bool{}
	d.Recordings = slices.DeleteFunc(d.Recordings, func(r Recording) bool {
		var person int
		_, err := fmt.Sscanf(r.Subject, "person%d", &person)
		noError(t, err)
		return person > trccbpFetched
	})
	for _, r := range d.Recordings {
		people[r.Subject] = true
	}
	if len(people) != 16 || len(d.Recordings) != 480 {
		t.Fatalf("%d recordings of %d people", len(d.Recordings), len(people))
	}
	checkHolds(t, holdWindows(d, frameMotion), 160, 480)
}

func TestTRCCBPNamesAMissingFile(t *testing.T) {
	dir := fakeSet(t, TRCCBP)
	noError(t, os.Rename(filepath.Join(dir, "person101"), filepath.Join(dir, "person16")))
	_, err := trccbpSet.Files(filepath.Dir(dir))
	errorNames(t, err, filepath.Join(dir, "person16", "radar1_x_apnea_uwb_03.npy"), "missing", "respbench fetch trccbp", "other files of person16")
	if errors.Is(err, fs.ErrNotExist) {
		t.Error("the whole set counts as absent")
	}
}

func TestTRCCBPNamesADamagedFile(t *testing.T) {
	dir := fakeSet(t, TRCCBP)
	path := filepath.Join(dir, "person102", "radar1_x_rest_uwb_00.npy")
	whole, err := os.ReadFile(path)
	noError(t, err)
	encode := func(imag []float64, shape ...int) []byte {
		var b bytes.Buffer
		noError(t, npy.Write(&b, &npy.Array{Shape: shape, Real: make([]float64, 640*16), Imag: imag}))
		return b.Bytes()
	}
	zeros := make([]float64, 640*16)
	for _, data := range [][]byte{
		nil, []byte("<html>"), whole[:len(whole)/2], encode(nil, 640, 16), encode(zeros, 16, 640), encode(zeros, 640*16),
		encode(append([]float64{math.NaN()}, zeros[1:]...), 640, 16),
	} {
		noError(t, os.WriteFile(path, data, 0o666))
		_, err = loadSet(t, TRCCBP, dir)
		errorNames(t, err, path, "download it again")
	}
}
