// Package tour is the scene behind the sliders of the simulator's notebook: one
// person who lies in front of a UWB radar, in a furnished room.
package tour

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/sketch"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

const seconds = 60

// A Scene is what can be varied. The person, the room and the random draws are
// always the same, so two scenes differ only by these.
type Scene struct {
	PerMinute float64 // breaths
	Metres    float64 // from the radar to the chest, within the radar's 3 m
	Gigahertz float64 // the carrier
	NoiseDB   float64 // the receiver's noise over that of a XeThru X4
}

// Stages simulates a minute of the scene. It returns the chest's displacement
// beside what the radar makes of it, the I/Q arc of the range with the most
// motion, the range-time picture, and that range's spectrogram.
//
// Its receiver is a pointer so that the method value sees later changes to s.
func (s *Scene) Stages() ([]experiments.Stage, error) {
	radar := simulate.XeThruX4()
	radar.Carrier = s.Gigahertz * 1e9
	radar.Noise *= math.Pow(10, s.NoiseDB/20)
	if s.Metres > radar.Far {
		return nil, fmt.Errorf("the chest is %g m away, and the radar sees %g m", s.Metres, radar.Far)
	}
	motion, frames, err := s.observe(radar)
	if err != nil {
		return nil, err
	}
	bin, iq, err := dsp.RangeGate(frames, radar.FrameRate)
	if err != nil {
		return nil, err
	}
	circle, err := dsp.FitCircle(iq)
	if err != nil {
		return nil, err
	}
	// Phase rises by 4π for each wavelength of range, and inhaling shortens the range.
	seen := dsp.RemoveMean(dsp.Arctangent(iq, circle.Centre))
	floats.Scale(-radar.Wavelength()/(4*math.Pi), seen)
	spectra, err := spectrogram(iq, radar.FrameRate)
	if err != nil {
		return nil, err
	}

	line := func(name string, metres []float64) experiments.Line {
		return sketch.Samples(name, sketch.Millimetres(metres), 0, radar.FrameRate)
	}
	displacement := experiments.Stage{
		Name: "displacement", Title: "Displacement of a simulated chest", X: sketch.Seconds, Y: experiments.Axis{Label: "displacement (mm)"},
		Lines: []experiments.Line{line("from the radar's phase", seen), line("the chest", dsp.RemoveMean(motion.Chest))},
	}
	arc := experiments.Stage{
		Name: "arc", Title: fmt.Sprintf("I/Q arc of the bin at %.2f m", radar.BasebandRanges()[bin]), Equal: true,
		X: experiments.Axis{Label: "I (1 is 1 m² at 1 m)"}, Y: experiments.Axis{Label: "Q"},
		Lines: []experiments.Line{sketch.Arc("the first 30 s", iq[:len(iq)/2])},
	}
	return []experiments.Stage{displacement, arc, rangeTime(frames, radar), spectra}, nil
}

func (s *Scene) observe(radar simulate.UWB) (*simulate.Motion, [][]complex128, error) {
	person, err := simulate.Adults().Draw(seed.Rand(0, "tour", "person"))
	if err != nil {
		return nil, nil, err
	}
	script := simulate.Script{Episodes: []simulate.Episode{simulate.Breathe{Duration: seconds, PerMinute: s.PerMinute}}}
	motion, err := person.Perform(script, radar.FrameRate, seed.Rand(0, "tour", "motion"))
	if err != nil {
		return nil, nil, err
	}
	body, err := motion.Scatterers(simulate.View{Distance: s.Metres})
	if err != nil {
		return nil, nil, err
	}
	room, err := simulate.FurnishedRoom().Draw(seed.Rand(0, "tour", "room"))
	if err != nil {
		return nil, nil, err
	}
	frames, err := radar.Baseband(append(room, body...), len(motion.Chest), seed.Rand(0, "tour", "noise"))
	return motion, frames, err
}
