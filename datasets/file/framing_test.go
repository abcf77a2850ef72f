package file

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/datasets/dca1000"
)

// An fmcwRoom is a chest among still things, each at an angle of its own.
type fmcwRoom struct {
	rng                    *rand.Rand
	cycles, sizes, bearing []float64 // a sample, in counts, and in radians an antenna; the chest is first
	depth, pace, noise     float64   // radians, radians a frame, counts
	offset                 complex128
}

func newRoom(seed uint64) *fmcwRoom {
	rng := rand.New(rand.NewPCG(seed, 7))
	r := &fmcwRoom{rng: rng, depth: 1 + 4*rng.Float64(), pace: 0.06 + 0.1*rng.Float64(), noise: 2 + 20*rng.Float64()}
	r.offset = complex(100*rng.NormFloat64(), 100*rng.NormFloat64())
	for range 1 + rng.IntN(6) {
		r.cycles, r.sizes, r.bearing = append(r.cycles, 0.07+0.35*rng.Float64()), append(r.sizes, 150+700*rng.Float64()), append(r.bearing, rng.NormFloat64())
	}
	return r
}

func (r *fmcwRoom) phase(frame int) float64 { return r.depth * math.Sin(r.pace*float64(frame)) }

func (r *fmcwRoom) chirp(frame, antenna, samples int) []complex128 {
	chirp := make([]complex128, samples)
	for n := range chirp {
		chirp[n] = r.offset + complex(r.noise*r.rng.NormFloat64(), r.noise*r.rng.NormFloat64())
	}
	for i, cycles := range r.cycles {
		z, turn := cmplx.Rect(r.sizes[i], r.bearing[i]*float64(antenna)+float64(i)), cmplx.Rect(1, 2*math.Pi*cycles)
		if i == 0 {
			z *= cmplx.Rect(1, r.phase(frame))
		}
		for n := range chirp {
			chirp[n], z = chirp[n]+z, z*turn
		}
	}
	return chirp
}

func (r *fmcwRoom) capture(g dca1000.Config, frames int) []byte {
	var data bytes.Buffer
	l := g.Layout
	w := must(dca1000.NewWriter(&data, l))
	for i := range frames {
		var frame []complex128
		for antenna := range l.Chirps * l.Receivers {
			frame = append(frame, r.chirp(i, antenna%(g.Transmitters*l.Receivers), l.Samples)...)
		}
		must(0, w.Frame(frame))
	}
	return data.Bytes()
}

func cfgOf(g dca1000.Config) string {
	var text strings.Builder
	must(0, g.WriteCfg(&text))
	return text.String()
}

// readAs reads a capture under the .cfg of g.
func readAs(t *testing.T, capture []byte, g dca1000.Config, o Options) (*Signal, error) {
	folder := t.TempDir()
	save(t, folder, "a.cfg", cfgOf(g))
	return Read(save(t, folder, "a.bin", capture), o)
}

const rooms = 5

func TestRightGeometryDrawsNoWarning(t *testing.T) {
	for seed := range uint64(4 * rooms) {
		room := newRoom(seed)
		g := radar(dca1000.Layout{Samples: 32 + 16*room.rng.IntN(4), Receivers: 1 + room.rng.IntN(4), Lanes: 2 + 2*room.rng.IntN(2), QFirst: seed%2 == 0, Real: seed%5 == 0})
		g.Transmitters, g.Frames = 1+room.rng.IntN(3), 80
		if g.Layout.Chirps = g.Transmitters << room.rng.IntN(3); seed%7 == 0 {
			room.depth = 0 // nobody is there
		}
		if s, err := readAs(t, room.capture(g, g.Frames), g, Options{}); err != nil || s.Warnings != nil {
			t.Errorf("seed %d, %+v: %s", seed, g.Layout, outline(s, err))
		}
	}
}

func TestWrongGeometryIsSaid(t *testing.T) {
	type layout = dca1000.Layout
	for name, c := range map[string]struct {
		recorded, configured layout // samples, receivers, chirps and lanes
		want                 string
	}{
		"twice the samples":   {layout{Samples: 64, Receivers: 1, Chirps: 1}, layout{Samples: 128, Receivers: 1, Chirps: 1}, "--adc-samples 64"},
		"half the samples":    {layout{Samples: 128, Receivers: 1, Chirps: 2}, layout{Samples: 64, Receivers: 1, Chirps: 2}, "would fit"},
		"other samples":       {layout{Samples: 96, Receivers: 2, Chirps: 2}, layout{Samples: 64, Receivers: 2, Chirps: 2}, "repeat every"},
		"twice the chirps":    {layout{Samples: 64, Receivers: 2, Chirps: 4}, layout{Samples: 64, Receivers: 2, Chirps: 8}, "--chirps 4"},
		"half the chirps":     {layout{Samples: 64, Receivers: 2, Chirps: 8}, layout{Samples: 64, Receivers: 2, Chirps: 4}, "--chirps 8"},
		"chirps for frames":   {layout{Samples: 64, Receivers: 2, Chirps: 1}, layout{Samples: 64, Receivers: 2, Chirps: 2}, "--chirps 1"},
		"twice the receivers": {layout{Samples: 64, Receivers: 2, Chirps: 1}, layout{Samples: 64, Receivers: 4, Chirps: 1}, "--receivers 2"},
		"half the receivers":  {layout{Samples: 64, Receivers: 4, Chirps: 2}, layout{Samples: 64, Receivers: 2, Chirps: 2}, "would fit"},
		"fewer bits":          {layout{Samples: 64, Receivers: 1, Chirps: 1, Bits: 14}, layout{Samples: 64, Receivers: 1, Chirps: 1}, "--adc-bits"},
	} {
		c.recorded.Lanes, c.configured.Lanes = 2, 2
		recorded, configured := radar(c.recorded), radar(c.configured)
		recorded.Transmitters, configured.Transmitters = 1, 1
		for seed := range uint64(rooms) {
			if got := outline(readAs(t, newRoom(seed).capture(recorded, 120), configured, Options{})); !strings.Contains(got, c.want) {
				t.Errorf("%s, seed %d: %s", name, seed, got)
			}
		}
	}
}

func TestFrameCount(t *testing.T) {
	g := radar(dca1000.Layout{Samples: 32, Receivers: 1, Chirps: 1, Lanes: 2})
	capture := newRoom(1).capture(g, 100)
	g.Frames = 150
	if got := outline(readAs(t, capture, g, Options{})); !strings.Contains(got, "100×32") || !strings.Contains(got, "asks for 150 frames, and the file holds 100") {
		t.Error(got)
	}
	g.Frames, g.Layout.Samples = 100, 64
	if _, err := readAs(t, capture, g, Options{}); err == nil || !strings.Contains(err.Error(), "100 would fit chirps of 32 samples") {
		t.Error("when both the count and the samples contradict the configuration:", err)
	}
}

func TestWordsShowTheirOrderAndLanes(t *testing.T) {
	for seed := range uint64(rooms) {
		g := radar(dca1000.Layout{Samples: 64, Receivers: 2, Chirps: 2, Lanes: 2, QFirst: seed%2 == 0})
		want := must(readAs(t, newRoom(seed).capture(g, 20), g, Options{}))
		paired, wide := g, g
		paired.Layout.Paired, wide.Layout.Lanes = true, 4
		for _, c := range []struct {
			recorded, configured dca1000.Config
			order, warning       string
		}{{paired, g, "", "I Q I Q"}, {paired, g, orderOf(paired.Layout), ""}, {wide, g, "", "lie on 4"}, {g, wide, "", "lie on 2"}} {
			s, err := readAs(t, newRoom(seed).capture(c.recorded, 20), c.configured, Options{Capture: Capture{Order: c.order}})
			if err != nil || !slices.EqualFunc(s.Baseband, want.Baseband, slices.Equal) || len(s.Warnings) != min(len(c.warning), 1) || !strings.Contains(fmt.Sprint(s.Warnings), c.warning) {
				t.Errorf("seed %d, %+v: %s", seed, c.recorded.Layout, outline(s, err))
			}
		}
		if got := outline(readAs(t, newRoom(seed).capture(paired, 20), g, Options{Capture: Capture{Order: orderOf(g.Layout)}})); !strings.Contains(got, "check --iq-order") {
			t.Errorf("seed %d, with the wrong order forced: %s", seed, got)
		}
	}
}

// The words are written here as TI's documents give them, and not by the package's writer.
func TestRecordersWordOrder(t *testing.T) {
	room, g := newRoom(3), radar(dca1000.Layout{Samples: 64, Receivers: 1, Chirps: 1, Lanes: 2})
	var grouped, paired, lanes []int16
	for i := range 10 {
		for pair := range slices.Chunk(room.chirp(i, 0, 64), 2) {
			i0, q0, i1, q1 := int16(real(pair[0])), int16(imag(pair[0])), int16(real(pair[1])), int16(imag(pair[1]))
			grouped, paired = append(grouped, i0, i1, q0, q1), append(paired, i0, q0, i1, q1)
			lanes = append(lanes, 0, 0, i0, 0, 0, 0, q0, 0, 0, 0, i1, 0, 0, 0, q1, 0) // on the third of four lanes
		}
	}
	read := func(words []int16) [][]complex128 {
		return must(readAs(t, must(binary.Append(nil, binary.LittleEndian, words)), g, Options{})).Baseband
	}
	want := read(grouped)
	if !slices.EqualFunc(read(paired), want, slices.Equal) {
		t.Error("I Q I Q is misread")
	}
	if g.Layout.Lanes = 4; !slices.EqualFunc(read(lanes), want, slices.Equal) {
		t.Error("a receiver on the third lane is misread")
	}
}

func TestTransmittersThatCancelAreFound(t *testing.T) {
	for transmitters := 2; transmitters <= 3; transmitters++ {
		room, g := newRoom(5), radar(dca1000.Layout{Samples: 32, Receivers: 1, Chirps: 12, Lanes: 2})
		g.Transmitters, room.bearing[0] = transmitters, 2*math.Pi/float64(transmitters)
		path := save(t, t.TempDir(), "a.bin", room.capture(g, 60))
		o := Options{SampleRate: 10, Capture: Capture{Samples: 32, Chirps: 12, Receivers: 1, Lanes: 2}}
		got := expect(t, path, o, fmt.Sprint("--transmitters ", transmitters))
		if o.Capture.Transmitters = transmitters; !slices.EqualFunc(got.Baseband, expect(t, path, o, "gaps [], []").Baseband, slices.Equal) {
			t.Errorf("%d transmitters are found, and not used", transmitters)
		}
	}
}
