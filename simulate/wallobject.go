package simulate

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
)

// A WallObject hangs from a hook, as a guitar does. It swings along the wall and,
// more slowly, twists about its strap, which moves its edges in opposite ways.
type WallObject struct {
	Length float64 // metres: that of the simple pendulum with the same period
	Swing  Swing

	TwistsPerMinute float64 // natural rate of the twist
	Twist           Swing

	Width   float64 // metres from edge to edge
	Gap     float64 // metres to the wall behind
	Bearing float64 // radians from the wall's normal to the radar

	// The [Scatterer.Amplitude] of the two edges and of the wall.
	Echo, OtherEcho, WallEcho float64
}

// DrawWallObject returns an object that swings 27 to 42 times a minute and
// twists 6 to 20 times. Either motion may be the larger.
func DrawWallObject(rng *rand.Rand) WallObject {
	w := WallObject{
		Length: drawEvenly(0.5, 1.2, rng), TwistsPerMinute: drawEvenly(6, 20, rng),
		Width: drawEvenly(0.2, 0.5, rng), Gap: drawEvenly(0.05, 0.15, rng),
		Bearing: drawEvenly(-0.8, 0.8, rng), Echo: drawEcho(rng), WallEcho: drawScale(0.2, 2, rng),
	}
	w.OtherEcho = w.Echo * drawEvenly(0.2, 0.8, rng)
	w.Swing = drawSwing(drawScale(0.5e-3, 0.01, rng)/w.Length, rng)
	w.Twist = drawSwing(drawScale(1e-3, 0.01, rng)/(w.Width/2), rng)
	return w
}

// Scatterers implements [Object]. It returns the two edges and the wall. The
// distance is to the point between the edges at rest.
func (w WallObject) Scatterers(distance float64, frames int, frameRate float64, rng *rand.Rand) ([]Scatterer, error) {
	if err := cmp.Or(
		checkBodySetting("Length", w.Length, 0.01, 100),
		w.Swing.check("Swing"),
		checkBodySetting("TwistsPerMinute", w.TwistsPerMinute, 0.1, 600),
		w.Twist.check("Twist"),
		checkBodySetting("Width", w.Width, 0, 10),
		checkBodySetting("Gap", w.Gap, 0, 10),
		checkBodySetting("Bearing", w.Bearing, -math.Pi/2, math.Pi/2),
		checkBodySetting("Echo", w.Echo, 0, 1000),
		checkBodySetting("OtherEcho", w.OtherEcho, 0, 1000),
		checkBodySetting("WallEcho", w.WallEcho, 0, 1000),
		checkSighting(distance, w.Width/2+w.Length*w.Swing.reach(), frames, frameRate, rng),
	); err != nil {
		return nil, fmt.Errorf("wall object: %w", err)
	}
	swing := w.Swing.angles(math.Sqrt(gravity/w.Length), frames, frameRate, rng)
	twist := w.Twist.angles(w.TwistsPerMinute*2*math.Pi/60, frames, frameRate, rng)
	along, out := math.Sincos(w.Bearing)
	edge := func(side float64) []float64 {
		ranges := make([]float64, frames)
		for i := range ranges {
			sin, cos := math.Sincos(swing[i])
			forward, flat := math.Sincos(twist[i])
			x, y, z := w.Length*sin+side*flat-distance*along, side*forward-distance*out, w.Length*(1-cos)
			ranges[i] = math.Sqrt(x*x + y*y + z*z)
		}
		return ranges
	}
	return []Scatterer{
		{edge(w.Width / 2), []float64{w.Echo}},
		{edge(-w.Width / 2), []float64{w.OtherEcho}},
		{[]float64{distance + w.Gap}, []float64{w.WallEcho}},
	}, nil
}
