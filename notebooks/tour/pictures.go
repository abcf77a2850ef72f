package tour

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/dsp/window"
	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/sketch"
	"github.com/respbench/respbench/simulate"
)

// rangeTime shows what moves: each bin's distance from its own mean, as a root
// mean square over a few frames.
func rangeTime(frames [][]complex128, radar simulate.UWB) experiments.Stage {
	const pooled = 6 // frames
	ranges := radar.BasebandRanges()
	rows := make([][]float64, len(frames)/pooled)
	for i := range rows {
		rows[i] = make([]float64, len(ranges))
	}
	for bin := range ranges {
		var sum complex128
		for _, frame := range frames {
			sum += frame[bin]
		}
		mean := sum / complex(float64(len(frames)), 0)
		for i, row := range rows {
			for _, frame := range frames[i*pooled : (i+1)*pooled] {
				row[bin] = math.Hypot(row[bin], cmplx.Abs(frame[bin]-mean))
			}
			row[bin] /= math.Sqrt(pooled)
		}
	}
	return experiments.Stage{
		Name: "range-time", Title: "Range against time, less what stands still", Scale: "echo (dB from the strongest)",
		X:      experiments.Axis{Label: sketch.Seconds.Label, Last: float64((len(rows)-1)*pooled) / radar.FrameRate},
		Y:      experiments.Axis{Label: "range (m)", First: ranges[0], Last: ranges[len(ranges)-1]},
		Panels: []experiments.Panel{sketch.HeatMap("", decibels(rows, 20))},
	}
}

// spectrogram shows the positive frequencies of iq, in frames of 20 s.
func spectrogram(iq []complex128, rate float64) (experiments.Stage, error) {
	const frameSeconds = 20
	length := int(frameSeconds * rate)
	stft, err := dsp.NewSTFT(dsp.STFTConfig{Rate: rate, Length: length, Hop: int(rate), Points: 3 * length, Window: window.Hann, High: 2})
	if err != nil {
		return experiments.Stage{}, err
	}
	rows, err := stft.PowerComplex(iq)
	if err != nil {
		return experiments.Stage{}, err
	}
	hertz := stft.Frequencies()
	return experiments.Stage{
		Name: "spectrogram", Title: "Spectrogram of I + jQ", Scale: "power (dB from the strongest)",
		X:      experiments.Axis{Label: sketch.Seconds.Label, First: frameSeconds / 2, Last: frameSeconds/2 + float64(len(rows)-1)},
		Y:      experiments.Axis{Label: "cycles a minute", First: 60 * hertz[0], Last: 60 * hertz[len(hertz)-1]},
		Panels: []experiments.Panel{sketch.HeatMap("", decibels(rows, 10))},
	}, nil
}

// decibels converts rows in place to perDecade·log₁₀ of each value over the greatest, down to −50.
func decibels(rows [][]float64, perDecade float64) [][]float64 {
	greatest := 0.0
	for _, row := range rows {
		greatest = max(greatest, floats.Max(row))
	}
	for _, row := range rows {
		for i, v := range row {
			row[i] = max(perDecade*math.Log10(v/greatest), -50)
		}
	}
	return rows
}
