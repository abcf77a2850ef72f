package scene

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/simulate"
)

// An Event interrupts breathing from Start to End, in seconds.
type Event struct {
	Kind       string // apnea (central), obstructive, movement or cough
	Start, End float64
}

// ParseEvent reads "apnea:20-35". [Scene.Check] judges the kind and the times.
func ParseEvent(text string) (Event, error) {
	kind, times, _ := strings.Cut(text, ":")
	from, to, _ := strings.Cut(times, "-")
	start, errStart := strconv.ParseFloat(from, 64)
	end, errEnd := strconv.ParseFloat(to, 64)
	if errStart != nil || errEnd != nil {
		return Event{}, fmt.Errorf("event %q is not KIND:START-END in seconds, like apnea:20-35", text)
	}
	return Event{kind, start, end}, nil
}

func (e Event) episode() (simulate.Episode, error) {
	switch d := e.End - e.Start; e.Kind {
	case "apnea":
		return simulate.CentralApnea{Duration: d}, nil
	case "obstructive":
		return simulate.ObstructiveApnea{Duration: d}, nil
	case "movement":
		return simulate.Move{Duration: d}, nil
	case "cough":
		return simulate.Cough{Duration: d}, nil
	}
	return nil, fmt.Errorf("unknown event %q; choose from apnea, obstructive, movement, cough", e.Kind)
}

// breathing returns a maker of stretches of the pattern, which all have one rate.
func (s Scene) breathing(pattern string, rng *rand.Rand) func(seconds float64) simulate.Episode {
	asked := simulate.Breathe{PerMinute: s.PerMinute}
	switch pattern {
	case "cheyne-stokes":
		return func(d float64) simulate.Episode { return simulate.CheyneStokes{Duration: d} }
	case "dysrhythmic":
		return func(d float64) simulate.Episode { return simulate.Dysrhythmic{Duration: d} }
	case "eupnea":
		asked = s.World.Eupnea(s.Seconds, rng)
	case "bradypnea":
		asked = s.World.Bradypnea(s.Seconds, rng)
	case "tachypnea":
		asked = s.World.Tachypnea(s.Seconds, rng)
	}
	return func(d float64) simulate.Episode {
		asked.Duration = d
		return asked
	}
}

// script fills the time between the events with breathing, and labels each episode.
func (s Scene) script(pattern string, rng *rand.Rand) (script simulate.Script, labels []string, err error) {
	breathe, now := s.breathing(pattern, rng), 0.0
	breatheUntil := func(t float64) {
		if t > now {
			script.Episodes, labels = append(script.Episodes, breathe(t-now)), append(labels, cmp.Or(pattern, "breathing"))
		}
	}
	for _, e := range slices.SortedFunc(slices.Values(s.Events), func(a, b Event) int { return cmp.Compare(a.Start, b.Start) }) {
		episode, err := e.episode()
		switch {
		case err != nil:
			return script, nil, err
		case !(e.Start >= 0 && e.End >= e.Start+1 && e.End <= s.Seconds):
			return script, nil, fmt.Errorf("event %s:%g-%g must last a second or more, within the scene's %g seconds", e.Kind, e.Start, e.End, s.Seconds)
		case e.Start < now:
			return script, nil, fmt.Errorf("event %s:%g-%g overlaps the one before it", e.Kind, e.Start, e.End)
		}
		breatheUntil(e.Start)
		script.Episodes, labels, now = append(script.Episodes, episode), append(labels, e.Kind), e.End
	}
	breatheUntil(s.Seconds)
	return script, labels, nil
}

// perform draws a person from traits, who lies facing the radar and follows the script.
func (s Scene) perform(pattern string, frameRate float64, traits, rng *rand.Rand) ([]simulate.Scatterer, truth, error) {
	p, err := s.World.DrawPerson(traits)
	if err != nil {
		return nil, truth{}, err
	}
	script, labels, err := s.script(pattern, rng)
	if err != nil {
		return nil, truth{}, err
	}
	motion, err := s.World.Perform(p, script, frameRate, rng)
	if err != nil {
		return nil, truth{}, err
	}
	happened := truth{breaths: motion.Breaths}
	for i, e := range motion.Events {
		if e.End > e.Start {
			happened.spans = append(happened.spans, datasets.Span{Start: e.Start, End: e.End, Label: labels[i]})
		}
	}
	body, err := s.World.Scatterers(motion, simulate.View{Distance: s.Distance}, rng)
	return body, happened, err
}
