package fakedata

import (
	"encoding/binary"
	"errors"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
)

// Marsh writes seven recordings of six subjects into dir, each of 6 minutes at
// 250 Hz. Each holds about 8, 16 and 26 breaths a minute for 100 s apiece, in an
// order of its own, and then ramps from 7 to 30. The baseline drifts, and the
// third breath is marked twice.
func Marsh(dir string) error {
	for i, name := range []string{"0001", "0002", "0003", "0004", "0005", "0018", "0083"} {
		rng := rand.New(rand.NewPCG(1, uint64(i)))
		rates := []float64{7.5 + 2*rng.Float64(), 14 + 3*rng.Float64(), 24 + 4*rng.Float64()}
		x, peaks := breathe(rng, 360, 250, func(t float64) float64 {
			if t < 300 {
				return rates[(int(t/100)+i)%3]
			}
			return 7 + 23*(t-300)/60
		}, func(float64) float64 { return 1 })
		samples := make([]float32, len(x))
		for k, v := range x {
			samples[k] = float32(0.02 + 1e-4*(v+math.Sin(float64(i)+float64(k)/20000)))
		}
		var marks []float64
		for _, peak := range slices.Insert(peaks, 2, peaks[2]) {
			marks = append(marks, float64(peak+1))
		}
		signal, err1 := MAT(binary.LittleEndian, false, Matrix{Name: "IP", Dims: []int32{1, int32(len(samples))}, Real: samples})
		labels, err2 := MAT(binary.LittleEndian, true, Matrix{Name: "IP_annot", Dims: []int32{1, int32(len(marks))}, Real: marks})
		err := errors.Join(err1, err2, writeFiles(filepath.Join(dir, name), map[string][]byte{"IP.mat": signal, "IP_annot.mat": labels}))
		if err != nil {
			return err
		}
	}
	return nil
}
