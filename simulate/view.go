package simulate

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

// A Direction is where a radar stands, as an angle in radians about the long
// axis of someone who lies on their back, sits or stands. It is fixed to the
// room: a person [OnRight] faces [FromSide].
type Direction float64

// The usual directions.
const (
	FromFront   Direction = 0 // above a bed
	FromSide    Direction = math.Pi / 2
	FromBeneath Direction = math.Pi // behind someone upright
)

// A View is a radar's place.
type View struct {
	Distance float64 // metres to the chest at rest, in the first posture
	From     Direction
}

// Scatterers returns what a radar sees of the person, at the motion's sample
// rate: the chest, the abdomen, the rest of the trunk, and two limbs, in that
// order. Inhaling shortens the range of the first two. All five sway and move.
//
// With c the cosine of the angle between the radar and the way that the person
// faces, the radar sees c²·g + (1−c²)·SideMotion of [Motion.Chest] and
// [Motion.Abdomen], where g is 1 in front and BackDepth/Depth behind. The trunk's
// echo goes likewise from 1 to SideEcho, and its surface comes nearer by
// (1−c²)·Flank. It is an error for the body to reach the radar.
func (m *Motion) Scatterers(v View) ([]Scatterer, error) {
	if m.pose == nil {
		return nil, errors.New("view: the motion did not come from Perform or Follow")
	}
	if len(m.Chest) == 0 || len(m.Chest) != len(m.Abdomen) {
		return nil, fmt.Errorf("view: the chest has %d samples and the abdomen %d", len(m.Chest), len(m.Abdomen))
	}
	if err := cmp.Or(
		checkBodySetting("Distance", v.Distance, 0.01, 1000),
		checkBodySetting("From", float64(v.From), -2*math.Pi, 2*math.Pi),
	); err != nil {
		return nil, fmt.Errorf("view: %w", err)
	}
	p, n := m.person, len(m.Chest)

	centre := slices.Repeat([]float64{v.Distance}, n)
	for _, shift := range append([]bodyVector{m.pose.trunk, m.pose.jolts}, m.sway...) {
		shift.addTo(centre, m.SampleRate, v.From, -1)
	}
	roll, glint := m.sample(m.pose.roll), m.sample(m.pose.glint)
	chest, abdomen, torso := make([]float64, n), make([]float64, n), make([]float64, n)
	echo := make([]float64, max(len(roll), len(glint)))
	first := p.aspect(float64(v.From) - roll[0])
	now := first
	for i := range n {
		if 0 < i && i < len(roll) && roll[i] != roll[i-1] {
			now = p.aspect(float64(v.From) - roll[i])
		}
		if i < len(echo) {
			echo[i] = p.Reflectivity * now.echo * math.Exp(glint[min(i, len(glint)-1)])
		}
		surface := centre[i] - (now.nearer - first.nearer)
		chest[i] = surface - now.motion*m.Chest[i]
		abdomen[i] = p.offBeam(surface+p.AbdomenOffset) - now.motion*m.Abdomen[i]
		torso[i] = surface + p.TorsoOffset
	}

	times := func(gain float64) []float64 {
		out := make([]float64, len(echo))
		for i, a := range echo {
			out[i] = gain * a
		}
		return out
	}
	body := []Scatterer{{chest, echo}, {abdomen, times(p.AbdomenEcho)}, {torso, times(p.TorsoEcho)}}
	for k, limb := range m.pose.limbs {
		ranges := slices.Clone(centre)
		limb.addTo(ranges, m.SampleRate, v.From, -1)
		for i, r := range ranges {
			ranges[i] = p.offBeam(r + float64(k+1)*p.TorsoOffset)
		}
		body = append(body, Scatterer{ranges, []float64{p.Reflectivity * p.LimbEcho}})
	}
	for _, s := range body {
		if i := slices.IndexFunc(s.Range, func(r float64) bool { return r <= 0 }); i >= 0 {
			return nil, fmt.Errorf("view: the body reaches the radar at %.1f s; a Distance of %g m is too short", float64(i)/m.SampleRate, v.Distance)
		}
	}
	return body, nil
}

// sample returns a track's samples, or one value if it is constant.
func (m *Motion) sample(t bodyTrack) []float64 {
	if len(t) < 2 {
		return []float64{t.last()}
	}
	out := make([]float64, len(m.Chest))
	t.addTo(out, m.SampleRate, 0, 1)
	return out
}

// A bodyAspect is how the trunk looks from one angle.
type bodyAspect struct{ motion, echo, nearer float64 }

func (p *Person) aspect(angle float64) bodyAspect {
	cos := math.Cos(angle)
	facing, side, seen := cos*cos, 1-cos*cos, 1.0
	if cos < 0 {
		seen = min(1, p.BackDepth/p.Depth)
	}
	return bodyAspect{facing*seen + side*p.SideMotion, facing + side*p.SideEcho, side * p.Flank}
}

// offBeam returns the range of a point that is Spacing from the beam's axis.
func (p *Person) offBeam(along float64) float64 {
	return math.Sqrt(along*along + p.Spacing*p.Spacing)
}
