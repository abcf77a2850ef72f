package main

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/dsp/window"
	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/dsp"
)

const hour = 3600 // seconds of signal in each task

func signalTasks() []task {
	return []task{
		filterTask(),
		stftTask("stft", spectrogram{Rate: 256, Length: 1024, Hop: 256, Points: 1024, Bins: 513}),
		stftTask("stft-band", spectrogram{Rate: 17, Length: 340, Hop: 17, Points: 2720, Bins: 150, Complex: true}), // presence's
		cwtTask(),
	}
}

// onNoise completes a task whose input is n values of noise.
func onNoise(t task, n int, ours func(x []float64) (job, error)) task {
	t.target, t.tolerance = 1.5, 1e-8
	t.write = func(folder string) error { return save(folder, "x", noise[float64](n)) }
	t.ours = func(_ context.Context, folder string) (job, error) {
		x, err := load[float64](folder, "x")
		if err != nil {
			return job{}, err
		}
		return ours(x)
	}
	return t
}

// fftFlops is the customary count for a complex transform of n points, doubled for float64.
func fftFlops(n int) float64 { return 2 * 5 * float64(n) * math.Log2(float64(n)) }

// filterTask is rate's band-pass filter, run forwards and backwards.
func filterTask() task {
	s := struct {
		Order           int
		Low, High, Rate float64
	}{4, 0.1, 2, 256}
	n := hour * s.Rate
	t := task{Name: "filter", Kind: "filter", Settings: s, peers: []string{"scipy"}, flops: 2 * 2 * 9 * float64(s.Order) * n, bytes: 2 * 8 * n}
	return onNoise(t, int(n), func(x []float64) (job, error) {
		filter, err := dsp.BandPass(s.Order, s.Low, s.High, s.Rate)
		if err != nil {
			return job{}, err
		}
		return repeated(func() ([]float64, error) { return filter.ZeroPhase(x) }, itself)
	})
}

// A spectrogram has Hann frames, and keeps the first Bins of each transform.
type spectrogram struct {
	Rate, Length, Hop, Points, Bins int
	Complex                         bool
}

func stftTask(name string, s spectrogram) task {
	parts, frames := 1, (hour*s.Rate-s.Length)/s.Hop+1
	if s.Complex {
		parts = 2
	}
	t := task{
		Name: name, Kind: "stft", Settings: s, peers: []string{"scipy"},
		flops: float64(frames*parts) / 2 * fftFlops(s.Points), bytes: 8 * float64(parts*hour*s.Rate+frames*s.Bins),
	}
	return onNoise(t, parts*hour*s.Rate, func(x []float64) (job, error) {
		stft, err := dsp.NewSTFT(dsp.STFTConfig{
			Rate: float64(s.Rate), Length: s.Length, Hop: s.Hop, Points: s.Points, Window: window.Hann,
			High: float64((s.Bins-1)*s.Rate) / float64(s.Points),
		})
		if err != nil {
			return job{}, err
		}
		if !s.Complex {
			return repeated(func() ([][]float64, error) { return stft.Power(x) }, concat)
		}
		var z []complex128
		for pair := range slices.Chunk(x, 2) {
			z = append(z, complex(pair[0], pair[1]))
		}
		return repeated(func() ([][]float64, error) { return stft.PowerComplex(z) }, concat)
	})
}

// cwtTask is rate's wavelet transform of 30 s segments. Planning is timed, since
// PyWavelets plans in every call.
func cwtTask() task {
	s := struct {
		Rate, Length int
		Frequencies  []float64
	}{8, 240, floats.LogSpan(make([]float64, 48), 0.1, 2)}
	n, scales := hour*s.Rate, len(s.Frequencies)
	t := task{
		Name: "cwt", Kind: "cwt", Settings: s, peers: []string{"pywavelets"},
		flops: float64(n/s.Length*(1+scales)) / 2 * fftFlops(2*s.Length), bytes: 8 * float64(n*(1+scales)),
	}
	return onNoise(t, n, func(x []float64) (job, error) {
		return repeated(func() (all [][]float64, err error) {
			cwt, err := dsp.NewCWT(s.Length, float64(s.Rate), s.Frequencies)
			if err != nil {
				return nil, err
			}
			for segment := range slices.Chunk(x, s.Length) {
				rows, failure := cwt.Transform(segment)
				all, err = append(all, rows...), cmp.Or(err, failure)
			}
			return all, err
		}, concat)
	})
}
