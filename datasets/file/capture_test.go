package file

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/respbench/respbench/datasets/dca1000"
)

func radar(l dca1000.Layout) dca1000.Config {
	return dca1000.Config{Layout: l, Transmitters: min(l.Chirps, 2), StartFrequency: 77e9, Slope: 30e12, SampleRate: 2e6, ChirpPeriod: 2e-4, FrameRate: 20}
}

const chestBin = 9

// record returns the capture and the .cfg of a chest in front of a stronger
// wall. Neighbouring antennas are in opposite phase, so their mean is nothing.
func record(t *testing.T, g dca1000.Config, frames int) (capture []byte, cfg string) {
	t.Helper()
	var data, text bytes.Buffer
	l := g.Layout
	w, frame := must(dca1000.NewWriter(&data, l)), make([]complex128, l.Chirps*l.Receivers*l.Samples)
	for i := range frames {
		for n := range l.Samples {
			turn := 2 * math.Pi * float64(n) / float64(l.Samples)
			z := cmplx.Rect(300, chestBin*turn+math.Sin(float64(i)/10)) + cmplx.Rect(900, 14*turn)
			for antenna := range l.Chirps * l.Receivers {
				frame[antenna*l.Samples+n] = z * complex(float64(1-(antenna%l.Receivers+antenna/l.Receivers)%2*2), 0)
			}
		}
		if err := w.Frame(frame); err != nil {
			t.Fatal(err)
		}
	}
	if err := g.WriteCfg(&text); err != nil {
		t.Fatal(err)
	}
	return data.Bytes(), text.String()
}

func checkChest(t *testing.T, s *Signal, g dca1000.Config) {
	t.Helper()
	bin := slices.IndexFunc(s.Ranges, func(r float64) bool { return math.Abs(r-chestBin*g.BinLength()) < 1e-6 })
	if bin < 0 {
		t.Fatalf("%+v: the chest is not among the ranges %v", g.Layout, s.Ranges)
	}
	for i, frame := range s.Baseband {
		if got, want := cmplx.Phase(frame[bin]/s.Baseband[0][bin]), math.Sin(float64(i)/10); math.Abs(got-want) > 0.02 {
			t.Fatalf("%+v: frame %d has the phase %g, want %g", g.Layout, i, got, want)
		}
	}
}

func TestCapturesInParts(t *testing.T) {
	for i := range 6 {
		l := dca1000.Layout{Samples: 64, Receivers: 2, Chirps: 4, Lanes: 2 + i%2*2, QFirst: i/2 == 1, Real: i/2 == 2}
		capture, cfg := record(t, radar(l), 30)
		folder := t.TempDir()
		save(t, folder, "adc.cfg", cfg)
		save(t, folder, "adc_Raw_0.bin", capture[:5001])
		save(t, folder, "adc_Raw_2.bin", capture[9000:])
		path := save(t, folder, "adc_Raw_1.bin", capture[5001:9000])
		checkChest(t, expect(t, path, Options{}, fmt.Sprintf("rx1: baseband 30×%d at 20, gaps []", 64>>(i/4)), "the 3 parts from"), radar(l))
	}
}

func TestCaptureGeometry(t *testing.T) {
	l := dca1000.Layout{Samples: 64, Receivers: 2, Chirps: 4, Lanes: 2}
	capture, cfg := record(t, radar(l), 7)
	folder := t.TempDir()
	path, config := save(t, folder, "a_0.bin", capture), save(t, folder, "other.cfg", cfg)
	save(t, folder, "a_1.bin", capture)
	flags := Capture{Samples: 64, Chirps: 4, Receivers: 2, Transmitters: 2, Lanes: 2}
	expect(t, path, Options{}, "--config")
	expect(t, path, Options{Capture: flags}, "--sample-rate")
	checkChest(t, expect(t, path, Options{Capture: flags, SampleRate: 20, BinLength: radar(l).BinLength(), Channel: "RX2"}, "rx2: baseband 7×64", "not joined"), radar(l))
	for want, c := range map[string]Capture{
		"I and Q are swapped": {Order: "QI"},
		"--iq-order is":       {Order: "ii"},
		"cannot share":        {Transmitters: 3},
		"2 or 4 lanes":        {Lanes: 3},
		"one frame would fit 51200 bytes, and this size would fit --chirps 56": {Chirps: 100},
		"24576 or 30720 bytes would fit, and this size would fit":              {Receivers: 3, Chirps: 8},
	} {
		c.Config = config
		expect(t, path, Options{Capture: c}, want)
	}

	clear(capture[2048:4096]) // a lost frame
	for chirp := range slices.Chunk(capture, 512) {
		clear(chirp[:256]) // a dead receiver
	}
	expect(t, save(t, folder, "other.bin.gz", zipped(capture[:len(capture)-1])), Options{}, "rx2: baseband 6×64 at 20, gaps [{0.05 0.1 gap}]", "the first 6 frames are read")
}

func TestLongCaptureKeepsTheMovingBins(t *testing.T) {
	g := radar(dca1000.Layout{Samples: 512, Receivers: 1, Chirps: 1, Lanes: 2})
	const frames = 2 * keptValues / 512
	capture, cfg := record(t, g, frames)
	folder := t.TempDir()
	path := save(t, folder, "a.bin", capture)
	save(t, folder, "a.cfg", cfg)
	s, err := Read(path, Options{})
	summary, errInspect := Inspect(path, Options{})
	if cmp.Or(err, errInspect) != nil || len(s.Baseband) != frames || frames*len(s.Baseband[0]) != keptValues || summary.Chosen.Bins != 512 {
		t.Fatal(outline(s, err), errInspect)
	}
	checkChest(t, s, g)
	s = must(Read(path, Options{Range: Range{Min: 300, Max: 302, Bins: true}}))
	if !slices.Equal(s.Search.Numbers, []int{300, 301, 302}) || s.Search.Last != 2 || math.Abs(s.Ranges[0]/g.BinLength()-300) > 1e-6 {
		t.Errorf("with a range: %+v at %v", s.Search, s.Ranges)
	}
}
