package simulate

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
)

// at returns the scatterer's range in frame i, and its echo after range loss.
func (s Scatterer) at(i int) (distance, echo float64) {
	distance = s.Range[min(i, len(s.Range)-1)]
	return distance, s.Amplitude[min(i, len(s.Amplitude)-1)] / (distance * distance)
}

func (s Scatterer) still() bool { return len(s.Range) == 1 && len(s.Amplitude) == 1 }

// splitScene checks a radar's arguments, and parts the scatterers whose echo
// can be computed once from those that change.
func splitScene(scene []Scatterer, frames int, rng *rand.Rand) (still, moving []Scatterer, err error) {
	if err := checkFrames(frames, rng); err != nil {
		return nil, nil, err
	}
	for k, s := range scene {
		if err := checkSeries("Range", s.Range, frames, 1e-6); err != nil {
			return nil, nil, fmt.Errorf("scatterer %d: %w", k, err)
		}
		if err := checkSeries("Amplitude", s.Amplitude, frames, 0); err != nil {
			return nil, nil, fmt.Errorf("scatterer %d: %w", k, err)
		}
		if s.still() {
			still = append(still, s)
		} else {
			moving = append(moving, s)
		}
	}
	return still, moving, nil
}

func checkFrames(frames int, rng *rand.Rand) error {
	if rng == nil {
		return errors.New("rng is nil")
	}
	return checkBodySetting("the number of frames", float64(frames), 1, 1e9)
}

func checkSeries(name string, x []float64, frames int, least float64) error {
	const most = 1e6
	if len(x) != 1 && len(x) != frames {
		return fmt.Errorf("%s has %d values; it must have 1, or one for each of the %d frames", name, len(x), frames)
	}
	for i, v := range x {
		if !(least <= v && v <= most) {
			return checkBodySetting(fmt.Sprintf("%s[%d]", name, i), v, least, most)
		}
	}
	return nil
}

const phasorSteps = 256

var phasorTable = func() (t [phasorSteps]complex128) {
	for i := range t {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / phasorSteps)
		t[i] = complex(cos, sin)
	}
	return t
}()

// phasor returns amplitude·exp(j·phase), from the nearest entry of a table and
// a short series. Its error is that of rounding the phase, plus about 1e-14.
func phasor(amplitude, phase float64) complex128 {
	const step = 2 * math.Pi / phasorSteps
	whole := math.Floor(phase*(1/step) + 0.5)
	x := phase - whole*step
	xx := x * x
	cos, sin := 1-xx*(1.0/2-xx*(1.0/24)), x*(1-xx*(1.0/6-xx*(1.0/120)))
	return phasorTable[int64(whole)&(phasorSteps-1)] * complex(amplitude*cos, amplitude*sin)
}

// roundTrip returns 4π/λ: the radians of echo phase in a metre of range.
func roundTrip(hertz float64) float64 { return 4 * math.Pi * hertz / SpeedOfLight }

// scaled returns g·z in two multiplications.
func scaled(g float64, z complex128) complex128 { return complex(g*real(z), g*imag(z)) }
