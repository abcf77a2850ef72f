package task

import (
	"iter"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

const frameRate = 50

func stream() *rand.Rand { return seed.Rand(1) }

// receding is the median chest, which recedes steadily by so many metres.
func receding(distance, travel float64) Scene {
	ranges := floats.Span(make([]float64, 3000), distance, distance+travel)
	return Scene{[]simulate.Scatterer{{Range: ranges, Amplitude: []float64{ChestEcho}}}, distance, len(ranges)}
}

// A look returns I + jQ at the scene's range, with a gain of its own, from a radar with no faults of its own.
type look func(t *testing.T, c Condition, s Scene) []complex128

var looks = map[string]look{
	"CW": func(t *testing.T, c Condition, s Scene) []complex128 {
		return fatal.Must[[]complex128](t)(c.CW(simulate.CW{Carrier: 4e9, SampleRate: frameRate}, s, stream()))
	},
	"UWB": func(t *testing.T, c Condition, s Scene) []complex128 {
		r := simulate.XeThruX4()
		r.FrameRate, r.Leakage, r.PhaseNoise, r.Noise = frameRate, 0, 0, 0
		r.Near, r.Far = s.Distance-c.Further-0.206, s.Distance-c.Further+0.206 // four baseband bins
		rf := fatal.Must[[][]float64](t)(c.RF(&r, s, stream()))
		var iq []complex128
		for _, frame := range fatal.Must[[][]complex128](t)(dsp.DownConvert(rf, dsp.DownConversion{
			Rate: r.SampleRate, Carrier: r.Carrier, Bandwidth: 2 * r.Bandwidth, Decimation: r.Decimation,
		})) {
			iq = append(iq, frame[4])
		}
		return iq
	},
	"FMCW": func(t *testing.T, c Condition, s Scene) []complex128 {
		r := simulate.AWR1843()
		r.Leakage, r.PhaseNoise, r.Noise = 0, 0, 0
		fft := fatal.Must[*dsp.RangeFFT](t)(dsp.NewRangeFFT(r.Samples))
		var iq []complex128
		for _, chirp := range fatal.Must[iter.Seq2[int, []complex128]](t)(c.MeanChirps(r, s, stream())) {
			iq = append(iq, fatal.Must[[]complex128](t)(fft.Profile(nil, chirp))[int(math.Round(s.Distance/r.BinLength()))])
		}
		return iq
	},
}

func eachRadar(t *testing.T, test func(t *testing.T, see look)) {
	for name, see := range looks {
		t.Run(name, func(t *testing.T) { test(t, see) })
	}
}

// decibels returns the power of z over that of its difference from other.
func decibels(z, other []complex128) float64 {
	var signal, difference float64
	for i := range z {
		signal, difference = signal+math.Pow(cmplx.Abs(z[i]), 2), difference+math.Pow(cmplx.Abs(z[i]-other[i]), 2)
	}
	return 10 * math.Log10(signal/difference)
}

func TestNoConditionIsTheRadarItself(t *testing.T) {
	s, cw, uwb, fmcw := receding(1, 0.01), simulate.LBandCW(), simulate.SBandUWB(), simulate.AWR1843()
	collect := func(chirps iter.Seq2[int, []complex128], err error) (all []complex128) {
		for _, chirp := range fatal.Must[iter.Seq2[int, []complex128]](t)(chirps, err) {
			all = append(all, chirp...)
		}
		return all
	}
	iq, rf, changed := fatal.Must[[]complex128](t), fatal.Must[[][]float64](t), uwb
	for name, pair := range map[string][2]any{
		"CW":   {iq(Condition{}.CW(cw, s, stream())), iq(cw.Observe(s.Scatterers, s.Frames, stream()))},
		"UWB":  {rf(Condition{}.RF(&changed, s, stream())), rf(uwb.RF(s.Scatterers, s.Frames, stream()))},
		"FMCW": {collect(Condition{}.MeanChirps(fmcw, s, stream())), collect(fmcw.MeanChirps(s.Scatterers, s.Frames, stream()))},
	} {
		if !reflect.DeepEqual(pair[0], pair[1]) {
			t.Errorf("%s differs", name)
		}
	}
}

func TestNoiseGivesTheStatedRatio(t *testing.T) {
	eachRadar(t, func(t *testing.T, see look) {
		for distance, ratio := range map[float64]float64{0.625: 30, 1.25: 0} { // the middles of range bins
			s := receding(distance, 0)
			got := decibels(see(t, Condition{}, s), see(t, Condition{Noise: math.Pow(10, -ratio/20)}, s)) + 10*math.Log10(frameRate/10)
			if math.Abs(got-ratio) > 0.5 {
				t.Errorf("at %g m the ratio in 10 Hz is %.1f dB, want %g", distance, got, ratio)
			}
		}
	})
}

func TestGateFollowsAChestThatFadesWithDistance(t *testing.T) {
	eachRadar(t, func(t *testing.T, see look) {
		near, far := see(t, Condition{}, receding(0.625, 0)), see(t, Condition{Further: 1.875}, receding(2.5, 0))
		if ratio := cmplx.Abs(near[0]) / cmplx.Abs(far[0]); math.Abs(ratio-16) > 0.2 {
			t.Errorf("four times as far is %.2f times weaker", ratio)
		}
	})
}

func TestPhaseFollowsTheCarrier(t *testing.T) {
	const travel = 0.005
	eachRadar(t, func(t *testing.T, see look) {
		const carrier = 60e9 // beyond what the UWB radar's own sample rate holds
		s := receding(1, travel)
		s.Scatterers[0].Range, s.Frames = floats.Span(make([]float64, 200), 1, 1+travel), 200
		phase := dsp.Arctangent(see(t, Condition{Carrier: carrier}, s), 0)
		// An FMCW radar's phase is that of the middle of its sweep, 2% higher.
		if got, want := math.Abs(phase[199]-phase[0]), 4*math.Pi*travel*carrier/simulate.SpeedOfLight; math.Abs(got/want-1) > 0.025 {
			t.Errorf("the phase turns by %.2f, want %.2f", got, want)
		}
	})
}

// Over whole turns of a tone, Q's gain is the ratio of the deviations, and the sine of its skew is the correlation.
func TestImbalanceSkewsAndStretchesQ(t *testing.T) {
	c := Condition{Imbalance: 20}
	tones := map[string][]complex128{"CW": looks["CW"](t, c, receding(100, 10*simulate.SpeedOfLight/4e9))}
	radar := simulate.AWR1843()
	radar.Leakage, radar.Noise = 0, 0
	for _, chirp := range fatal.Must[iter.Seq2[int, []complex128]](t)(c.MeanChirps(radar, receding(8*radar.BinLength(), 0), stream())) {
		tones["FMCW"] = chirp
		break
	}
	for name, z := range tones {
		var i, q []float64
		for _, v := range z {
			i, q = append(i, real(v)), append(q, imag(v))
		}
		gain, degrees := stat.StdDev(q, nil)/stat.StdDev(i, nil), math.Asin(stat.Correlation(i, q, nil))*180/math.Pi
		if math.Abs(gain-1.2) > 0.005 || math.Abs(degrees-20) > 0.2 {
			t.Errorf("%s: Q has the gain %.3f, and is out by %.1f°", name, gain, degrees)
		}
	}
}

func TestLostFramesRepeatTheLastThatArrived(t *testing.T) {
	eachRadar(t, func(t *testing.T, see look) {
		s := receding(1, 0.02)
		whole := see(t, Condition{}, s)
		var before []int
		for _, share := range []float64{0.1, 0.5} {
			var lost []int
			z := see(t, Condition{Dropped: share}, s)
			for i := range z {
				if z[i] == whole[i] {
					continue
				}
				if lost = append(lost, i); z[i] != z[i-1] {
					t.Fatalf("frame %d is neither itself nor the one before", i)
				}
			}
			const blocks = 120
			if got := float64(len(lost)) / float64(len(z)); math.Abs(got-share) > 3*math.Sqrt(share*(1-share)/blocks) {
				t.Errorf("%.2f of the frames are lost, want %g", got, share)
			}
			if slices.ContainsFunc(before, func(i int) bool { return !slices.Contains(lost, i) }) {
				t.Error("the smaller loss is no part of the larger")
			}
			before = lost
		}
	})
}

func TestFanStandsBesideTheChestAndHasItsCrossSection(t *testing.T) {
	s := receding(1.2, 0)
	head := fatal.Must[[]simulate.Scatterer](t)(Condition{Fan: 0.25}.withFan(s, frameRate, stream()))[1]
	if r, a := stat.Mean(head.Range, nil), floats.Max(head.Amplitude); r < 1.3-0.08 || r > 1.3 || a > 0.5 || a < 0.45 {
		t.Errorf("its head is at %.2f m with the amplitude %.2f, want an arm short of 1.3 m, and 0.5", r, a)
	}
	eachRadar(t, func(t *testing.T, see look) {
		alone := see(t, Condition{}, s)
		if step := decibels(alone, see(t, Condition{Fan: 0.01}, s)) - decibels(alone, see(t, Condition{Fan: 1}, s)); !(math.Abs(step-20) < 0.01) {
			t.Errorf("a hundred times the cross-section adds %.2f dB", step)
		}
	})
}
