package file

import (
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestRealRecordings(t *testing.T) {
	for _, c := range []struct {
		name    string
		options Options
		want    string
		check   func(*Signal) bool
	}{
		{"radar/uwb-belt/radar_person.mat", Options{}, "Data_Matrix: rf 3006×390 at 25.04, gaps [], []", func(s *Signal) bool {
			return math.Abs(s.Ranges[0]-0.495062) < 1e-6 && math.Abs(s.RF[0][1]+0.01091342) < 1e-8 && carrierShare(s.RF) > 0.6
		}},
		{"radar/uwb-belt/radar_empty.mat", Options{Channel: "data_matrix_2"}, "rf 338×1121 at 25.04", func(s *Signal) bool { return carrierShare(s.RF) > 0.6 }},
		{"radar/xethru-novelda/xethru_baseband_iq_20170913_150437.dat", Options{}, "baseband 514×54 at 17.0", func(s *Signal) bool {
			var halves [][]float64 // as a datafloat file would hold them
			for _, frame := range s.Baseband {
				x := make([]float64, 2*len(frame))
				for k, z := range frame {
					x[k], x[len(frame)+k] = real(z), imag(z)
				}
				halves = append(halves, x)
			}
			return carrierShare(halves) < 0.5
		}},
		{"radar/acconeer/breathing-sitting.npy", Options{SampleRate: 20}, "baseband 773×21 at 20, gaps [], []", nil},
		{"trccbp/original/person14/radar1_lyd_rest_uwb_01.mat.gz", Options{}, "data: rf 640×436 at 20.0", func(s *Signal) bool { return carrierShare(s.RF) > 0.6 }},
		{"radar/iwr1443/subject01.csv.gz", Options{Channel: "unwrapphasepeak_mm"}, "at 50,", nil},
		{"radar/dca1000-iwr1843/one_frame_adc_data.bin", Options{SampleRate: 10, Capture: Capture{Samples: 256, Chirps: 16, Receivers: 1, Lanes: 2, Order: "qi"}},
			"baseband 1×256 at 10, gaps [], []", func(s *Signal) bool {
				return !slices.ContainsFunc(s.Baseband[0], func(z complex128) bool { return cmplx.Abs(z) > cmplx.Abs(s.Baseband[0][59]) })
			}},
		{"belts/vernier/hold.csv", Options{}, "trace 600×0 at 10,", nil},
		{"belts/cpap-resmed/20250808_010210_BRP.edf", Options{Channel: "flow.40ms"}, "trace 582000×0 at 25, gaps [], []", nil},
		{"marsh/0005/IP.mat", Options{SampleRate: 250}, "IP: trace", nil},
		{"formats/wfdb/a103l.mat", Options{Channel: "pleth"}, "trace 82500×0 at 250,", nil},
		{"formats/mat/testhdf5_7.4_GLNX86.mat", Options{}, "save('new.mat', '-v7')", nil},
	} {
		t.Run(filepath.Base(c.name), func(t *testing.T) {
			path := filepath.Join(os.Getenv("RESPBENCH_DATA"), c.name)
			if !exists(path) {
				t.Skipf("no %s in $RESPBENCH_DATA", c.name)
			}
			if s := expect(t, path, c.options, c.want); s != nil && c.check != nil && !c.check(s) {
				t.Error("the values are not the known ones")
			}
		})
	}
}
