package dsp

import (
	"math"
	"math/cmplx"
	"testing"
)

var x4 = DownConversion{Rate: 23.328e9, Carrier: 7.29e9, Bandwidth: 1.5e9, Decimation: 8}

func TestDownConvertMatchesSciPy(t *testing.T) {
	matches(t, "downconvert", parts(must(DownConvert([][]float64{stored(t, "x")}, x4))[0]))
}

func TestDownConvertRecoversAmplitudeAndPhase(t *testing.T) {
	frames := generate(7, func(phase float64) []float64 {
		return generate(400, func(i float64) float64 { return 3 * math.Cos(2*math.Pi*x4.Carrier*i/x4.Rate+phase) })
	})
	for phase, frame := range must(DownConvert(frames, x4)) {
		near(t, "baseband", parts(frame[25:26]), parts([]complex128{cmplx.Rect(3/math.Sqrt2, float64(phase))}), 1e-3)
	}
}

func TestRangeGateFindsTheChest(t *testing.T) {
	const rate = 20
	rng := seeded()
	frames := generate(60*rate, func(i float64) []complex128 {
		frame := []complex128{
			1000, // a wall
			0,    // someone who leaves after 20 s
			0,    // a noisy bin
			5 + cmplx.Rect(1, math.Sin(2*math.Pi*0.2*i/rate)),
		}
		if i < 20*rate {
			frame[1] = cmplx.Rect(50, 0.3*i)
		}
		for b, sigma := range []float64{0.1, 0.1, 1, 0.1} {
			frame[b] += gaussian(rng, sigma)
		}
		return frame
	})
	bin, iq, err := RangeGate(frames, rate)
	if err != nil || bin != 3 || len(iq) != len(frames) || iq[77] != frames[77][3] {
		t.Errorf("got bin %d with %d samples, %v", bin, len(iq), err)
	}
}

func TestUWBRefusals(t *testing.T) {
	for cause, c := range map[string]DownConversion{
		"carrier must":         {Rate: 20, Bandwidth: 2},
		"half the sample rate": {Rate: 20, Carrier: 9.5, Bandwidth: 2},
		"too narrow":           {Rate: 20e9, Carrier: 7e9, Bandwidth: 2},
		"from 1 to 10":         {Rate: 20, Carrier: 7, Bandwidth: 2, Decimation: 11},
	} {
		refusal(t, cause)(DownConvert([][]float64{{1}}, c))
	}
	gate := func(frames [][]complex128, rate float64) (int, error) {
		bin, _, err := RangeGate(frames, rate)
		return bin, err
	}
	frames := newRows[complex128](10, 2)
	refusal(t, "frame rate")(gate(frames, 0))
	refusal(t, "at least 8")(gate(frames[:7], 10))
	refusal(t, "no samples")(gate(nil, 10))
	frames[9][1] = cmplx.NaN()
	refusal(t, "bin 1 of frame 9")(gate(frames, 10))
}
