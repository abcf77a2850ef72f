// Package fakedata writes small generated stand-ins for the public data sets,
// in their formats and layouts, so that tests can take the real-data path
// without the real files. No figure measured on them means anything.
//
// It shares no code with the readers, whose tests use its encoders.
package fakedata

import (
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// Write writes the folders marsh, apnea-ecg, slpdb, trccbp, parralejo and paired
// into dataDir. The files are the same each time.
func Write(dataDir string) error {
	return errors.Join(
		Marsh(filepath.Join(dataDir, "marsh")),
		ApneaECG(filepath.Join(dataDir, "apnea-ecg")),
		SLPDB(filepath.Join(dataDir, "slpdb")),
		TRCCBP(filepath.Join(dataDir, "trccbp")),
		Parralejo(filepath.Join(dataDir, "parralejo")),
		Paired(filepath.Join(dataDir, "paired")),
	)
}

func writeFiles(dir string, files map[string][]byte) error {
	err := os.MkdirAll(dir, 0o777)
	for name, data := range files {
		if err == nil {
			err = os.WriteFile(filepath.Join(dir, name), data, 0o666)
		}
	}
	return err
}

// breathe returns a trace of about ±depth(t) at perMinute(t), with each breath
// a little different, a heartbeat and noise, and the indices of its peaks.
func breathe(rng *rand.Rand, seconds, sampleRate int, perMinute, depth func(t float64) float64) (x []float64, peaks []int) {
	x = make([]float64, seconds*sampleRate)
	dt := 1 / float64(sampleRate)
	phase, pace, size, amplitude := rng.Float64(), 1.0, 1.0, depth(0)
	heart := 0.9 + 0.4*rng.Float64()
	for i := range x {
		t := float64(i) * dt
		if phase += pace * perMinute(t) / 60 * dt; phase >= 1 {
			phase, peaks = phase-1, append(peaks, i)
			pace, size = 1+0.03*rng.NormFloat64(), 1+0.08*rng.NormFloat64()
		}
		amplitude += (size*depth(t) - amplitude) * min(1, 2*dt)
		angle := 2 * math.Pi * phase
		x[i] = amplitude*(math.Cos(angle)+0.15*math.Cos(2*angle)) + 0.02*math.Sin(2*math.Pi*heart*t) + 0.005*rng.NormFloat64()
	}
	return x, peaks
}
