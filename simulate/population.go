package simulate

import (
	"fmt"
	"math"
	"math/rand/v2"
)

// A Population bounds each trait of its people.
type Population struct {
	Low, High Person  // Paradox is not read
	Paradox   float64 // share of people with [Person.Paradox]
}

// Adults returns the population of adults at rest, shallow breathers and weak
// reflectors included. docs/simulator.md gives the basis of each figure.
func Adults() Population {
	pop := Population{Paradox: 0.91}
	lo, hi := &pop.Low, &pop.High
	lo.BreathsPerMinute, hi.BreathsPerMinute = 8, 22
	lo.Depth, hi.Depth = 1e-3, 12e-3
	lo.InspirationShare, hi.InspirationShare = 0.33, 0.5
	lo.Pause, hi.Pause = 0.02, 0.8
	lo.Peakedness, hi.Peakedness = 0.05, 2.5
	lo.ChestShare, hi.ChestShare = 0.35, 0.7
	lo.LyingShift, hi.LyingShift = 0.1, 0.4
	lo.ChestLag, hi.ChestLag = -0.1, 0.3

	lo.RateVariation, hi.RateVariation = 0.035, 0.5
	lo.DepthVariation, hi.DepthVariation = 0.035, 0.5
	lo.ShapeVariation, hi.ShapeVariation = 0.05, 0.3
	lo.LevelVariation, hi.LevelVariation = 0.02, 0.25
	lo.Memory, hi.Memory = 0, 0.6
	lo.DepthSlope, hi.DepthSlope = 0.4, 1.1
	lo.Drift, hi.Drift = 0.04, 0.2
	lo.DriftTime, hi.DriftTime = 40, 200
	lo.SlowDrift, hi.SlowDrift = 0.12, 0.35
	lo.SighsPerHour, hi.SighsPerHour = 2, 20
	lo.SighDepth, hi.SighDepth = 2, 3.5

	lo.SleepVariation, hi.SleepVariation = 0.35, 0.7
	lo.SleepDepth, hi.SleepDepth = 0.75, 1
	lo.Leak, hi.Leak = 0.001, 0.008
	lo.Effort, hi.Effort = 0.25, 1
	lo.Recovery, hi.Recovery = 0.5, 1.5

	lo.BeatsPerMinute, hi.BeatsPerMinute = 48, 100
	lo.HeartDepth, hi.HeartDepth = 0.1e-3, 0.5e-3
	lo.HeartAbdomen, hi.HeartAbdomen = 0.2, 0.8
	lo.HeartVariation, hi.HeartVariation = 0.02, 0.08

	lo.SwayLying, hi.SwayLying = 0.01e-3, 0.1e-3
	lo.SwaySitting, hi.SwaySitting = 0.2e-3, 1.5e-3
	lo.SwayStanding, hi.SwayStanding = 2e-3, 8e-3
	lo.StrokeTime, hi.StrokeTime = 0.4, 1.2
	lo.TrunkShare, hi.TrunkShare = 0.08, 0.25
	lo.BeltShare, hi.BeltShare = 0.02, 0.08
	lo.Glint, hi.Glint = 1, 3

	lo.Reflectivity, hi.Reflectivity = 0.1, 1
	lo.AbdomenEcho, hi.AbdomenEcho = 0.3, 1
	lo.TorsoEcho, hi.TorsoEcho = 0.3, 1.2
	lo.LimbEcho, hi.LimbEcho = 0.1, 0.4
	lo.SideEcho, hi.SideEcho = 0.4, 0.8
	lo.SideMotion, hi.SideMotion = 0.2, 0.5
	lo.BackDepth, hi.BackDepth = 0.1e-3, 0.5e-3
	lo.Spacing, hi.Spacing = 0.15, 0.25
	lo.AbdomenOffset, hi.AbdomenOffset = -0.03, 0.03
	lo.TorsoOffset, hi.TorsoOffset = 0.02, 0.1
	lo.Flank, hi.Flank = 0.03, 0.07
	return pop
}

// Draw returns one person. Traits are independent. Each has a triangular
// distribution between its bounds, on a logarithmic scale if both are positive.
func (pop Population) Draw(rng *rand.Rand) (Person, error) {
	if err := pop.Low.check(); err != nil {
		return Person{}, fmt.Errorf("population: Low.%w", err)
	}
	if err := pop.High.check(); err != nil {
		return Person{}, fmt.Errorf("population: High.%w", err)
	}
	if err := checkBodySetting("Paradox", pop.Paradox, 0, 1); err != nil {
		return Person{}, fmt.Errorf("population: %w", err)
	}
	p := Person{Paradox: rng.Float64() < pop.Paradox}
	low, high := pop.Low.traits(), pop.High.traits()
	for i, t := range p.traits() {
		lo, hi := *low[i].value, *high[i].value
		u := (rng.Float64() + rng.Float64()) / 2
		switch {
		case lo > hi:
			return Person{}, fmt.Errorf("population: Low.%s is %g, above High's %g", t.name, lo, hi)
		case lo > 0:
			*t.value = lo * math.Pow(hi/lo, u)
		default:
			*t.value = lo + (hi-lo)*u
		}
	}
	return p, nil
}
