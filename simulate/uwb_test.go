package simulate

import (
	"math"
	"math/cmplx"
	"testing"
)

func idealUWB(r UWB) UWB {
	r.Leakage, r.PhaseNoise, r.Noise = 0, 0, 0
	return r
}

func TestUWBPulseHasItsRangePhaseAndLoss(t *testing.T) {
	// The target crosses both ends of the frame.
	target := movingBy(200, 0.4, func(i float64) float64 { return 0.1 + i*0.0171 })
	for _, r := range []UWB{idealUWB(XeThruX4()), idealUWB(SBandUWB())} {
		width := SpeedOfLight * math.Sqrt(math.Ln10) / (2 * math.Pi * r.Bandwidth)
		baseband := must(r.Baseband([]Scatterer{target}, 200, personRand(1)))
		rf := must(r.RF([]Scatterer{target}, 200, personRand(1)))
		for i, d := range target.Range {
			peak, k := 0.4/(d*d), 4*math.Pi/r.Wavelength()
			pulse := func(x float64) float64 { return peak * math.Exp(-(x-d)*(x-d)/(2*width*width)) }
			for b, x := range r.BasebandRanges() {
				wantEcho(t, "baseband bin", baseband[i][b], cmplx.Rect(pulse(x), k*d), 4e-6*peak)
			}
			for b, x := range r.RFRanges() {
				wantEcho(t, "RF bin", complex(rf[i][b], 0), complex(pulse(x)*math.Cos(k*(x-d)), 0), 4e-6*peak)
			}
		}
	}
}

func TestUWBSpectrumIsTenDecibelsDownAtTheBandsEdges(t *testing.T) {
	r := idealUWB(XeThruX4())
	frame := must(r.RF([]Scatterer{stillAt(1.5, 1)}, 1, personRand(1)))[0]
	level := func(hertz float64) float64 {
		var sum complex128
		for n, v := range frame {
			sum += cmplx.Rect(v, 2*math.Pi*hertz*float64(n)/r.SampleRate)
		}
		return 20 * math.Log10(cmplx.Abs(sum))
	}
	wantBodyFigure(t, "lower edge", level(6.59e9)-level(7.29e9), -10, 0.01)
	wantBodyFigure(t, "upper edge", level(7.99e9)-level(7.29e9), -10, 0.01)
}

func TestUWBBinsAndLeakage(t *testing.T) {
	r := XeThruX4()
	wantBodyFigure(t, "RF bin", r.RFRanges()[1]-r.Near, 6.43e-3, 1e-5)
	wantBodyFigure(t, "baseband bin", r.BasebandRanges()[1]-r.Near, 0.0514, 1e-4)

	r = SBandUWB()
	r.Near, r.Far, r.Noise, r.PhaseNoise = 0.09, 0.18, 0, 0
	frame := must(r.Baseband(nil, 1, personRand(1)))[0]
	if len(frame) != 4 {
		t.Fatalf("%d bins of 3 cm from 9 to 18 cm, want 4", len(frame))
	}
	wantEcho(t, "leakage at two lengths", frame[3], complex(r.Leakage*math.Exp(-2), 0), 1e-9)
}

func TestUWBNoise(t *testing.T) {
	const n = 20000
	r := idealUWB(XeThruX4())
	r.Noise, r.Near, r.Far = 2, 1, 1.4
	baseband := must(r.Baseband(nil, n, personRand(1)))
	for b := range len(baseband[0]) - 1 {
		var power, nextBin, nextFrame complex128
		for i, frame := range baseband {
			z := cmplx.Conj(frame[b]) / (4 * n)
			power += z * frame[b]
			nextBin += z * frame[b+1]
			nextFrame += z * baseband[(i+1)%n][b]
		}
		wantEcho(t, "power over Noise²", power, 1, 0.03)
		wantEcho(t, "correlation of bins", nextBin, 0.781, 0.03) // exp(−step²/4σ²)
		wantEcho(t, "correlation of frames", nextFrame, 0, 0.03)
	}
	var power float64
	for _, frame := range must(r.RF(nil, n, personRand(1))) {
		power += frame[30] * frame[30] / n
	}
	wantBodyFigure(t, "RF noise power", power, 2, 0.08)

	r.Noise, r.PhaseNoise = 0, 0.01
	echo, errs := cmplx.Rect(1, 4*math.Pi/r.Wavelength()), make([]complex128, n)
	for i, frame := range must(r.Baseband([]Scatterer{stillAt(1, 1)}, n, personRand(1))) {
		errs[i] = frame[0] - echo
	}
	wantBodyFigure(t, "phase noise", math.Sqrt(meanPower(errs)), 0.01, 2e-4)
}

func TestBadUWB(t *testing.T) {
	rng := personRand(1)
	wantFieldsChecked(t, XeThruX4(), func(r UWB) error { return errorOf(r.Baseband(nil, 1, rng)) })
	r := XeThruX4()
	wantBodyError(t, errorOf(r.RF(nil, 1e8, rng)), "narrow Near and Far")
	r.SampleRate = 10e9
	wantBodyError(t, errorOf(r.RF(nil, 1, rng)), "RF frames need at least")
	r.Far = 0.1
	wantBodyError(t, errorOf(r.Baseband(nil, 1, rng)), "Far is 0.1")
	if r.RFRanges() != nil {
		t.Error("bad settings have ranges")
	}
}

func BenchmarkUWBHour(b *testing.B) {
	r, rng := XeThruX4(), personRand(1)
	scene, n := adultInRoom(b, 3600, r.FrameRate)
	b.Run("frames=baseband/metres=2.8", func(b *testing.B) {
		for b.Loop() {
			must(r.Baseband(scene, n, rng))
		}
	})
	r.Near, r.Far = 0.5, 1.5
	b.Run("frames=baseband/metres=1", func(b *testing.B) {
		for b.Loop() {
			must(r.Baseband(scene, n, rng))
		}
	})
	b.Run("frames=rf/metres=1", func(b *testing.B) {
		for b.Loop() {
			must(r.RF(scene, n, rng))
		}
	})
}
