package replica

import (
	"math"
	"math/rand/v2"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/simulate"
)

// An instruction is what a person does, and the labels that the recording gets. As in
// the real studies, those say what was asked for or marked, and people miss their cues.
type instruction struct {
	episodes []simulate.Episode
	spans    []datasets.Span
	seconds  float64 // of the recording
}

const (
	recordingSeconds = 32
	worstMiss        = 4.5 // seconds
	runExertion      = 0.91
)

// exert makes breathing faster and deeper, and the heartbeat faster and stronger.
func exert(p *simulate.Person, exertion float64) {
	p.BreathsPerMinute *= 1 + 0.46*exertion
	p.Depth *= 1 + 2.1*exertion
	p.BeatsPerMinute *= 1 + 0.5*exertion
	p.HeartDepth *= 1 + exertion
}

// missed returns when someone acts on a cue, who misses it by that share of the world's usual.
func missed(cue, share float64, w simulate.World, rng *rand.Rand) float64 {
	return cue + min(max(share*w.Miss(rng), -worstMiss), worstMiss)
}

func breathing(start, end float64) datasets.Span {
	return datasets.Span{Start: start, End: end, Label: datasets.LabelBreathing}
}

func held(start, end float64) datasets.Span {
	return datasets.Span{Start: start, End: end, Label: datasets.LabelHold}
}

func breathe(simulate.World, *rand.Rand) instruction {
	return instruction{[]simulate.Episode{simulate.Breathe{Duration: recordingSeconds}}, []datasets.Span{breathing(0, recordingSeconds)}, recordingSeconds}
}

// holdTwice is TRCCBP's: hold, breathe and hold again, for about 10 s each.
func holdTwice(w simulate.World, rng *rand.Rand) instruction {
	release, stop, end := missed(11.5, 1, w, rng), missed(21.7, 1, w, rng), missed(recordingSeconds+1.7, 1, w, rng)
	return instruction{
		[]simulate.Episode{
			simulate.CentralApnea{Duration: release}, simulate.Breathe{Duration: stop - release},
			simulate.CentralApnea{Duration: end - stop}, simulate.Breathe{Duration: 8},
		},
		[]datasets.Span{breathing(11, 21), held(22, recordingSeconds)}, recordingSeconds,
	}
}

// holdOnce is that of Parralejo et al.: a hold of about 11 s, which is marked from a
// little after its start to a little before its end. Most recordings cut it off at 30 s.
func holdOnce(w simulate.World, rng *rand.Rand) instruction {
	const markError = 0.63 // a mark is nearer the truth than a cue is
	start, seconds := math.Round(between(200, 220, rng))/10, 30.0
	end := start + math.Round(between(90, 130, rng))/10
	if rng.Float64() < 0.4 {
		seconds = 36
	}
	stop, release := missed(start-0.52, markError, w, rng), missed(end+0.57, markError, w, rng)
	return instruction{
		[]simulate.Episode{simulate.Breathe{Duration: stop}, simulate.CentralApnea{Duration: release - stop}, simulate.Breathe{Duration: 14}},
		[]datasets.Span{breathing(0, start-2), held(start, min(end, seconds))}, seconds,
	}
}
