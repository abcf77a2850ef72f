package cluster

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/slurm"
)

// Send is for [experiments.Runner.Send]. It works in rounds: it submits the cells
// that are neither stored nor queued, as far as the limits allow, and waits for
// the queue. A detached run ends with [ErrDetached] after submitting, and leaves
// the next round to a job that starts when this one's have ended.
func (r *Run) Send(ctx context.Context, orders []experiments.CellRequest) (failures []string, err error) {
	if err := r.join(ctx); err != nil {
		return nil, err
	}
	pause := newPause()
	for refused := false; ; {
		var queued map[string]slurm.Task
		orders, queued, err = r.round(ctx, orders)
		switch {
		case errors.Is(err, slurm.ErrFull):
			if !refused {
				r.say("waiting for room, since %v", err)
			}
			refused, err = true, pause.sleep(ctx)
		case err != nil:
		case len(queued) == 0:
			for _, o := range orders {
				failures = append(failures, r.failure(o))
			}
			return failures, nil
		case r.Detach:
			r.say("detached: the tables will be written to %s\n%s shows the jobs, and %s stops them", r.Out, r.command("squeue"), r.command("scancel"))
			return nil, ErrDetached
		default:
			refused, pause, err = false, newPause(), r.wait(ctx, orders, queued)
		}
		if err != nil {
			return nil, err
		}
	}
}

// round submits what it may. It returns the orders that are not done, and the
// tasks of those that are queued. If there is no such task, all have been given up.
func (r *Run) round(ctx context.Context, orders []experiments.CellRequest) (left []experiments.CellRequest, queued map[string]slurm.Task, err error) {
	// Two commands must not both find a cell absent from the queue.
	lock := flock.New(r.path(".submitting"), flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	if _, err := lock.TryLockContext(ctx, 100*time.Millisecond); err != nil {
		return nil, nil, err
	}
	defer lock.Unlock() //nolint:errcheck // closing the file frees the lock in any case

	// The queue is read before the cells: a task that is missing from it has stored all that it will.
	queue, err := r.queue(ctx)
	if err != nil {
		return nil, nil, err
	}
	holders := r.holders(queue)
	queued = map[string]slurm.Task{}
	var unsent []experiments.CellRequest
	for _, o := range orders {
		if t, ok := holders[o.File]; ok {
			queued[o.File] = t
		} else if done, _ := o.Outcome(r.Out); done {
			continue
		} else if r.Sent[o.File].Times < r.Tries {
			unsent = append(unsent, o)
		}
		left = append(left, o)
	}
	if len(queued) > 0 {
		r.say("already queued: %s, in job %s", count(len(queued), "cell"), strings.Join(jobsOf(queued), ", "))
		if r.Concurrency > 0 {
			unsent = nil // Slurm limits each array by itself
		}
	}
	switch {
	case len(unsent)+len(queued) == 0:
	case r.Detach && !r.followed(queue):
		err = r.handOver(ctx, unsent, queued)
	default:
		err = r.submit(ctx, unsent, queued)
	}
	return left, queued, err
}

// jobsOf returns the numbers of the tasks' jobs, each once.
func jobsOf(tasks map[string]slurm.Task) (jobs []string) {
	for _, t := range tasks {
		jobs = append(jobs, t.Job)
	}
	slices.Sort(jobs)
	return slices.Compact(jobs)
}

// failure says why a cell was given up, and where to read more.
func (r *Run) failure(o experiments.CellRequest) string {
	sent := r.Sent[o.File]
	_, cause := o.Outcome(r.Out)
	if cause == "" {
		cause = "its task left no log, so it was cancelled before it started or its node cannot write to the result folder"
		if text, err := os.ReadFile(sent.Log); err == nil {
			cause = "its task ended first" + complaint(string(text))
		}
	}
	return fmt.Sprintf("%s, sent %s: %s; see %s", o.CellName, count(sent.Times, "time"), cause, sent.Log)
}

// complaint returns the line of a log that best says why its task ended: Slurm's, Go's or ours.
func complaint(log string) string {
	for _, sign := range []string{"error: ", "panic: ", "respbench: "} {
		for _, line := range slices.Backward(strings.Split(log, "\n")) {
			if strings.Contains(line, sign) {
				return " (" + line + ")"
			}
		}
	}
	return ""
}
