package dca1000

import (
	"bytes"
	"cmp"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	sampleCfg = `% a comment
channelCfg 11 1 0
adcCfg 0 1
adcbufCfg 0 0 0 1
profileCfg 0 60 7 5 60 0 0 50 1 100 2000 0 0 30
frameCfg 0 1 8 0 50 1 0
`
	sampleStudio = `{"mmWaveDevices": [{"rfConfig": {"rlChanCfg_t": {"rxChannelEn": "0xB"}, "rlAdcOutCfg_t": {"fmt": {"b2AdcBits": 0, "b2AdcOutFmt": 1}},
"rlProfiles": [{"rlProfileCfg_t": {"startFreqConst_GHz": 60, "idleTimeConst_usec": 7, "adcStartTimeConst_usec": 5, "rampEndTime_usec": 60,
"freqSlopeConst_MHz_usec": 50, "numAdcSamples": 100, "digOutSampleRate": 2000}}],
"rlFrameCfg_t": {"chirpStartIdx": 0, "chirpEndIdx": 1, "numLoops": 8, "framePeriodicity_msec": 50}},
"rawDataCaptureConfig": {"rlDevDataFmtCfg_t": {"iqSwapSel": 0, "chInterleave": 0}, "rlDevLaneEnable_t": {"laneEn": "0xF"}}}]}`
)

func alike(a, b Config) bool {
	numbers := func(c Config) []float64 {
		return []float64{c.StartFrequency, c.Slope, c.SampleDelay, c.SampleRate, c.ChirpPeriod, c.FrameRate}
	}
	for i, x := range numbers(a) {
		if math.Abs(x-numbers(b)[i]) > 1e-9*x {
			return false
		}
	}
	return a.Layout == b.Layout && a.Transmitters == b.Transmitters && a.Frames == b.Frames
}

func TestBothKindsOfConfig(t *testing.T) {
	want := Config{Layout{Samples: 100, Receivers: 3, Chirps: 16, Lanes: 4, Bits: 12}, 2, 60e9, 50e12, 5e-6, 2e6, 67e-6, 20, 0}
	for _, text := range []string{
		sampleCfg, "\ufeff" + strings.ReplaceAll(sampleCfg, "\n", "\r\n"), strings.ReplaceAll(sampleCfg, "\n", "\r"),
		sampleStudio, strings.ReplaceAll(sampleStudio, ": 0,", ": 0.0,"),
		strings.Replace(sampleCfg, "8 0 50", "8 0 100 50", 1), // an AWR294x's
		"profileCfg 1 77 7 5 60 0 0 30 1 64 900 0 0 30\nchirpCfg 0 1 0 0 0 0 0 1\nchirpCfg 2 2 1 0 0 0 0 1\n" + sampleCfg,
		strings.Replace(sampleStudio, `"rlProfiles": [`, `"rlChirps": [{"rlChirpCfg_t": {"chirpEndIdx": 1}}], "rlProfiles": [{"rlProfileCfg_t": {"profileId": 1}}, `, 1),
	} {
		if got, err := ParseConfig([]byte(text)); err != nil || !alike(got, want) {
			t.Errorf("got %+v, %v from %s", got, err, text)
		}
	}
	if math.Abs(want.BinLength()-0.05996) > 1e-5 || math.Abs(want.Carrier()-61.4875e9) > 1 {
		t.Errorf("bins of %g m at %g Hz", want.BinLength(), want.Carrier())
	}
}

func TestTwoEnabledLanes(t *testing.T) {
	text := strings.NewReplacer(`"0xB"`, `"0x3"`, `"0xF"`, `"0x3"`).Replace(sampleStudio)
	for lanes, text := range map[int]string{4: text, 2: strings.Replace(text, `"chInterleave": 0`, `"chInterleave": 1`, 1)} {
		if got, err := ParseConfig([]byte(text)); err != nil || got.Layout.Lanes != lanes {
			t.Errorf("got %+v, %v; want %d lanes", got.Layout, err, lanes)
		}
	}
}

func TestRealConfigs(t *testing.T) {
	for name, want := range map[string]Config{
		"iqData_ConfigFile.cfg": {Layout{Samples: 256, Receivers: 4, Chirps: 32, Lanes: 2, QFirst: true, Bits: 16}, 2, 77e9, 70e12, 7e-6, 5209e3, 486.14e-6, 10, 0},
		"xWR1642_1Ghz.json":     {Layout{Samples: 113, Receivers: 4, Chirps: 125, Lanes: 2, Bits: 16}, 1, 77e9, 22.112131119e12, 6.4e-6, 10e6, 47.06666667e-6, 1e3 / 11.75, 0},
	} {
		text, err := os.ReadFile(filepath.Join(os.Getenv("RESPBENCH_DATA"), "radar", "ti-configs", name))
		if err != nil {
			t.Skip("no radar/ti-configs in $RESPBENCH_DATA")
		}
		if got, err := ParseConfig(text); err != nil || !alike(got, want) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestCfgRoundTrip(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for range 100 {
		c := Config{Layout{Samples: 2 + 2*rng.IntN(100), Receivers: 1 + rng.IntN(4), Lanes: 2 + 2*rng.IntN(2), Bits: 12 + 2*rng.IntN(3)},
			1 + rng.IntN(3), 6e10 + 2e10*rng.Float64(), 1e13 + 1e14*rng.Float64(), 1e-5 * rng.Float64(), 2e6 + 1e7*rng.Float64(), 2e-4, 1 + 99*rng.Float64(), rng.IntN(3)}
		c.Layout.Chirps, c.Layout.QFirst, c.Layout.Real = c.Transmitters*(1+rng.IntN(64)), rng.IntN(2) == 0, rng.IntN(2) == 0
		var text bytes.Buffer
		written := c.WriteCfg(&text)
		if got, err := ParseConfig(text.Bytes()); cmp.Or(written, err) != nil || !alike(c, got) {
			t.Fatalf("%+v came back as %+v, %v", c, got, cmp.Or(written, err))
		}
	}
}

func TestBadConfigs(t *testing.T) {
	for want, text := range map[string]string{
		"needs channelCfg":              "sensorStart",
		"line 5: profileCfg: \"sixty\"": strings.Replace(sampleCfg, " 60 ", " sixty ", 1),
		"fewer than 5":                  sampleCfg + "frameCfg 0 1",
		"only plain frames":             sampleCfg + "dfeDataOutputMode 3",
		"holds headers":                 sampleCfg + "lvdsStreamCfg -1 1 1 0",
		"profiles that differ":          sampleCfg + "profileCfg 1 60 7 5 60 0 0 50 1 64 2000 0 0 30",
		"1e+09 loops":                   sampleCfg + "frameCfg 0 1 1e9 0 50 1 0",
		"must be positive":              sampleCfg + "frameCfg 0 1 8 0 0 1 0",
		"not the profile's 100 samples": sampleCfg + "frameCfg 0 1 8 0 64 50 1 0",
		"more than ADC samples":         strings.Replace(sampleStudio, `"rlDevLane`, `"rlDevDataPathCfg_t": {"transferFmtPkt0": "0x36"}, "rlDevLane`, 1),
		"sets up the recorder":          `{"DCA1000Config": {}}`,
		"one device":                    "{}",
		"not mmWave Studio's":           sampleStudio[:100],
		"invalid character":             "// a remark\n" + sampleStudio,
		"lacks rlAdcOutCfg_t":           strings.Replace(sampleStudio, "rlAdcOutCfg_t", "other", 1),
	} {
		if _, err := ParseConfig([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func FuzzParseConfig(f *testing.F) {
	f.Add([]byte(sampleCfg))
	f.Add([]byte(sampleStudio))
	f.Fuzz(func(t *testing.T, text []byte) {
		c, err := ParseConfig(text)
		if err != nil {
			return
		}
		if size, err := c.Layout.FrameBytes(); err != nil || size < 2 || !(c.BinLength() > 0) || !(c.Carrier() > 0) {
			t.Errorf("%+v was accepted", c)
		}
	})
}
