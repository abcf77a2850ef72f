package dca1000

import (
	"bytes"
	"math/cmplx"
	"os"
	"path/filepath"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/dsp"
)

// The capture is an IWR1843's, from the mmwave-capture-std project.
func TestRealCapture(t *testing.T) {
	capture, err := os.ReadFile(filepath.Join(os.Getenv("RESPBENCH_DATA"), "radar", "dca1000-iwr1843", "one_frame_adc_data.bin"))
	if err != nil {
		t.Skip("no radar/dca1000-iwr1843 in $RESPBENCH_DATA")
	}
	l := Layout{Samples: 256, Receivers: 1, Chirps: 16, Lanes: 2, QFirst: true}
	frame, err := open(t, bytes.NewReader(capture), l).Frame(nil)
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range map[int]complex128{4065: 223 + 120i, 3293: -90 - 615i, 415: -88 + 193i} {
		if frame[i] != want {
			t.Errorf("sample %d is %v, want %v", i, frame[i], want)
		}
	}

	fft, err := dsp.NewRangeFFT(l.Samples)
	if err != nil {
		t.Fatal(err)
	}
	for qFirst, want := range map[bool]int{true: 59, false: 197} {
		l.QFirst = qFirst
		chirp, err := open(t, bytes.NewReader(capture), l).MeanChirp(nil)
		if err != nil {
			t.Fatal(err)
		}
		profile, err := fft.Profile(nil, chirp)
		if err != nil {
			t.Fatal(err)
		}
		var magnitudes []float64
		for _, z := range profile {
			magnitudes = append(magnitudes, cmplx.Abs(z))
		}
		if got := floats.MaxIdx(magnitudes); got != want {
			t.Errorf("with QFirst %v the range peak is bin %d, want %d", qFirst, got, want)
		}
	}
}
