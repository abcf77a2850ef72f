package chest

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets/file"
	"github.com/respbench/respbench/simulate"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// swing returns a point that moves by ±size metres, 15 times a minute.
func swing(distance, size float64, frames int, rate float64) simulate.Scatterer {
	s := simulate.Scatterer{Amplitude: []float64{0.3}}
	for i := range frames {
		s.Range = append(s.Range, distance+size*math.Sin(2*math.Pi*0.25*float64(i)/rate))
	}
	return s
}

func TestPhaseIsTakenAboutTheArcsCentre(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, size := range []float64{0.05, 0.6, 2, 9} {
		s := &file.Signal{SampleRate: 20}
		var want []float64
		for i := range 1800 {
			want = append(want, size*math.Sin(2*math.Pi*0.22*float64(i)/20))
			z := 3 - 2i + cmplx.Rect(1, 1+want[i]) + 0.002*complex(rng.NormFloat64(), rng.NormFloat64())
			s.Baseband = append(s.Baseband, []complex128{z})
		}
		got := must(Find(s)).Motion
		_, slope := stat.LinearRegression(want, got, nil, false)
		if r := stat.Correlation(want, got, nil); math.Abs(r) < 0.99 || size > 0.5 && math.Abs(slope-1) > 0.03 {
			t.Errorf("±%g rad: correlation %.3f, slope %.3f", size, r, slope)
		}
	}
}

func TestBreathingWinsOverStrongerMotion(t *testing.T) {
	radar := simulate.XeThruX4()
	const frames = 60 * 17
	for seed := range uint64(4) {
		rng := rand.New(rand.NewPCG(seed, 2))
		restless := simulate.Scatterer{Amplitude: []float64{1}, Range: []float64{0.8}}
		for i := 1; i < frames; i++ {
			restless.Range = append(restless.Range, restless.Range[i-1]+0.001*rng.NormFloat64())
		}
		body := swing(1.5+0.3*float64(seed), 0.002, frames, radar.FrameRate)
		scene := append(must(simulate.FurnishedRoom().Draw(rng)), restless, body)
		for _, s := range []*file.Signal{
			{SampleRate: 17, Baseband: must(radar.Baseband(scene, frames, rng)), Ranges: radar.BasebandRanges()},
			{SampleRate: 17, RF: must(radar.RF(scene, frames, rng)), Ranges: radar.RFRanges()},
		} {
			got := must(Find(s))
			if r := stat.Correlation(body.Range, got.Motion, nil); math.Abs(got.Range-body.Range[0]) > 0.06 || r < 0.95 || s.Ranges[got.Bin] != got.Range {
				t.Errorf("seed %d, RF %t: range %.2f, want %.2f; correlation %.2f", seed, s.RF != nil, got.Range, body.Range[0], r)
			}
		}
	}
}

func TestAChestIsFollowedToANewRange(t *testing.T) {
	radar, rng := simulate.XeThruX4(), rand.New(rand.NewPCG(3, 3))
	const frames, moved = 360 * 17, 120 * 17
	body := swing(1, 0.002, frames, radar.FrameRate)
	floats.AddConst(0.6, body.Range[moved:])
	got := must(Find(&file.Signal{SampleRate: 17, Baseband: must(radar.Baseband([]simulate.Scatterer{body}, frames, rng)), Ranges: radar.BasebandRanges()}))
	before := stat.Correlation(body.Range[:moved], got.Motion[:moved], nil)
	after := stat.Correlation(body.Range[moved:], got.Motion[moved:], nil)
	if math.Abs(got.Range-1.6) > 0.06 || math.Abs(before) < 0.95 || math.Abs(after) < 0.95 {
		t.Errorf("range %.2f, correlations %.2f and %.2f", got.Range, before, after)
	}
}

func TestAStillChestStaysStillAndGapsStayGaps(t *testing.T) {
	radar, rng := simulate.XeThruX4(), rand.New(rand.NewPCG(4, 4))
	const frames = 140 * 17
	body := swing(1, 0.004, frames, radar.FrameRate)
	for i := 40 * 17; i < 80*17; i++ {
		body.Range[i] = 1
	}
	s := &file.Signal{SampleRate: 17, Baseband: must(radar.Baseband([]simulate.Scatterer{body}, frames, rng))}
	for i, frame := range s.Baseband {
		frame[2] = cmplx.Inf()
		for b := range frame {
			if i/17 == 100 {
				frame[b] = cmplx.NaN()
			}
		}
	}
	got := must(Find(s))
	for i, v := range got.Motion {
		if math.IsNaN(v) != (i/17 == 100) || cmplx.IsNaN(got.IQ[i]) != (i/17 == 100) {
			t.Fatalf("frame %d is %g, from %g", i, v, got.IQ[i])
		}
	}
	if still, breathing := stat.StdDev(got.Motion[41*17:79*17], nil), stat.StdDev(got.Motion[:40*17], nil); still > breathing/20 {
		t.Errorf("the still chest moves by %.3f, and the breathing one by %.3f", still, breathing)
	}
}

func TestOddSignals(t *testing.T) {
	for _, rate := range []float64{1e-9, 0.3, 17, 1e12} {
		for _, frames := range []int{1, 2, 9, 400} {
			for _, v := range []float64{0, 1, 1e300, math.NaN()} {
				for _, s := range []*file.Signal{
					{Trace: slices.Repeat([]float64{v}, frames)},
					{RF: slices.Repeat([][]float64{slices.Repeat([]float64{v}, 40)}, frames)},
					{Baseband: slices.Repeat([][]complex128{{complex(v, v), 1}}, frames)},
				} {
					s.SampleRate = rate
					if got, err := Find(s); err != nil || len(got.Motion) != frames {
						t.Errorf("%d frames of %g at %g Hz: %v", frames, v, rate, err)
					}
				}
			}
		}
	}
	for name, s := range map[string]*file.Signal{
		"no rate":      {Trace: []float64{1}},
		"ragged":       {SampleRate: 1, RF: [][]float64{{1, 2}, {1}}},
		"no bins":      {SampleRate: 1, Baseband: [][]complex128{{}}},
		"wrong ranges": {SampleRate: 1, Baseband: [][]complex128{{1, 2}}, Ranges: []float64{1}},
	} {
		if _, err := Find(s); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func TestAnIndirectEchoDoesNotGiveTheRange(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	s := &file.Signal{SampleRate: 20}
	for i := range 1200 {
		phase := 2 * math.Sin(2*math.Pi*0.25*float64(i)/20)
		tremor := 0.9 * (math.Sin(2*math.Pi*0.1*float64(i)/20) + math.Sin(2*math.Pi*0.43*float64(i)/20))
		frame := []complex128{0, cmplx.Rect(1, phase+tremor), 0, 0, cmplx.Rect(0.05, phase), 0}
		for b := range frame {
			frame[b] += 0.001 * complex(rng.NormFloat64(), rng.NormFloat64())
		}
		s.Baseband = append(s.Baseband, frame)
	}
	if got := must(Find(s)); got.Bin != 1 || got.IQ[0] != s.Baseband[0][4] {
		t.Errorf("bin %d, want 1; I and Q start at %g, want the regular echo's %g", got.Bin, got.IQ[0], s.Baseband[0][4])
	}
}

func BenchmarkHourOfFrames(b *testing.B) {
	radar, rng := simulate.XeThruX4(), rand.New(rand.NewPCG(6, 6))
	const frames = 3600 * 17
	scene := append(must(simulate.FurnishedRoom().Draw(rng)), swing(1.5, 0.002, frames, radar.FrameRate))
	s := &file.Signal{SampleRate: 17, Baseband: must(radar.Baseband(scene, frames, rng))}
	b.ReportAllocs()
	for b.Loop() {
		must(Find(s))
	}
}

func TestSearchChoosesAmongTwoPeople(t *testing.T) {
	radar, rng := simulate.XeThruX4(), rand.New(rand.NewPCG(1, 3))
	const frames = 60 * 17
	people := []simulate.Scatterer{swing(1, 0.003, frames, 17), swing(2.2, 0.002, frames, 17*1.4)}
	for _, s := range []*file.Signal{
		{SampleRate: 17, Baseband: must(radar.Baseband(people, frames, rng)), Ranges: radar.BasebandRanges()},
		{SampleRate: 17, RF: must(radar.RF(people, frames, rng)), Ranges: radar.RFRanges()},
	} {
		for _, body := range people {
			at, _ := slices.BinarySearch(s.Ranges, body.Range[0])
			for _, half := range []int{0, len(s.Ranges) / 16} {
				s.Search = &file.Search{First: at - half, Last: at + half}
				got := must(Find(s))
				if r := stat.Correlation(body.Range, got.Motion, nil); got.Bin < at-half || got.Bin > at+half || r < 0.95 || s.Ranges[got.Bin] != got.Range {
					t.Errorf("RF %t, %+v: bin %d at %.2f m, correlation %.2f", s.RF != nil, s.Search, got.Bin, got.Range, r)
				}
			}
		}
		s.Search = &file.Search{Last: 2 * len(s.Ranges)}
		if _, err := Find(s); err == nil {
			t.Error("bins beyond the frames were searched")
		}
	}
	kept := &file.Signal{SampleRate: 17, Baseband: slices.Repeat([][]complex128{{1}}, 300), Search: &file.Search{Numbers: []int{40}}}
	if got := must(Find(kept)); got.Bin != 40 {
		t.Errorf("the file's bin 40 is reported as %d", got.Bin)
	}
}
