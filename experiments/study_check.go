package experiments

import (
	"errors"
	"fmt"
	"slices"
)

// check returns the first thing that the study lacks, at any profile.
func (d definition) check() error {
	if d.at == nil {
		return errors.New("it was defined with no function that gives its study")
	}
	for _, p := range []Profile{Smoke, Quick, Full} {
		if err := d.at(p, dataNamed(Simulated)).check(); err != nil {
			return err
		}
	}
	return nil
}

func (s Study) check() error {
	t := s.Task
	switch needsWaveform := s.Transfer || s.Robustness != nil || s.MoreTasks != nil; {
	case t.Waveform == nil && needsWaveform:
		return errors.New("its task has no Waveform, which Transfer, Robustness and MoreTasks need")
	case t.Waveform == nil && s.Methods == nil && s.Tables == nil:
		return errors.New("it has no Tables, no Methods, and no Waveform in its task")
	case t.Waveform == nil && s.Methods == nil:
		return nil // its tables need no task
	case len(t.Classes) < 2 || len(slices.Compact(slices.Sorted(slices.Values(t.Classes)))) < len(t.Classes):
		return fmt.Errorf("its task has the Classes %q, and needs two or more that differ", t.Classes)
	case t.Cutter == nil:
		return errors.New("its task has no Cutter")
	}
	for _, t := range append(slices.Clone(s.MoreTasks), t) {
		if s.Task.Waveform != nil && (t.Waveform == nil || !(t.Seconds() > 0)) {
			return errors.New("each of its tasks needs a Waveform whose windows last over 0 s")
		}
	}
	for _, m := range s.Methods {
		switch {
		case m.Name == "" || m.New == nil:
			return fmt.Errorf("its method %q needs both a Name and a New", m.Name)
		case t.Waveform == nil && (m.Encoder == nil || m.Transform != nil || m.PerClass > 0):
			return fmt.Errorf("its method %s takes the task's Waveform, and there is none", m.Name)
		}
	}
	return nil
}
