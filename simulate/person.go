package simulate

import (
	"fmt"
	"math"
)

// A Person is the traits that stay with someone from one recording to the next.
// Draw one from a [Population] and change what you need; the zero value is not
// valid. A variation is the standard deviation of a logarithm, which is close
// to a coefficient of variation.
type Person struct {
	BreathsPerMinute float64 // own rate
	Depth            float64 // trough to peak from the front, mean of chest and abdomen, in metres
	InspirationShare float64 // of a breath's length
	Pause            float64 // share of the rest of the breath that is spent still, after expiration
	Peakedness       float64 // 0 is near a raised cosine; more gives narrow peaks and flat troughs
	ChestShare       float64 // upright, the chest moves 2·ChestShare·Depth and the abdomen the rest
	LyingShift       float64 // fraction of ChestShare that the abdomen takes over when lying
	ChestLag         float64 // seconds by which the chest follows the abdomen

	RateVariation  float64 // of a breath's length, from breath to breath
	DepthVariation float64 // of its depth, beyond what its length explains
	ShapeVariation float64 // of its inspiration share; three times this, of its pause and its strokes' skew
	LevelVariation float64 // standard deviation of the level after expiration, in depths
	Memory         float64 // lag-1 correlation of each of these four
	DepthSlope     float64 // depth goes as a breath's length to this power
	Drift          float64 // slow variation of length; depth has 1.5 times this of its own
	DriftTime      float64 // time constant of the drift in seconds
	SlowDrift      float64 // variation of the own rate, ten times slower; an asked rate has none
	SighsPerHour   float64
	SighDepth      float64 // in depths; a sigh is longer by its square root

	SleepVariation float64 // multiplies variations, drift and sighs in sleep
	SleepDepth     float64 // multiplies the own depth in sleep
	Leak           float64 // depths a second by which the body sinks in a central apnea
	Effort         float64 // motion against a closed airway, in depths
	Paradox        bool    // whether the chest then moves against the abdomen
	Recovery       float64 // extra depth of the first breath after a long apnea, in depths

	BeatsPerMinute float64
	HeartDepth     float64 // trough to peak at the chest, in metres
	HeartAbdomen   float64 // the abdomen's heartbeat over the chest's
	HeartVariation float64 // of each beat's length and depth

	// Standard deviation of the trunk's position along any direction, in metres.
	SwayLying, SwaySitting, SwayStanding float64

	StrokeTime float64 // mean seconds between a moving limb's changes of course
	TrunkShare float64 // the trunk's travel over the limbs' in a movement
	BeltShare  float64 // a belt's artefact over the limbs' travel
	Glint      float64 // greatest change in the logarithm of the echo per metre of limb travel

	Reflectivity  float64 // the chest's [Scatterer.Amplitude] from the front
	AbdomenEcho   float64 // the abdomen's amplitude over the chest's
	TorsoEcho     float64 // the same for the part of the trunk that does not breathe
	LimbEcho      float64 // the same for each limb
	SideEcho      float64 // the trunk's amplitude from the side over that from the front
	SideMotion    float64 // breathing seen from the side over that from the front
	BackDepth     float64 // what is seen of Depth from the back, in metres
	Spacing       float64 // metres across the beam from the chest to the abdomen and each limb
	AbdomenOffset float64 // metres along the beam by which the abdomen lies behind the chest
	TorsoOffset   float64 // the same for the rest of the trunk, and for the limbs
	Flank         float64 // the trunk's half width less its half thickness, in metres
}

// A personTrait is one number of a Person, with the limits of the model.
type personTrait struct {
	name        string
	value       *float64
	least, most float64
}

func (p *Person) traits() []personTrait {
	return []personTrait{
		{"BreathsPerMinute", &p.BreathsPerMinute, slowestBreathing, fastestBreathing},
		{"Depth", &p.Depth, 1e-5, 0.05},
		{"InspirationShare", &p.InspirationShare, 0.1, 0.9},
		{"Pause", &p.Pause, 0, longestPause},
		{"Peakedness", &p.Peakedness, 0, 5},
		{"ChestShare", &p.ChestShare, 0, 1},
		{"LyingShift", &p.LyingShift, 0, 1},
		{"ChestLag", &p.ChestLag, -1, 1},
		{"RateVariation", &p.RateVariation, 0, 1},
		{"DepthVariation", &p.DepthVariation, 0, 1},
		{"ShapeVariation", &p.ShapeVariation, 0, 1},
		{"LevelVariation", &p.LevelVariation, 0, 1},
		{"Memory", &p.Memory, -1, 1},
		{"DepthSlope", &p.DepthSlope, -2, 2},
		{"Drift", &p.Drift, 0, 1},
		{"DriftTime", &p.DriftTime, 1, 1e5},
		{"SlowDrift", &p.SlowDrift, 0, 1},
		{"SighsPerHour", &p.SighsPerHour, 0, 600},
		{"SighDepth", &p.SighDepth, 1, 10},
		{"SleepVariation", &p.SleepVariation, 0, 2},
		{"SleepDepth", &p.SleepDepth, 0.1, 2},
		{"Leak", &p.Leak, 0, 1},
		{"Effort", &p.Effort, 0, 5},
		{"Recovery", &p.Recovery, 0, 5},
		{"BeatsPerMinute", &p.BeatsPerMinute, 20, 250},
		{"HeartDepth", &p.HeartDepth, 0, 0.005},
		{"HeartAbdomen", &p.HeartAbdomen, 0, 5},
		{"HeartVariation", &p.HeartVariation, 0, 0.5},
		{"SwayLying", &p.SwayLying, 0, 0.1},
		{"SwaySitting", &p.SwaySitting, 0, 0.1},
		{"SwayStanding", &p.SwayStanding, 0, 0.1},
		{"StrokeTime", &p.StrokeTime, 0.05, 10},
		{"TrunkShare", &p.TrunkShare, 0, 1},
		{"BeltShare", &p.BeltShare, 0, 1},
		{"Glint", &p.Glint, 0, 10},
		{"Reflectivity", &p.Reflectivity, 0, 10},
		{"AbdomenEcho", &p.AbdomenEcho, 0, 10},
		{"TorsoEcho", &p.TorsoEcho, 0, 10},
		{"LimbEcho", &p.LimbEcho, 0, 10},
		{"SideEcho", &p.SideEcho, 0, 10},
		{"SideMotion", &p.SideMotion, 0, 1},
		{"BackDepth", &p.BackDepth, 0, 0.05},
		{"Spacing", &p.Spacing, 0, 1},
		{"AbdomenOffset", &p.AbdomenOffset, -0.5, 0.5},
		{"TorsoOffset", &p.TorsoOffset, -0.5, 0.5},
		{"Flank", &p.Flank, 0, 0.3},
	}
}

// The limits of any rate, in breaths a minute. The lower one catches a rate
// that was given in hertz.
const slowestBreathing, fastestBreathing = 2, 120

func (p Person) check() error {
	for _, t := range p.traits() {
		if err := checkBodySetting(t.name, *t.value, t.least, t.most); err != nil {
			return err
		}
	}
	return nil
}

func checkBodySetting(name string, value, least, most float64) error {
	if math.IsNaN(value) || value < least || value > most {
		return fmt.Errorf("%s is %g; it must be from %g to %g", name, value, least, most)
	}
	return nil
}
