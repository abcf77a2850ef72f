package cluster

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/progress"
	"github.com/respbench/respbench/internal/slurm"
)

// patience is how long Slurm may give no answer, as while its controller restarts.
const patience = 10 * time.Minute

// ordinary are the reasons for a task to wait that need no word.
var ordinary = []string{"None", "Priority", "Resources", "JobArrayTaskLimit"}

// wait returns when the tasks have left the queue.
func (r *Run) wait(ctx context.Context, orders []experiments.CellRequest, queued map[string]slurm.Task) error {
	meter := progress.Start(r.log, "cells back from the cluster", len(queued), 0)
	defer meter.Close()
	away := slices.DeleteFunc(slices.Clone(orders), func(o experiments.CellRequest) bool { return queued[o.File].Job == "" })
	jobs, said, answered := jobsOf(queued), map[string]bool{}, time.Now()
	for pause := newPause(); len(away) > 0; {
		if err := pause.sleep(ctx); err != nil {
			return err
		}
		queue, err := r.queue(ctx)
		if err != nil && time.Since(answered) > patience {
			return fmt.Errorf("%w; the jobs are left as they are, and the same command takes them up again", err)
		} else if err != nil {
			continue
		}
		answered = time.Now()
		live := map[slurm.Task]bool{}
		for _, t := range queue {
			live[slurm.Task{Job: t.Job, Index: t.Index}] = true
			if line := "job " + t.Job + " waits: " + t.Reason; t.Pending && !said[line] && !slices.Contains(ordinary, t.Reason) && slices.Contains(jobs, t.Job) {
				said[line] = true
				meter.Say(line)
			}
		}
		away = slices.DeleteFunc(away, func(o experiments.CellRequest) bool {
			t := queued[o.File]
			if live[slurm.Task{Job: t.Job, Index: t.Index}] {
				return false
			}
			name := o.String()
			if stored, _ := o.Outcome(r.Out); !stored {
				name += " (not trained)"
			}
			meter.Done(name, 0)
			return true
		})
	}
	return nil
}

// holders returns, by a cell's file, the task in the queue that is to train it.
func (r *Run) holders(queue []slurm.Task) map[string]slurm.Task {
	holders, arrays := map[string]slurm.Task{}, map[string][]task{}
	for _, t := range queue {
		tasks, read := arrays[t.Dir]
		if !read {
			_ = readJSON(filepath.Join(t.Dir, tasksFile), &tasks) // a job without the file trains nothing
			arrays[t.Dir] = tasks
		}
		if t.Index < len(tasks) {
			for _, o := range tasks[t.Index] {
				holders[o.File] = t
			}
		}
	}
	return holders
}

// interrupt cancels this process's jobs, and says what becomes of the others.
func (r *Run) interrupt(ctx context.Context) {
	queue, err := r.queue(ctx)
	var own []string
	others := 0
	for _, t := range queue {
		if !slices.Contains(r.jobs, t.Job) {
			others++
		} else if !slices.Contains(own, t.Job) {
			own = append(own, t.Job)
		}
	}
	if len(own) > 0 {
		if err = r.Cluster.Cancel(ctx, own...); err == nil {
			r.say("cancelled job %s", strings.Join(own, ", "))
		}
	}
	if err != nil {
		r.say("%v; jobs may go on, and %s stops them", err, r.command("scancel"))
	} else if others > 0 {
		r.say("left in the queue: %s of another command; %s stops them", count(others, "task"), r.command("scancel"))
	}
}

// A pause is a tenth of the time since its start, within limits. So a short run
// is soon seen to end, and a long one spares the controller.
type pause struct{ start time.Time }

func newPause() pause { return pause{time.Now()} }

func (p pause) sleep(ctx context.Context) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(min(max(time.Since(p.start)/10, 500*time.Millisecond), time.Minute)):
		return nil
	}
}
