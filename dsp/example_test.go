package dsp_test

import (
	"fmt"
	"log"
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/dsp/window"
	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/dsp"
)

// Half a minute has bins two breaths a minute apart; interpolation reads between them.
func ExampleInterpolatedPeak() {
	const rate = 10
	x := make([]float64, 30*rate)
	for i := range x {
		x[i] = math.Sin(2 * math.Pi * 14.6 / 60 * float64(i) / rate)
	}
	freqs, power, err := dsp.Periodogram(x, rate, window.Hann, 0)
	if err != nil {
		log.Fatal(err)
	}
	peak, err := dsp.InterpolatedPeak(freqs, power, 0.1, 2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f breaths a minute\n", 60*peak)
	// Output: 14.6 breaths a minute
}

// A chest that moves by 6 mm is seen at 7.29 GHz on top of a stronger static echo.
func ExampleFitCircle() {
	const radiansPerMM = 4 * math.Pi / 41.1
	iq := make([]complex128, 100)
	for i := range iq {
		iq[i] = 4 + 3i + cmplx.Rect(1, radiansPerMM*3*math.Sin(2*math.Pi*float64(i)/100))
	}
	circle, err := dsp.FitCircle(iq)
	if err != nil {
		log.Fatal(err)
	}
	phase := dsp.Arctangent(iq, circle.Centre)
	fmt.Printf("clutter %.1f, movement %.1f mm\n", circle.Centre, (floats.Max(phase)-floats.Min(phase))/radiansPerMM)
	// Output: clutter (4.0+3.0i), movement 6.0 mm
}

func ExampleHaar() {
	bands, err := dsp.Haar([]float64{1, 3, 5, 7}, 2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f\n", bands)
	// Output: [[8.00] [-4.00] [-1.41 -1.41]]
}
