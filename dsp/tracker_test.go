package dsp

import (
	"math"
	"math/cmplx"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// The running sums must choose as gonum's statistics do on each window taken afresh.
func TestTrackerMatchesTheDefinition(t *testing.T) {
	const frames, bins, window, votes = 400, 6, 30, 7
	rng := seeded()
	samples := generate(bins, func(float64) []complex128 { return complexNoise(rng, frames) })
	for criterion, score := range map[Criterion]func(m, p []float64) float64{
		Coherency:     func(m, p []float64) float64 { return math.Abs(stat.Correlation(m, p, nil)) },
		Magnitude:     func(m, _ []float64) float64 { return stat.Mean(m, nil) },
		PhaseVariance: func(_, p []float64) float64 { return stat.Variance(p, nil) },
	} {
		for _, unwrap := range []bool{false, true} {
			tracker := must(NewTracker(TrackerConfig{First: 1, Last: bins - 1, Window: window, Votes: votes, Criterion: criterion, UnwrapBins: unwrap}))
			var winners []int
			var wrapped, phase []float64
			followed := 0
			for f := range frames {
				got := must(tracker.Next(generate(bins, func(b float64) complex128 { return samples[int(b)][f] })))
				scores, counts := make([]float64, bins), make([]float64, bins)
				for b := 1; b < bins; b++ {
					var m, p []float64
					for _, z := range samples[b][max(f+1-window, 0) : f+1] {
						m, p = append(m, cmplx.Abs(z)), append(p, cmplx.Phase(z))
					}
					if unwrap {
						p = Unwrap(p)
					}
					scores[b] = score(m, p)
				}
				winners = append(winners, floats.MaxIdx(scores))
				for _, b := range winners[max(len(winners)-votes, 0):] {
					counts[b]++
				}
				want := followed
				if counts[want] < floats.Max(counts) {
					want = floats.MaxIdx(counts)
				}
				// The first two frames tie, so the votes are compared once those have left.
				if f >= votes+2 && got.Bin != want || got.Wrapped != cmplx.Phase(samples[got.Bin][f]) {
					t.Fatalf("criterion %d, unwrap %t, frame %d: got %+v, want bin %d", criterion, unwrap, f, got, want)
				}
				followed, wrapped, phase = got.Bin, append(wrapped, got.Wrapped), append(phase, got.Phase)
			}
			near(t, "phase", phase, Unwrap(wrapped), 0)
		}
	}
}

func TestTrackerFollowsAChestThatMoves(t *testing.T) {
	rng := seeded()
	tracker := must(NewTracker(TrackerConfig{Last: 7, UnwrapBins: true}))
	var got, want []float64
	for f := range 4000 {
		chest, breath := 3+2*(f/2000), math.Sin(2*math.Pi*0.25*float64(f)/50)
		profile := generate(8, func(float64) complex128 { return gaussian(rng, 0.01) })
		profile[0] = 0.3 + 40i // constant, so it has no coherency
		profile[1] += 20
		profile[chest] += cmplx.Rect(1+0.1*breath, 8*breath)
		track := must(tracker.Next(profile))
		if f%2000 > 800 && track.Bin != chest {
			t.Fatalf("frame %d: bin %d, want %d", f, track.Bin, chest)
		}
		got, want = append(got, track.Phase), append(want, 8*breath)
	}
	near(t, "phase", RemoveMean(got[3000:]), RemoveMean(want[3000:]), 0.01)
}

// Rounding left by a huge echo must not score once the bin has gone still.
func TestTrackerForgetsABurst(t *testing.T) {
	rng := seeded()
	tracker := must(NewTracker(TrackerConfig{Last: 1, Window: 50, Votes: 1}))
	for f := range 300 {
		profile := []complex128{0.3 + 0.1i, gaussian(rng, 1)}
		if f <= 60 {
			profile[0] = gaussian(rng, 1e6)
		}
		if track := must(tracker.Next(profile)); f >= 110 && track.Bin != 1 {
			t.Fatalf("frame %d: the still bin won", f)
		}
	}
}

func TestTrackerDoesNotAllocate(t *testing.T) {
	tracker, profile := must(NewTracker(TrackerConfig{Last: 7, Window: 10})), complexNoise(seeded(), 8)
	if n := testing.AllocsPerRun(100, func() { must(tracker.Next(profile)) }); n != 0 {
		t.Errorf("%g allocations a frame", n)
	}
}

func TestTrackerRefusals(t *testing.T) {
	refusal(t, "no range of bins")(NewTracker(TrackerConfig{First: 3, Last: 2}))
	refusal(t, "window")(NewTracker(TrackerConfig{Last: 2, Window: 1}))
	refusal(t, "criterion")(NewTracker(TrackerConfig{Last: 2, Criterion: 9}))
	tracker := must(NewTracker(TrackerConfig{Last: 1}))
	refusal(t, "no bin 1")(tracker.Next([]complex128{1}))
	refusal(t, "bin 1 of frame 0")(tracker.Next([]complex128{1, cmplx.Inf()}))
}

// One frame of 32 bins.
func BenchmarkTracker(b *testing.B) {
	rng := seeded()
	tracker := must(NewTracker(TrackerConfig{Last: 31}))
	profiles := generate(1000, func(float64) []complex128 { return complexNoise(rng, 32) })
	for f := 0; b.Loop(); f++ {
		must(tracker.Next(profiles[f%len(profiles)]))
	}
}
