package simulate

import (
	"cmp"
	"math"
	"math/rand/v2"
)

// A Body says how the people of a [World] look to a radar, beyond their five parts.
// Its patches of skin and clothing move out of step, so their echoes interfere: I and
// Q leave their circle, and the phase is no longer that of one surface.
type Body struct {
	Patches int
	Echo    float64 // root mean square of a patch's amplitude, over the chest's
	Behind  float64 // the furthest that one lies behind the chest, in metres

	// Each follows its own mixture of chest and abdomen, by a share from Least to 1.
	Least float64
	Lag   float64 // the longest time constant with which one follows, in seconds

	// Slack is the most that the skin can move under clothing before that follows, in metres.
	Slack float64

	// Loose is the most that a patch sways and shifts by itself, over what the trunk does.
	// It needs a [Manner] with shifts, drift or tremor.
	Loose float64

	// Glint is the standard deviation of the change in the logarithm of a patch's
	// amplitude over a breath, as it tilts.
	Glint float64
}

// leastLean is the least share of the trunk's motion that a patch has, as the trunk pivots at the hips.
const leastLean = 0.5

func (b Body) check() error {
	return cmp.Or(
		checkBodySetting("Body.Patches", float64(b.Patches), 0, 100),
		checkBodySetting("Body.Echo", b.Echo, 0, 10),
		checkBodySetting("Body.Behind", b.Behind, 0, 1),
		checkBodySetting("Body.Least", b.Least, -1, 1),
		checkBodySetting("Body.Lag", b.Lag, 0, 10),
		checkBodySetting("Body.Slack", b.Slack, 0, 0.1),
		checkBodySetting("Body.Loose", b.Loose, 0, 10),
		checkBodySetting("Body.Glint", b.Glint, 0, 2),
	)
}

// Scatterers is [Motion.Scatterers] in the world. The first five are that method's
// five parts of the body. The patches follow, and then the echoes by other paths.
func (w World) Scatterers(m *Motion, v View, rng *rand.Rand) ([]Scatterer, error) {
	parts, err := m.Scatterers(v)
	if err = cmp.Or(err, w.named(cmp.Or(w.Body.check(), w.Paths.check()))); err != nil {
		return nil, err
	}
	if w.Body.Patches > 0 || w.Paths != (Paths{}) {
		if err := checkFrames(len(m.Chest), rng); err != nil {
			return nil, w.named(err)
		}
	}
	for range w.Body.Patches {
		parts = append(parts, w.Body.patch(m, parts[0], parts[1], parts[2], rng))
	}
	return w.Paths.apply(parts, rng), nil
}

func (b Body) patch(m *Motion, chest, abdomen, torso Scatterer, rng *rand.Rand) Scatterer {
	p, mix := &m.person, rng.Float64()
	skin := make([]float64, len(chest.Range)) // its breathing, as a change of range
	for i, r := range torso.Range {
		surface := r - p.TorsoOffset
		skin[i] = mix*(chest.Range[i]-surface) + (1-mix)*(abdomen.Range[i]-p.offBeam(surface+p.AbdomenOffset))
	}
	cloth := lagged(slackened(skin, b.Slack*rng.Float64()), b.Lag*rng.Float64(), m.SampleRate)

	rest, lean, share := torso.Range[0]-p.TorsoOffset+b.Behind*rng.Float64(), drawEvenly(leastLean, 1, rng), drawEvenly(b.Least, 1, rng)
	echo, glint := b.Echo*math.Sqrt(rng.ExpFloat64()), b.Glint*rng.NormFloat64()
	patch := Scatterer{Range: skin, Amplitude: make([]float64, len(skin))}
	for i, moved := range cloth {
		patch.Range[i] = rest + lean*(torso.Range[i]-torso.Range[0]) + share*moved
		tilt := min(max(moved/p.Depth+0.5, -2), 2)
		patch.Amplitude[i] = echo * chest.Amplitude[min(i, len(chest.Amplitude)-1)] * math.Exp(glint*tilt)
	}
	m.unrest.addOwn(patch.Range, m.SampleRate, b.Loose*rng.Float64(), rng)
	return patch
}

// slackened returns what follows x only when x is over half the slack away.
func slackened(x []float64, slack float64) []float64 {
	out, now := make([]float64, len(x)), x[0]
	for i, v := range x {
		now = min(max(now, v-slack/2), v+slack/2)
		out[i] = now
	}
	return out
}
