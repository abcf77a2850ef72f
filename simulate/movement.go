package simulate

import (
	"cmp"
	"errors"
	"math"
	"math/rand/v2"
)

// A bodyPose is where the trunk and limbs are, breathing aside.
type bodyPose struct {
	person Person
	rng    *rand.Rand

	roll   bodyTrack // the direction that the person faces, in radians
	trunk  bodyVector
	jolts  bodyVector
	limbs  [2]bodyVector // from the trunk
	strain bodyTrack     // what a movement adds to chest and abdomen
	glint  bodyTrack     // logarithm of the change in the echo
}

// Fixed shapes of a movement.
const (
	movingDisorder = 0.25 // further variation of the breaths
	movingSettle   = 0.5  // the share of its size by which a movement can shift the place of rest
)

func newBodyPose(p Person, posture Posture, rng *rand.Rand) *bodyPose {
	return &bodyPose{person: p, rng: rng, roll: bodyTrack{{value: posture.angle()}}}
}

func (e Move) plan(a *bodyPlan, start float64) (Event, error) {
	if err := checkBodySetting("Size", e.Size, 0, 1); err != nil {
		return Event{}, err
	}
	return a.move(e, start, cmp.Or(e.Size, 0.01*math.Pow(30, a.pose.rng.Float64()))), nil
}

func (e Turn) plan(a *bodyPlan, start float64) (Event, error) {
	if a.stance != Lying {
		return Event{}, errors.New("only a lying person can turn over")
	}
	if err := cmp.Or(e.To.check(Lying), checkBodySetting("Size", e.Size, 0, 1)); err != nil {
		return Event{}, err
	}
	event := a.move(e, start, cmp.Or(e.Size, 0.25))
	from := a.pose.roll.last()
	a.pose.roll.reach(event.Start, from, 0)
	a.pose.roll.reach(event.End, from+math.Remainder(e.To.angle()-from, 2*math.Pi), a.pose.rng.Float64()-0.5)
	return event, nil
}

func (a *bodyPlan) move(e Episode, start, size float64) Event {
	start = a.free(start)
	end, pose, p := start+e.seconds(), a.pose, a.pose.person
	a.lungs.fill(end, func() plannedBreath { return a.lungs.draw(movingDisorder, false) })
	for axis := range pose.trunk {
		pose.wander(&pose.trunk[axis], start, end, size*p.TrunkShare)
		for limb := range pose.limbs {
			pose.wander(&pose.limbs[limb][axis], start, end, size)
		}
	}
	pose.wander(&pose.strain, start, end, size*p.BeltShare)
	pose.wander(&pose.glint, start, end, size*p.Glint)
	return Event{e, start, end}
}

// wander adds random strokes within size of the place of rest, and then settles.
// A place of rest that is far out is drawn back, so the body stays in its bed.
func (b *bodyPose) wander(t *bodyTrack, start, end, size float64) {
	either := func() float64 { return 2*b.rng.Float64() - 1 }
	rest, stroke := t.last(), min(b.person.StrokeTime, (end-start)/2)
	t.reach(start, rest, 0)
	for now := start + stroke*(1+either()/2); now < end-stroke/2; now += stroke * (1 + either()/2) {
		t.reach(now, rest+size*either(), either()/2)
	}
	reach := size * movingSettle
	t.reach(end, rest-min(max(rest, -reach), reach)+reach*either(), 0)
}

// jolt throws the trunk out by at least half of size, and back.
func (b *bodyPose) jolt(start, seconds, size float64) {
	sin, cos := math.Sincos(b.roll.last() + (b.rng.Float64()-0.5)*math.Pi)
	size *= (1 + b.rng.Float64()) / 2
	for axis, part := range [2]float64{cos, sin} {
		b.jolts[axis].reach(start, 0, 0)
		b.jolts[axis].reach(start+seconds/3, size*part, 0)
		b.jolts[axis].reach(start+seconds, 0, 0)
	}
}
