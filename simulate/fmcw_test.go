package simulate

import (
	"iter"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/dsp/window"
)

func idealFMCW() FMCW {
	r := AWR1843()
	r.Leakage, r.PhaseNoise, r.Noise = 0, 0, 0
	return r
}

// meansOf returns the mean chirp of each frame of a stream.
func meansOf(r FMCW, stream iter.Seq2[int, []complex128]) (means [][]complex128) {
	for _, frame := range stream {
		mean := make([]complex128, r.Samples)
		for i, z := range frame {
			mean[i%r.Samples] += scaled(float64(r.Samples)/float64(len(frame)), z)
		}
		means = append(means, mean)
	}
	return means
}

func TestFMCWCubeFollowsItsFormula(t *testing.T) {
	r := idealFMCW()
	r.Samples, r.Loops, r.Leakage = 127, 4, 0.7
	target := movingBy(3, 0.5, func(i float64) float64 { return 0.9 + 0.002*i }) // 0.1 m/s
	for i, cube := range must(r.Cubes([]Scatterer{target, stillAt(3, 2), stillAt(11, 100)}, 3, personRand(1))) {
		if len(cube) != 127*4*3*4 {
			t.Fatalf("a cube has %d values", len(cube))
		}
		d := target.Range[i]
		for j, z := range cube {
			k := 4 * math.Pi * (79e9 + 30e12*(8e-6+float64(j%127)/2e6)) / SpeedOfLight
			now := d + 0.1*115e-6*(float64(j/(127*4))-5.5)
			wantEcho(t, "sample", z, cmplx.Rect(0.5/(d*d), k*now)+cmplx.Rect(2.0/9, k*3)+cmplx.Rect(0.7, k*0.04), 1e-9)
		}
	}
}

func TestFMCWPeakHasItsRangeAndPhase(t *testing.T) {
	r := idealFMCW()
	wantBodyFigure(t, "bin length", r.BinLength(), 0.0781, 1e-4)
	fft := fourier.NewCmplxFFT(r.Samples)
	for _, bin := range []int{3, 12, 38, 100} {
		target := movingBy(2, 1, func(i float64) float64 { return float64(bin)*r.BinLength() + i*1e-4 })
		var peaks []complex128
		for _, chirp := range must(r.MeanChirps([]Scatterer{target}, 2, personRand(1))) {
			profile := fft.Coefficients(nil, window.BlackmanComplex(chirp))
			if got := cmplxs.MaxAbsIdx(profile); got != bin {
				t.Errorf("the peak is in bin %d, want %d", got, bin)
			}
			peaks = append(peaks, profile[bin])
		}
		wantBodyFigure(t, "phase of 0.1 mm", cmplx.Phase(peaks[1]/peaks[0]), 4*math.Pi*1e-4/r.Wavelength(), 1e-6)
	}
}

func TestMeanChirpAgreesWithTheCube(t *testing.T) {
	r := AWR1843()
	r.Noise = 0
	for _, c := range []struct{ speed, tolerance float64 }{{0, 1e-9}, {0.005, 1e-4}, {0.1, 0.015}, {0.5, 0.015}} {
		target := movingBy(3, 1, func(i float64) float64 { return 1 + c.speed*i/r.FrameRate })
		scene := append(must(FurnishedRoom().Draw(personRand(1))), target)
		direct := meansOf(r, must(r.MeanChirps(scene, 3, personRand(2))))
		for i, mean := range meansOf(r, must(r.Cubes(scene, 3, personRand(2)))) {
			for n := range mean {
				wantEcho(t, "mean chirp", direct[i][n], mean[n], c.tolerance)
			}
		}
	}

	r = idealFMCW()
	r.Noise = 1
	for _, stream := range []iter.Seq2[int, []complex128]{
		must(r.Cubes(nil, 100, personRand(1))), must(r.MeanChirps(nil, 100, personRand(1))),
	} {
		wantBodyFigure(t, "noise power × 384", 384*meanPower(slices.Concat(meansOf(r, stream)...)), 1, 0.03)
	}
}

func TestFMCWPhaseNoise(t *testing.T) {
	r := idealFMCW()
	r.Leakage, r.LeakageRange, r.PhaseNoise = 1, 0, 0.01
	var errs []complex128
	for _, chirp := range must(r.MeanChirps(nil, 5000, personRand(1))) {
		errs = append(errs, chirp[7]-1)
	}
	wantBodyFigure(t, "phase noise", math.Sqrt(meanPower(errs)), 0.01, 4e-4)
}

func TestFMCWStreamsRepeatStopAndKeepNoFrames(t *testing.T) {
	r := AWR1843()
	r.Loops = 1
	for _, observe := range []func(int) iter.Seq2[int, []complex128]{
		func(n int) iter.Seq2[int, []complex128] { return must(r.Cubes(nil, n, personRand(1))) },
		func(n int) iter.Seq2[int, []complex128] { return must(r.MeanChirps(nil, n, personRand(1))) },
	} {
		stream := observe(4)
		for range stream {
			break
		}
		if first := meansOf(r, stream); len(first) != 4 || !slices.EqualFunc(first, meansOf(r, stream), slices.Equal) {
			t.Error("a stream must give the same 4 frames each time")
		}
		allocations := func(n int) float64 {
			return testing.AllocsPerRun(5, func() { observe(n)(func(int, []complex128) bool { return true }) })
		}
		wantBodyFigure(t, "allocations for 200 frames", allocations(200), allocations(2), 2)
	}
}

func TestBadFMCW(t *testing.T) {
	use := func(r FMCW) error { return errorOf(r.MeanChirps(nil, 1, personRand(1))) }
	wantFieldsChecked(t, AWR1843(), use)
	r := AWR1843()
	r.Loops = 64
	wantBodyError(t, use(r), "too long for a FrameRate")
	r.Samples = 256
	wantBodyError(t, use(r), "beyond the ChirpPeriod")
}

func BenchmarkFMCWMeanChirpsFourteenMinutes(b *testing.B) {
	scene, n := adultInRoom(b, 14*60, 50)
	for b.Loop() {
		must(AWR1843().MeanChirps(scene, n, personRand(1)))(func(int, []complex128) bool { return true })
	}
}

func BenchmarkFMCWCubesTenSeconds(b *testing.B) {
	scene, n := adultInRoom(b, 10, 50)
	for b.Loop() {
		must(AWR1843().Cubes(scene, n, personRand(1)))(func(int, []complex128) bool { return true })
	}
}
