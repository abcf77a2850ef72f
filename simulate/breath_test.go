package simulate

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
)

// breathsOf returns each breath's length and depth, from the abdomen's knots.
func breathsOf(p Person, e Episode, seed uint64) (lengths, depths []float64) {
	a := &bodyPlan{lungs: newBreathPlan(p, personRand(seed))}
	if _, err := e.plan(a, 0); err != nil {
		return nil, nil
	}
	a.lungs.finish(e.seconds())
	for k := a.lungs.abdomen; len(k) > 3; k = k[3:] {
		lengths = append(lengths, k[3].time-k[0].time)
		depths = append(depths, k[1].value-(k[0].value+k[2].value)/2)
	}
	return lengths, depths
}

func breathLogs(x []float64) []float64 {
	out := make([]float64, len(x))
	for i, v := range x {
		out[i] = math.Log(v)
	}
	return out
}

func breathLag(x []float64, lag int) float64 { return stat.Correlation(x[lag:], x[:len(x)-lag], nil) }

func TestBreathingRateIsAsAsked(t *testing.T) {
	for seed, asked := range []float64{0, 6, 12, 20, 32, 60} {
		p := plainAdult(t, uint64(seed))
		m := performLying(t, p, 1, 1, Breathe{Duration: 36000, PerMinute: asked})
		if asked == 0 {
			asked = p.BreathsPerMinute
		}
		wantBodyFigure(t, "rate", float64(len(m.Breaths))/600, asked, 0.015*asked)
	}
}

func TestBreathVariationIsAsSet(t *testing.T) {
	for seed := range uint64(10) {
		p := plainAdult(t, seed)
		lengths, depths := breathsOf(p, Breathe{Duration: 60000}, seed)
		lengths, depths = breathLogs(lengths), breathLogs(depths)
		wantBodyFigure(t, "variation of length", stat.StdDev(lengths, nil)/p.RateVariation, 1, 0.03)
		wantBodyFigure(t, "variation of depth", stat.StdDev(depths, nil)/math.Hypot(p.DepthVariation, p.DepthSlope*p.RateVariation), 1, 0.03)
		wantBodyFigure(t, "lag-1 of length", breathLag(lengths, 1), p.Memory, 0.03)
		wantBodyFigure(t, "lag-1 of depth", breathLag(depths, 1), p.Memory, 0.03)
		_, slope := stat.LinearRegression(lengths, depths, nil, false)
		wantBodyFigure(t, "slope of depth on length", slope, p.DepthSlope, 0.07)

		lengths, _ = breathsOf(p, Breathe{Duration: 60000, Asleep: true}, seed)
		wantBodyFigure(t, "variation asleep", stat.StdDev(breathLogs(lengths), nil)/p.RateVariation, p.SleepVariation, 0.02)
	}
}

func TestBreathDriftAndSighs(t *testing.T) {
	p := plainAdult(t, 1)
	p.BreathsPerMinute, p.RateVariation, p.DepthVariation, p.Drift, p.DriftTime = 15, 0, 0, 0.1, 40
	lengths, _ := breathsOf(p, Breathe{Duration: 200000}, 1)
	wantBodyFigure(t, "drift", stat.StdDev(breathLogs(lengths), nil), 0.1, 0.005)
	wantBodyFigure(t, "correlation after DriftTime", breathLag(lengths, 10), 1/math.E, 0.04)

	p.Drift, p.SlowDrift = 0, 0.1
	lengths, _ = breathsOf(p, Breathe{Duration: 800000}, 1)
	wantBodyFigure(t, "slow drift", stat.StdDev(breathLogs(lengths), nil), 0.1, 0.01)
	lengths, _ = breathsOf(p, Breathe{Duration: 2000, PerMinute: 15}, 1)
	wantBodyFigure(t, "slow drift of an asked rate", bodyExcursion(lengths), 0, 1e-9)

	p.SlowDrift, p.SighsPerHour = 0, 10
	_, depths := breathsOf(p, Breathe{Duration: 360000}, 1)
	sighs := slices.DeleteFunc(depths, func(d float64) bool { return d < 1.5 })
	wantBodyFigure(t, "sighs in 100 h", float64(len(sighs)), 1000, 100)
	wantBodyFigure(t, "their depth", stat.Mean(sighs, nil), p.SighDepth, 1e-9)
}

func TestSteadyBreathHasItsDepthShareAndLag(t *testing.T) {
	p := plainAdult(t, 2)
	p.ChestLag, p.Pause = 0.2, 0
	m := performLying(t, p, 1000, 1, Breathe{Duration: 30, PerMinute: 15, Depth: 1.5, Steadiness: 1})
	share, peak := p.ChestShare*(1-p.LyingShift), m.Breaths[2]
	wantBodyFigure(t, "chest", bodyExcursion(m.Chest), 3*share*p.Depth, 1e-7)
	wantBodyFigure(t, "abdomen", bodyExcursion(m.Abdomen), 3*(1-share)*p.Depth, 1e-7)
	when := func(x []float64, pick func([]float64) float64) float64 {
		x = m.between(x, peak-3, peak+0.5)
		return peak - 3 + float64(slices.Index(x, pick(x)))/1000
	}
	top := when(m.Abdomen, slices.Max)
	wantBodyFigure(t, "abdomen's peak", top, peak-0.2*share, 0.003)
	wantBodyFigure(t, "lag", when(m.Chest, slices.Max)-top, 0.2, 0.003)
	wantBodyFigure(t, "inspiration", top-when(m.Abdomen, slices.Min), 4*p.InspirationShare, 0.003)
}

func TestBreathingClassesReachTheirBorders(t *testing.T) {
	for _, c := range []struct {
		draw      func(float64, *rand.Rand) Breathe
		low, high float64
	}{{Bradypnea, 6, 12}, {Eupnea, 12, 20}, {Tachypnea, 20, 32}} {
		rng, rates := personRand(1), []float64{}
		for range 1000 {
			rates = append(rates, c.draw(60, rng).PerMinute)
		}
		wantBodyFigure(t, "lowest", slices.Min(rates), c.low+0.05, 0.05)
		wantBodyFigure(t, "highest", slices.Max(rates), c.high-0.05, 0.05)
	}
}
