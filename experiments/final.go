package experiments

import (
	"context"
	"encoding"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/experiments/internal/plan"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/progress"
	"github.com/respbench/respbench/internal/source"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/waveform"
)

// A FinalModel is a row's model, fitted to all of the row's windows. A model that
// needs a validation set is given a fifth of them for that, drawn class by class.
type FinalModel struct {
	Heading Heading // of the first table that has the row
	Score   Score   // of the row in that table: under the subject protocol, if that was run

	Classes []string
	Windows int
	Encoder manifest.Encoder
	Sensor  manifest.Sensor
	Model   models.Model
}

// A finalRequest is a FinalModel that is yet to be fitted.
type finalRequest struct {
	FinalModel
	request plan.Request
	input   *plan.Input
}

func (f *finalRequest) name() string {
	return f.request.Data.Experiment + " " + f.request.Data.Name + " " + rowName(f.request.Model, f.request.Variant)
}

// fitFinalModels hands r.Keep a model for each of the jobs' rows that is one model on all the data.
func (r *Runner) fitFinalModels(ctx context.Context, jobs []*job, results []Result) error {
	finals, skipped, err := r.finalRequests(jobs, results)
	if err != nil {
		return err
	}
	if len(skipped) > 0 {
		r.say("not saved: %s (fractions, votes, smoothing, searches, inputs that one recording cannot give, and added models without MarshalBinary)", strings.Join(skipped, ", "))
	}
	if len(finals) == 0 {
		return errors.New("none of the selected rows has a model that can be saved; those of the accuracy table and the leaderboard have")
	}
	var inputs []*plan.Input
	for _, f := range finals {
		inputs = append(inputs, f.input)
	}
	if err := r.planner.Build(ctx, inputs); err != nil {
		return err
	}
	if err := rememberSensors(ctx, finals); err != nil {
		return err
	}
	meter := progress.Start(r.Progress, "training on all the data", len(finals), 0)
	defer meter.Close()
	var mu sync.Mutex
	g, ctx := errgroup.WithContext(ctx)
	g.SetLimit(r.jobLimit())
	for _, f := range finals {
		g.Go(func() (err error) {
			m := f.FinalModel
			m.Classes, m.Windows = f.input.Index.Classes, len(f.input.Index.Truth)
			if m.Model, err = r.planner.Final(ctx, f.request, f.input, m.Score.Protocol == Subject); err != nil {
				return fmt.Errorf("%s, on all the data: %w", f.name(), err)
			}
			mu.Lock()
			defer mu.Unlock()
			meter.Done(f.name(), 0)
			return r.Keep(m)
		})
	}
	return g.Wait()
}

func (r *Runner) finalRequests(jobs []*job, results []Result) (finals []*finalRequest, skipped []string, err error) {
	for _, j := range jobs {
		left := j.table.Search != nil
		for _, row := range j.table.Rows {
			member := row.members()[0] // pooled rows differ only in their draws
			f := &finalRequest{request: r.request(j, member)}
			if row.Findings != nil || row.Vote || row.Smooth > 0 || member.Fraction > 0 && member.Fraction < 1 || !f.findEncoder(j) ||
				member.WindowLength > 0 && !savable(member.New()) {
				left = true
				continue
			}
			if !f.findScore(results, j, row) || slices.ContainsFunc(finals, func(other *finalRequest) bool { return other.name() == f.name() }) {
				continue
			}
			if f.input, err = r.planner.Input(f.request); err != nil {
				return nil, nil, err
			}
			finals = append(finals, f)
		}
		if name := "some of " + j.experiment.Name + "'s " + j.table.Name + " table"; left && !slices.Contains(skipped, name) {
			skipped = append(skipped, name)
		}
	}
	return finals, skipped, nil
}

// rememberSensors gives each model whose recordings went through a [task.FrontEnd]
// the sensor that it found them to have, so that a new recording is scaled as they were.
func rememberSensors(ctx context.Context, finals []*finalRequest) error {
	var known []*finalRequest
	for _, f := range finals {
		features, _ := f.request.Features.(task.Features)
		front, ok := features.Sensor.(task.FrontEnd)
		if !ok {
			continue
		}
		if i := slices.IndexFunc(known, func(other *finalRequest) bool { return other.input.SameSource(f.input) }); i >= 0 {
			f.Sensor = known[i].Sensor
			continue
		}
		d, err := f.input.Load(ctx)
		if err == nil {
			f.Sensor, err = front.Remember(d)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", f.name(), err)
		}
		known = append(known, f)
	}
	return nil
}

// savable reports whether a leaderboard's model is the suite's, or can save itself.
func savable(m models.Model) bool {
	if a := waveform.Unwrap(m); a != nil {
		m = a.Model
	}
	_, saves := m.(encoding.BinaryMarshaler)
	return saves || strings.HasPrefix(reflect.Indirect(reflect.ValueOf(m)).Type().PkgPath(), source.ModulePath+"/models/")
}

// findEncoder reports whether one recording can give the model's inputs.
func (f *finalRequest) findEncoder(j *job) bool {
	if r, ok := f.request.Features.(recorded); ok {
		f.Encoder, f.Sensor = r.method.Encoder, r.set.Sensor
		return true
	}
	if j.experiment.Own == nil {
		return false
	}
	radar := dataNamed(j.data).radar()
	method, ok := j.experiment.Own.method(f.request.Features, radar)
	f.Encoder, f.Sensor = method.Encoder, manifest.Sensor{Radar: radar, Traces: radar}
	return ok
}

// findScore reports whether the row has a score and no failed cell.
func (f *finalRequest) findScore(results []Result, j *job, row Row) (found bool) {
	for _, result := range results {
		if result.Experiment != j.experiment.Name || result.Data != j.data || result.Table != j.table.Name {
			continue
		}
		for _, s := range result.Scores {
			if s.Model == row.Model && s.Variant == row.Variant && (!found || s.Protocol == Subject) {
				f.Heading, f.Score, found = result.Heading, s, true
			}
		}
	}
	f.Score.Model, f.Score.Variant = f.request.Model, f.request.Variant
	return found && !slices.Contains(f.Score.Notes, Failed)
}
