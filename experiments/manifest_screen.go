package experiments

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/experiments/split"
)

// screen keeps the rows of a manifest's jobs that the recordings are long enough for.
// An experiment for whose shortest window they are not is left out, and is an
// error if none remains. A split that cannot be made is always an error.
func (r *Runner) screen(list []*Experiment, jobs []*job) (kept []*job, err error) {
	var first error
	var notes []string
	for _, e := range list {
		s := screening{runner: r, cuts: map[cutKey]manifest.Cut{}}
		for _, j := range jobs {
			if j.experiment == e {
				s.jobs, s.rows = append(s.jobs, j), append(s.rows, j.table.trained()...)
			}
		}
		if len(s.rows) == 0 {
			continue
		}
		s.lengths = byLength(s.rows)
		if c := s.cut(s.lengths[0]); c.Unused != nil || c.Lacking != nil {
			err := cmp.Or(c.Unused, c.Lacking)
			first, notes = cmp.Or(first, fmt.Errorf("%s: %w", e.Name, err)), append(notes, fmt.Sprintf("%s is left out: %v", e.Name, err))
			continue
		}
		if err := s.prune(); err != nil {
			return nil, err
		}
		kept, notes = append(kept, s.jobs...), append(notes, s.notes(e.Name)...)
	}
	if len(kept) == 0 {
		return nil, first
	}
	for _, note := range notes {
		r.say("warning: %s", note)
	}
	return kept, nil
}

// A screening looks at one experiment's jobs.
type screening struct {
	runner  *Runner
	jobs    []*job
	rows    []Row
	lengths []recorded
	cuts    map[cutKey]manifest.Cut
	dropped map[float64]error // by the length of window
}

// A cutKey is what decides a method's windows. It leaves out the encoder, which need not be comparable.
type cutKey struct {
	manifest.Method
	manifest.Setup
}

func (s *screening) cut(r recorded) manifest.Cut {
	key := cutKey{r.method, r.method.Encoder.Setup()}
	key.Encoder = nil
	c, ok := s.cuts[key]
	if !ok {
		c = r.set.Cut(r.method, r.classes, s.runner.planner.FeatureSeed(s.runner.request(s.jobs[0], Row{}).Data))
		s.cuts[key] = c
	}
	return c
}

// split tries a row's split under a protocol.
func (s *screening) split(j job, row Row, p Protocol) error {
	r := row.Features.(recorded)
	c := s.cut(r)
	j.protocol = p
	_, err := s.runner.planner.Folds(s.runner.request(&j, row), new(split.LabelsOf(r.set.Dataset(), &c.Windows)))
	return err
}

// prune drops the rows whose windows are too long for a class, or for so many
// files that their split fails.
func (s *screening) prune() error {
	s.dropped = map[float64]error{}
	for _, j := range s.jobs {
		for _, row := range j.table.trained() {
			r := row.Features.(recorded)
			c, err := s.cut(r), s.split(*j, row, j.protocol)
			switch {
			case c.Lacking != nil || err != nil && c.Unused != nil:
				s.dropped[r.seconds()] = cmp.Or(c.Lacking, c.Unused)
			case err != nil:
				return fmt.Errorf("%s %s under the %s protocol: %w; %s", j.experiment.Name, rowName(row.Model, row.Variant), j.protocol, err, s.advice(j.protocol, err))
			}
		}
	}
	tooLong := func(row Row) bool { return s.dropped[row.Features.(recorded).seconds()] != nil }
	s.jobs = slices.DeleteFunc(s.jobs, func(j *job) bool {
		j.table.Rows = slices.DeleteFunc(slices.Clone(j.table.Rows), func(row Row) bool { return slices.ContainsFunc(row.members(), tooLong) })
		rows := j.table.trained()
		return len(rows) == 0 || slices.ContainsFunc(rows, tooLong)
	})
	return nil
}

// advice says what would work where a split under a protocol has failed.
func (s *screening) advice(failed Protocol, cause error) string {
	other := Paper
	if failed == Paper {
		other = Subject
	}
	otherWorks, works := true, map[string]bool{}
	for _, j := range s.jobs {
		for _, row := range j.table.trained() {
			if c := s.cut(row.Features.(recorded)); c.Lacking != nil || c.Unused != nil {
				continue
			}
			otherWorks = otherWorks && s.split(*j, row, other) == nil
			soFar, seen := works[row.Model]
			works[row.Model] = (soFar || !seen) && s.split(*j, row, j.protocol) == nil
		}
	}
	options := []string{"more or longer recordings"}
	if few := (split.TooFewSubjects{}); errors.As(cause, &few) {
		options[0] = fmt.Sprintf("a manifest with %d subjects or more", few.Needed)
	}
	if otherWorks {
		options = append(options, "--protocol "+string(other))
	}
	for _, model := range slices.Sorted(maps.Keys(works)) {
		if works[model] {
			options = append(options, "--model "+model)
		}
	}
	return "what would work: " + strings.Join(options, ", or ")
}

// notes say what is left out.
func (s *screening) notes(experiment string) (notes []string) {
	const named = 10
	for _, r := range s.lengths {
		short := s.cut(r).Short
		if err := s.dropped[r.seconds()]; err != nil {
			notes = append(notes, fmt.Sprintf("%s leaves out its methods with windows of %g s: %v", experiment, r.seconds(), err))
		} else if len(short) > 0 {
			var numbers []string
			for _, row := range short[:min(len(short), named)] {
				numbers = append(numbers, "row "+strconv.Itoa(row.Number))
			}
			if len(short) > named {
				numbers = append(numbers, fmt.Sprintf("and %d more", len(short)-named))
			}
			notes = append(notes, fmt.Sprintf("%s leaves out what is too short for a window of %g s: %s", experiment, r.seconds(), strings.Join(numbers, ", ")))
		}
	}
	if note := gapNote(s.rows); note != "" {
		notes = append(notes, experiment+": "+note)
	}
	return notes
}
