package fakedata

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"path/filepath"
)

// TRCCBP writes six people, numbered from 101, into dir. Each has three
// recordings of each kind, of 640 frames by 16 range bins, with the chest in one
// of bins 4 to 9. That makes 18 windows of a hold and 54 of breathing.
func TRCCBP(dir string) error {
	const rate, seconds, bins = 20, 32, 16
	for person := range 6 {
		rng := rand.New(rand.NewPCG(4, uint64(person)))
		files := map[string][]byte{}
		for i := range 9 {
			kind := []string{"apnea", "rest", "sport"}[i/3]
			chest := holdOrBreathe(rng, seconds, rate, kind == "sport", func(t float64) bool { return kind == "apnea" && (t < 10 || t > 21) })
			var frames []complex64
			for _, x := range chest {
				for bin := range bins {
					echo := cmplx.Rect(math.Exp(-math.Pow(float64(bin-4-person), 2)/2), 0.6*x+float64(bin))
					clutter := cmplx.Rect(0.5, float64(bin*bin))
					frames = append(frames, complex64(1e-3*(echo+clutter+0.005*complex(rng.NormFloat64(), rng.NormFloat64()))))
				}
			}
			files[fmt.Sprintf("radar1_x_%s_uwb_%02d.npy", kind, i%3)] = matrixNPY("<c8", len(chest), bins, frames)
		}
		if err := writeFiles(filepath.Join(dir, fmt.Sprint("person", 101+person)), files); err != nil {
			return err
		}
	}
	return nil
}

// Parralejo writes ten people into dir, each lying and sitting, at rest and after
// exercise. At rest, a hold is marked from 20.04 to 32.46 s. The sitting recordings
// have a second row of 30 s. That makes 20 windows of a hold and 40 of breathing.
func Parralejo(dir string) error {
	const rate, row, start, end = 10, 30, 20.04, 32.46
	var phase []float64
	var manifest bytes.Buffer
	var err error
	for person := range 10 {
		rng := rand.New(rand.NewPCG(5, uint64(person)))
		for i, kind := range []string{"lying-post_exercise", "lying-rest", "sitting-post_exercise", "sitting-rest"} {
			rows, rest, marks := 1+i/2, i%2 == 1, []map[string]float64{}
			if rest {
				marks = append(marks, map[string]float64{"event_start_seconds": start, "event_end_seconds": end})
			}
			for k := range rows {
				err = errors.Join(err, json.NewEncoder(&manifest).Encode(map[string]any{
					"recording_id":                  fmt.Sprintf("generated-p%03d-%s", person+1, kind),
					"canonical_sample_index":        len(phase)/(row*rate) + k,
					"window_index":                  k,
					"annotation_events_overlapping": marks,
				}))
			}
			for _, x := range holdOrBreathe(rng, rows*row, rate, !rest, func(t float64) bool { return rest && t > start && t < end }) {
				phase = append(phase, 5*x)
			}
		}
	}
	return errors.Join(err, writeFiles(dir, map[string][]byte{
		"mmwave_canonical_real_v1.npy": matrixNPY("<f8", len(phase)/(row*rate), row*rate, phase),
		"full_window_manifest.jsonl":   manifest.Bytes(),
	}))
}

// holdOrBreathe returns a chest's motion, of about ±1 except while the breath is held.
func holdOrBreathe(rng *rand.Rand, seconds, sampleRate int, exercised bool, held func(t float64) bool) []float64 {
	perMinute := 12 + 6*rng.Float64()
	if exercised {
		perMinute += 10
	}
	x, _ := breathe(rng, seconds, sampleRate, func(float64) float64 { return perMinute }, func(t float64) float64 {
		if held(t) {
			return 0
		}
		return 1
	})
	return x
}

// matrixNPY encodes a row-major matrix as a .npy file. descr is NumPy's name for T.
func matrixNPY[T float64 | complex64](descr string, rows, columns int, values []T) []byte {
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': False, 'shape': (%d, %d), }", descr, rows, columns)
	file := fmt.Appendf(le.AppendUint16([]byte("\x93NUMPY\x01\x00"), 118), "%-117s\n", header)
	file, _ = binary.Append(file, le, values) // both types have a fixed size
	return file
}
