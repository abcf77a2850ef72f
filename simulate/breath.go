package simulate

import (
	"math"
	"math/rand/v2"
)

// A plannedBreath is one inspiration and expiration. Its depth and the level at
// which it ends are in multiples of the person's depth.
type plannedBreath struct {
	length, depth, level float64
	share, pause         float64 // as in Person
	skewIn, skewOut      float64

	obstructed bool
	opens      int // the episode whose first breath this is, if above 0
}

// A breathPlan draws breaths and writes them to tracks. Breaths stay pending
// until something interrupts them, so that they can still be fitted to its start.
type breathPlan struct {
	person Person
	rng    *rand.Rand
	manner Breathe

	length, depth, shape, level bodyNoise
	lengthDrift, depthDrift     bodyNoise
	slowDrift                   bodyNoise
	debt                        float64 // extra depth of the next breath, after an apnea

	pending        []plannedBreath
	written, now   float64 // the ends of the tracks, and of the pending breaths
	chest, abdomen bodyTrack
	peaks          []float64

	rhythmic    map[int]bool    // episodes that are a kind of breathing
	firstBreath map[int]float64 // when the first breath of such an episode starts
}

// Fixed shapes of the breathing model.
const (
	fittedBreaths   = 4   // breaths that stretch or shrink before an interruption
	longApnea       = 20  // seconds of apnea that earn the full recovery
	recoveryDecay   = 0.6 // of the extra depth, with each breath
	recoveryHurry   = 0.2 // a recovery breath is shorter by its extra depth to this power
	longestPause    = 0.8 // of the time from the end of inspiration to the next breath
	looseShape      = 3   // pause and skew vary this much more than the inspiration share
	slowerDrift     = 10  // time constant of SlowDrift over DriftTime
	widerDepthDrift = 1.5 // the depth's own drift over Drift
	inspirationHold = 0.3 // the inspiration share falls as a breath's length to this power
)

func newBreathPlan(p Person, rng *rand.Rand) *breathPlan {
	b := &breathPlan{person: p, rng: rng, rhythmic: map[int]bool{}, firstBreath: map[int]float64{}}
	for _, z := range []*bodyNoise{&b.length, &b.depth, &b.shape, &b.level, &b.lengthDrift, &b.depthDrift, &b.slowDrift} {
		z.next(0, rng)
	}
	return b
}

// usual returns the mean length and depth of a breath in the present manner, and
// what is left of the person's variation.
func (b *breathPlan) usual() (length, depth, freedom float64) {
	p, m := &b.person, b.manner
	length, depth, freedom = 60/p.BreathsPerMinute, 1, 1-m.Steadiness
	if m.PerMinute > 0 {
		length, depth = 60/m.PerMinute, math.Pow(p.BreathsPerMinute/m.PerMinute, p.DepthSlope)
	}
	if m.Asleep {
		depth *= p.SleepDepth
		freedom *= p.SleepVariation
	}
	if m.Depth > 0 {
		depth = m.Depth
	}
	return length, depth, freedom
}

// draw returns the next breath, with further uncorrelated variation of disorder.
func (b *breathPlan) draw(disorder float64, maySigh bool) plannedBreath {
	p, rng := &b.person, b.rng
	length, depth, freedom := b.usual()
	slow := math.Exp(-length / p.DriftTime)
	vary := func(variation, slowVariation float64, fast, drift *bodyNoise) float64 {
		return bodyFactor(freedom*variation, fast.next(p.Memory, rng)) *
			bodyFactor(freedom*slowVariation, drift.next(slow, rng)) * bodyFactor(disorder, rng.NormFloat64())
	}
	stretch := vary(p.RateVariation, p.Drift, &b.length, &b.lengthDrift)
	if z := b.slowDrift.next(math.Pow(slow, 1.0/slowerDrift), rng); b.manner.PerMinute == 0 {
		stretch *= bodyFactor(freedom*p.SlowDrift, z)
	}
	size := vary(p.DepthVariation, widerDepthDrift*p.Drift, &b.depth, &b.depthDrift) * math.Pow(stretch, p.DepthSlope)
	share := p.InspirationShare * bodyFactor(freedom*p.ShapeVariation, b.shape.next(p.Memory, rng)) *
		math.Pow(stretch, -inspirationHold)
	if rng.Float64() < freedom*p.SighsPerHour*length/3600 && maySigh {
		size, stretch = p.SighDepth, stretch*math.Sqrt(p.SighDepth)
	}
	loose := looseShape * freedom * p.ShapeVariation
	recovery := 1 + b.debt
	b.debt *= recoveryDecay
	return plannedBreath{
		length:  max(length*stretch*math.Pow(recovery, -recoveryHurry), 30.0/fastestBreathing),
		share:   min(max(share, 0.1), 0.9),
		pause:   min(p.Pause*bodyFactor(loose, rng.NormFloat64()), longestPause),
		skewIn:  -p.Peakedness/2 + loose*rng.NormFloat64(),
		skewOut: p.Peakedness + loose*rng.NormFloat64(),
		depth:   depth * size * recovery,
		level:   depth * freedom * p.LevelVariation * b.level.next(p.Memory, rng),
	}
}

// fill adds breaths up to the end of the one that ends nearest to end.
func (b *breathPlan) fill(end float64, next func() plannedBreath) {
	for b.now < end {
		breath := next()
		if len(b.chest) == 0 && len(b.pending) == 0 { // the recording starts in mid-breath
			b.now = -breath.length * b.rng.Float64()
			b.written = b.now
		} else if b.now+breath.length/2 > end {
			return
		}
		b.pending = append(b.pending, breath)
		b.now += breath.length
	}
}

// stop ends breathing at the given time, or as soon after as it can, which it
// returns.
func (b *breathPlan) stop(at float64) float64 {
	if len(b.chest) == 0 && len(b.pending) == 0 {
		b.written, b.now = at, at
	}
	for len(b.pending) > 0 && b.now-b.pending[len(b.pending)-1].length/2 > at {
		b.now -= b.pending[len(b.pending)-1].length
		b.pending = b.pending[:len(b.pending)-1]
	}
	tail, span := b.pending[max(0, len(b.pending)-fittedBreaths):], 0.0
	for _, breath := range tail {
		span += breath.length
	}
	for i := range tail {
		tail[i].length *= 1 + (at-b.now)/span
	}
	b.write()
	b.stroke(at-b.written, b.abdomen.last(), 0)
	if math.Abs(b.written-at) < 1e-6 {
		return at
	}
	return b.written
}

// finish carries breathing on past the end of the script.
func (b *breathPlan) finish(end float64) {
	for b.now < end {
		breath := b.draw(0, false)
		b.pending = append(b.pending, breath)
		b.now += breath.length
	}
	b.write()
}

// write moves the pending breaths to the tracks.
func (b *breathPlan) write() {
	if len(b.chest) == 0 {
		b.chest.reach(b.written, 0, 0)
		b.abdomen.reach(b.written, 0, 0)
	}
	for _, breath := range b.pending {
		if breath.opens > 0 {
			b.firstBreath[breath.opens] = b.written
		}
		// A small breath cannot take the level far, and no flow leaves it alone.
		from, to := b.abdomen.last(), b.abdomen.last()
		if !breath.obstructed {
			to += min(max(breath.level-from, -breath.depth/2), breath.depth/2)
		}
		b.stroke(breath.length*breath.share, (from+to)/2+breath.depth, breath.skewIn)
		switch {
		case breath.obstructed && b.person.Paradox:
			b.chest[len(b.chest)-1].value = from - breath.depth
		case !breath.obstructed && breath.depth > 0:
			b.peaks = append(b.peaks, b.written)
		}
		rest := breath.length * (1 - breath.share)
		b.stroke(rest*(1-breath.pause), to, breath.skewOut)
		b.stroke(rest*breath.pause, to, 0)
	}
	b.pending, b.now = b.pending[:0], b.written
}

// stroke takes chest and abdomen to a level. No breath may be pending, unless
// it is being written. A stroke of no length is left out.
func (b *breathPlan) stroke(seconds, level, skew float64) {
	if seconds <= 0 {
		return
	}
	b.written += seconds
	b.now = b.written
	b.chest.reach(b.written, level, skew)
	b.abdomen.reach(b.written, level, skew)
}
