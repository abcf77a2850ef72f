package simulate_test

import (
	"fmt"
	"log"
	"math/cmplx"
	"math/rand/v2"

	"github.com/respbench/respbench/simulate"
)

func ExampleCW_Observe() {
	radar := simulate.CW{Carrier: 24e9, SampleRate: 10} // with no faults and no noise
	target := simulate.Scatterer{Range: []float64{1, 1.001}, Amplitude: []float64{1}}
	iq, err := radar.Observe([]simulate.Scatterer{target}, 2, rand.New(rand.NewPCG(1, 2)))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("a millimetre is %.2f rad\n", cmplx.Phase(iq[1]/iq[0]))
	// Output: a millimetre is 1.01 rad
}

func ExampleUWB_Baseband() {
	rng := rand.New(rand.NewPCG(1, 2))
	radar := simulate.XeThruX4()
	radar.Near, radar.Far = 0.5, 1.5
	n := int(60 * radar.FrameRate)

	room, err := simulate.FurnishedRoom().Draw(rng)
	if err != nil {
		log.Fatal(err)
	}
	lamp, err := simulate.DrawLamp(rng).Scatterers(1, n, radar.FrameRate, rng)
	if err != nil {
		log.Fatal(err)
	}
	frames, err := radar.Baseband(append(room, lamp...), n, rng)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d frames of %d bins; bin 10 is at %.2f m\n", len(frames), len(frames[0]), radar.BasebandRanges()[10])
	// Output: 1020 frames of 20 bins; bin 10 is at 1.01 m
}

func ExampleFMCW_MeanChirps() {
	wall := simulate.Scatterer{Range: []float64{2}, Amplitude: []float64{1}}
	chirps, err := simulate.AWR1843().MeanChirps([]simulate.Scatterer{wall}, 2, rand.New(rand.NewPCG(1, 2)))
	if err != nil {
		log.Fatal(err)
	}
	for i, chirp := range chirps {
		fmt.Println("frame", i, "has", len(chirp), "samples")
	}
	// Output:
	// frame 0 has 128 samples
	// frame 1 has 128 samples
}
