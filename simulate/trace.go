package simulate

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// A Trace is real breathing from a belt or impedance sensor, in any unit, rising
// with inspiration. The caller brings it to the radar's frame rate, fills its
// gaps and removes its drift.
type Trace struct {
	Samples    []float64
	SampleRate float64 // hertz
	Stance     Stance
	Posture    Posture

	// Heartbeat and Sway add the person's own. Many traces hold a heartbeat already.
	Heartbeat, Sway bool
}

// Follow returns the motion of p whose chest and abdomen both follow the trace,
// with no lag, sample for sample. The trace's 5th percentile becomes 0 and its
// 95th the person's depth, so artefacts neither set the scale nor are clipped.
// The motion has no Breaths or Events.
func (p Person) Follow(t Trace, rng *rand.Rand) (*Motion, error) {
	if err := p.check(); err != nil {
		return nil, fmt.Errorf("person: %w", err)
	}
	n := len(t.Samples)
	duration := float64(n) / t.SampleRate
	if err := cmp.Or(t.Posture.check(t.Stance), checkBodySampleRate(t.SampleRate)); err != nil {
		return nil, fmt.Errorf("trace: %w", err)
	}
	if n < 2 {
		return nil, fmt.Errorf("trace: %d samples are too few", n)
	}
	if i := slices.IndexFunc(t.Samples, func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }); i >= 0 {
		return nil, fmt.Errorf("trace: sample %d is %g; fill gaps first", i, t.Samples[i])
	}
	sorted := slices.Clone(t.Samples)
	slices.Sort(sorted)
	low, high := stat.Quantile(0.05, stat.Empirical, sorted, nil), stat.Quantile(0.95, stat.Empirical, sorted, nil)
	if low == high {
		return nil, fmt.Errorf("trace: it is flat at %g from its 5th to its 95th percentile", low)
	}

	m := &Motion{SampleRate: t.SampleRate, Chest: make([]float64, n), Abdomen: make([]float64, n), person: p, pose: newBodyPose(p, t.Posture, nil)}
	share := p.chestShare(t.Stance)
	for i, x := range t.Samples {
		both := 2 * p.Depth * (x - low) / (high - low)
		m.Chest[i], m.Abdomen[i] = share*both, (1-share)*both
	}
	heart, sway := bodyStream(rng), bodyStream(rng)
	if t.Heartbeat {
		m.addHeartbeat(duration, heart)
	}
	if t.Sway {
		m.addSway(t.Stance, duration, sway)
	}
	return m, nil
}
