package task

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

const (
	roomRate, frameCount = 10, 300
	uwbCarrier           = 7.29e9
	radiansPerMetre      = 4 * math.Pi * uwbCarrier / simulate.SpeedOfLight
)

// A room has a chest, a stronger wall that barely trembles, and a passer-by, each in a range bin of its own.
type room struct {
	metres              []float64 // the chest's motion
	chest, wall, passer int
	datasets.Recording
}

// newRoom adds clutter of that strength to the chest's bin, and gives the passer-by's echo its strength.
func newRoom(rng *rand.Rand, clutter, passer float64) room {
	bins := rng.Perm(12)
	r := room{chest: bins[0], wall: bins[1], passer: bins[2], Recording: datasets.Recording{Name: "room", SampleRate: roomRate, Carrier: uwbCarrier}}
	depth, hertz, angle := 0.003+0.002*rng.Float64(), 0.2+0.15*rng.Float64(), 6*rng.Float64()
	for n := range frameCount {
		x, frame := depth*math.Sin(2*math.Pi*hertz*float64(n)/roomRate), make([]complex128, len(bins))
		for bin := range frame {
			frame[bin] = 1e-4 * complex(rng.NormFloat64(), rng.NormFloat64())
		}
		frame[r.chest] += cmplx.Rect(1, angle+radiansPerMetre*x) + cmplx.Rect(clutter, angle)
		frame[r.wall] += 20
		if n < 20 {
			frame[r.passer] += cmplx.Rect(passer, 6*rng.Float64())
		}
		r.metres, r.Frames = append(r.metres, x), append(r.Frames, frame)
	}
	return r
}

func sense(t *testing.T, f FrontEnd, recordings ...datasets.Recording) (displacements [][]float64) {
	t.Helper()
	d := &datasets.Dataset{Recordings: recordings}
	for _, r := range fatal.Must[[]datasets.Recording](t)(f.Sense(d, manifest.Setup{Seconds: 8, SampleRate: roomRate})) {
		displacements = append(displacements, fatal.Must[[]float64](t)(r.Channel(manifest.Displacement))[:frameCount])
	}
	return displacements
}

// misfit is the distance of got from want, as a share of want's size, apart from their means.
func misfit(got, want []float64) float64 {
	want = dsp.RemoveMean(want)
	return floats.Distance(dsp.RemoveMean(got), want, 2) / floats.Norm(want, 2)
}

func TestEachBinSelectorHasItsChoice(t *testing.T) {
	for i := range 10 {
		r := newRoom(seed.Rand(1, i), 0.5, 8)
		if got := misfit(sense(t, FrontEnd{}, r.Recording)[0], r.metres); got > 0.05 {
			t.Errorf("room %d: the suite's own choice misses the chest's motion by %.3f", i, got)
		}
		r.Frames[100] = slices.Repeat([]complex128{cmplx.NaN()}, 12)
		if strongest, varying := (StrongestEcho{}).Bin(r.Frames), (LargestVariance{}).Bin(r.Frames); strongest != r.wall || varying != r.passer {
			t.Errorf("room %d: the bins are %d and %d, want the wall's %d and the passer-by's %d", i, strongest, varying, r.wall, r.passer)
		}
	}
}

func TestOnlyTheArctangentIsMisledByClutter(t *testing.T) {
	for i := range 10 {
		for _, clutter := range []float64{0, 2} {
			r := newRoom(seed.Rand(2, i), clutter, 0)
			for _, d := range []Demodulator{nil, CircleFit{}, Arctangent{}} {
				got := misfit(sense(t, FrontEnd{LargestVariance{}, d}, r.Recording)[0], r.metres)
				if misled := d == (Arctangent{}) && clutter > 0; misled && got < 0.5 || !misled && got > 0.05 {
					t.Errorf("room %d, clutter %g: %T misses the motion by %.3f", i, clutter, d, got)
				}
			}
		}
	}
}

func TestAGapLeavesTheRestOfTheMotion(t *testing.T) {
	r := newRoom(seed.Rand(3), 0, 0)
	r.Frames[50] = slices.Repeat([]complex128{cmplx.NaN()}, 12)
	for _, d := range []Demodulator{nil, CircleFit{}, Arctangent{}} {
		if got := misfit(sense(t, FrontEnd{Demodulation: d}, r.Recording)[0][100:], r.metres[100:]); !(got < 0.05) {
			t.Errorf("%T misses the motion after a gap by %.3f", d, got)
		}
	}
}

func TestFramesIQAndPhaseGiveOneDisplacement(t *testing.T) {
	r := newRoom(seed.Rand(4), 0.5, 0)
	var i, q, phase []float64
	for n, frame := range r.Frames {
		i, q, phase = append(i, real(frame[r.chest])), append(q, imag(frame[r.chest])), append(phase, radiansPerMetre*r.metres[n])
	}
	for _, channels := range [][]datasets.Channel{{{Name: manifest.I, Samples: i}, {Name: manifest.Q, Samples: q}}, {{Name: manifest.Phase, Samples: phase}}} {
		recording := datasets.Recording{SampleRate: roomRate, Carrier: uwbCarrier, Channels: channels}
		if got := misfit(sense(t, FrontEnd{}, recording)[0], r.metres); got > 0.05 {
			t.Errorf("the channel %s misses the motion by %.3f", channels[0].Name, got)
		}
	}
}

func TestABeltIsScaledByItsSubjectsDeepestRecording(t *testing.T) {
	belt := func(subject string, gain float64) datasets.Recording {
		x := make([]float64, frameCount)
		for n := range x {
			x[n] = gain * math.Sin(2*math.Pi*0.3*float64(n)/roomRate)
		}
		return datasets.Recording{Subject: subject, SampleRate: roomRate, Channels: []datasets.Channel{{Name: "belt", Samples: x}}}
	}
	recordings := []datasets.Recording{belt("a", 10), belt("b", 0.5), belt("a", 40)}
	for i, x := range sense(t, FrontEnd{}, recordings...) {
		x = x[100:200]
		if got, want := floats.Max(x)-floats.Min(x), []float64{0.001, 0.004, 0.004}[i]; math.Abs(got/want-1) > 0.1 {
			t.Errorf("recording %d spans %.5f m, want %g", i, got, want)
		}
	}
	s := fatal.Must[manifest.Sensor](t)(FrontEnd{}.Remember(&datasets.Dataset{Recordings: []datasets.Recording{recordings[0], recordings[2]}}))
	if s.Radar || s.Carrier != 0 || math.Abs(s.SubjectDepth/80-1) > 0.1 || math.Abs(s.RecordingDepth/20-1) > 0.1 {
		t.Errorf("the sensor is remembered as %+v", s)
	}
}

type fixedBin int

func (b fixedBin) Bin([][]complex128) int { return int(b) }

func TestSenseNamesWhatItCannotTakeAndChangesNothing(t *testing.T) {
	r, ragged := newRoom(seed.Rand(5), 0, 0), newRoom(seed.Rand(5), 0, 0)
	if sense(t, FrontEnd{LargestVariance{}, CircleFit{}}, r.Recording); !reflect.DeepEqual(r, ragged) {
		t.Error("Sense changed its recording")
	}
	ragged.Frames[7] = ragged.Frames[7][:1]
	for cause, c := range map[string]struct {
		bin BinSelector
		datasets.Recording
	}{
		"bin 12 of 12":           {fixedBin(12), r.Recording},
		"bin -1 of 12":           {fixedBin(-1), r.Recording},
		"differ in their number": {StrongestEcho{}, ragged.Recording},
		"frame 7 has 1 bins":     {nil, ragged.Recording},
		"neither frames nor":     {nil, datasets.Recording{Name: "room", SampleRate: 1}},
		"sample rate is 0":       {nil, datasets.Recording{Name: "room", Frames: r.Frames}},
	} {
		_, err := FrontEnd{Bin: c.bin}.Sense(&datasets.Dataset{Recordings: []datasets.Recording{c.Recording}}, manifest.Setup{SampleRate: roomRate})
		if err == nil || !strings.Contains(err.Error(), cause) || !strings.Contains(err.Error(), "recording room") {
			t.Errorf("got %v, want %s", err, cause)
		}
	}
}
