package simulate

import (
	"cmp"
	"math"
)

// The phases of a cough in seconds, before a bout is fitted to its duration.
const (
	coughInhalation  = 0.8
	coughCompression = 0.2
	coughExpulsion   = 0.4
	coughsABreath    = 3
	coughVariation   = 0.2 // of each inhalation's depth, and of each cough's length
)

func (e Cough) plan(a *bodyPlan, start float64) (Event, error) {
	depth, jolt := cmp.Or(e.Depth, 2.5), cmp.Or(e.Jolt, 0.01)
	if err := cmp.Or(
		checkBodySetting("Duration", e.Duration, 1, longestScript),
		checkBodySetting("Depth", depth, 0, 10),
		checkBodySetting("Jolt", jolt, 0, 0.1),
	); err != nil {
		return Event{}, err
	}
	b := a.lungs
	start = b.stop(a.free(start))

	var paces []float64
	total := 0.0
	for {
		pace, length := bodyFactor(coughVariation, b.rng.NormFloat64()), coughCompression+coughExpulsion
		if len(paces)%coughsABreath == 0 {
			length += coughInhalation
		}
		if len(paces) > 0 && total+pace*length/2 > e.Duration {
			break
		}
		paces, total = append(paces, pace), total+pace*length
	}

	rest := b.abdomen.last()
	for i, pace := range paces {
		pace *= e.Duration / total
		if i%coughsABreath == 0 {
			b.stroke(pace*coughInhalation, rest+depth*bodyFactor(coughVariation, b.rng.NormFloat64()), 0)
			b.peaks = append(b.peaks, b.now)
		}
		b.stroke(pace*coughCompression, b.abdomen.last(), 0)
		a.pose.jolt(b.now, pace*coughExpulsion, jolt)
		// The coughs of one breath share its air equally.
		left := math.Min(float64(len(paces)-i), float64(coughsABreath-i%coughsABreath))
		b.stroke(pace*coughExpulsion, rest+(b.abdomen.last()-rest)*(1-1/left), 1)
	}
	return Event{e, start, start + e.Duration}, nil
}
