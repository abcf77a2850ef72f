package simulate

import (
	"cmp"
	"math/rand/v2"
)

// A Protocol says how a [World]'s studies instruct their volunteers, and what they keep.
type Protocol struct {
	// Margin is the breaths a minute by which a rate that is asked for keeps
	// clear of 12 and 20, the borders of eupnea.
	Margin float64

	// Pacing is the [Breathe.Steadiness] of breathing at a rate that is asked for.
	Pacing float64

	// Screened says that a study whose paper inspects its recordings keeps only their calmest part.
	Screened bool
}

func (p Protocol) check() error {
	return cmp.Or(checkBodySetting("Protocol.Margin", p.Margin, 0, 4), checkBodySetting("Protocol.Pacing", p.Pacing, 0, 1))
}

// Bradypnea is [Bradypnea] under the world's protocol.
func (w World) Bradypnea(duration float64, rng *rand.Rand) Breathe {
	return w.Protocol.ask(duration, 6, 12-w.Protocol.Margin, rng)
}

// Eupnea is [Eupnea] under the world's protocol.
func (w World) Eupnea(duration float64, rng *rand.Rand) Breathe {
	return w.Protocol.ask(duration, 12+w.Protocol.Margin, 20-w.Protocol.Margin, rng)
}

// Tachypnea is [Tachypnea] under the world's protocol.
func (w World) Tachypnea(duration float64, rng *rand.Rand) Breathe {
	return w.Protocol.ask(duration, 20+w.Protocol.Margin, 32, rng)
}

func (p Protocol) ask(duration, slowest, fastest float64, rng *rand.Rand) Breathe {
	return Breathe{Duration: duration, PerMinute: drawEvenly(slowest, fastest, rng), Steadiness: p.Pacing}
}
