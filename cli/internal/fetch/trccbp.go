package fetch

import (
	_ "embed"
	"encoding/base64"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets/mat"
	"github.com/respbench/respbench/datasets/npy"
	"github.com/respbench/respbench/dsp"
)

// trccbpSums has a line for each person and kind of recording: the start of the
// files' names, and the SHA-256 of files 00 to 09 in base64.
//
//go:embed trccbp.sums
var trccbpSums string

const (
	trccbpTakes   = 10
	trccbpFrames  = 640
	trccbpSamples = 436 // of RF in a frame; one more column holds the clock

	trccbpCarrier    = 7.29 / 23.328 // cycles a sample
	trccbpDecimation = 8
	trccbpFirstBin   = 16
	trccbpBins       = 16
)

// trccbp is the source of people 1 to 16. Each take of everyone comes before
// the next take, so that part of the set never looks like a set of fewer people.
func trccbp() source {
	s := source{
		host:      GitHub,
		folder:    "bupt-uwb/TRCCBP/331be3772c17b8499f370709a2b051af34056c10/Datasets/uwb_20_rawdata_2023.10.22",
		terms:     "It has no licence. Its authors' paper offers it for research.",
		reduction: &reduction{reduceTRCCBP, wholeTRCCBP},
	}
	for take := range trccbpTakes {
		for line := range strings.Lines(trccbpSums) {
			words := strings.Fields(line)
			name := fmt.Sprintf("%s_uwb_%02d", words[0], take)
			sum, _ := base64.RawStdEncoding.DecodeString(words[1+take]) // the list is built in, and tested
			s.files = append(s.files, file{name + ".mat", name + ".npy", hex.EncodeToString(sum)})
		}
	}
	return s
}

// reduceTRCCBP turns the RF frames in a published MAT-file into a .npy file of
// complex64 baseband, with the 16 range bins around the person.
func reduceTRCCBP(path string) ([]byte, error) {
	f, err := mat.ReadFile(path)
	if err != nil {
		return nil, err
	}
	a, err := f.Read("data")
	if err != nil {
		return nil, err
	}
	if a.Imag != nil || !slices.Equal(a.Dims, []int{trccbpFrames, trccbpSamples + 1}) {
		return nil, fmt.Errorf("%s: data, of size %v, is not %d frames of %d real columns", path, a.Dims, trccbpFrames, trccbpSamples+1)
	}
	// The in-phase and quadrature parts of exp(-2πi·n·carrier), to mix down by.
	var oscillator [2][trccbpSamples]float64
	for n := range trccbpSamples {
		oscillator[1][n], oscillator[0][n] = math.Sincos(-2 * math.Pi * trccbpCarrier * float64(n))
	}
	header := fmt.Sprintf("{'descr': '<c8', 'fortran_order': False, 'shape': (%d, %d), }", trccbpFrames, trccbpBins)
	out := fmt.Appendf(binary.LittleEndian.AppendUint16([]byte(npy.Magic+"\x01\x00"), 118), "%-117s\n", header)
	mixed := make([]float64, trccbpSamples)
	for frame := range trccbpFrames {
		var bins [2][]float64
		for part := range bins {
			for n := range mixed {
				mixed[n] = a.Real[frame+n*trccbpFrames] * oscillator[part][n]
			}
			// Resample differs from SciPy's resample_poly only within ten bins of either end.
			if bins[part], err = dsp.Resample(mixed, trccbpDecimation, 1); err != nil {
				return nil, fmt.Errorf("%s: frame %d: %w", path, frame+1, err)
			}
		}
		for bin := trccbpFirstBin; bin < trccbpFirstBin+trccbpBins; bin++ {
			for _, part := range bins {
				out = binary.LittleEndian.AppendUint32(out, math.Float32bits(float32(part[bin])))
			}
		}
	}
	return out, nil
}

// wholeTRCCBP checks a reduced file as the loader does. It can have no fixed
// checksum, since processors may round the reduction's last bit differently.
func wholeTRCCBP(path string) bool {
	data, err := os.ReadFile(path)
	if err != nil {
		return false
	}
	a, err := npy.Parse(data)
	return err == nil && len(a.Warnings) == 0 && a.Imag != nil && slices.Equal(a.Shape, []int{trccbpFrames, trccbpBins}) &&
		!slices.ContainsFunc(slices.Concat(a.Real, a.Imag), func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) })
}
