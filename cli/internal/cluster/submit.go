package cluster

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/atomicfile"
	"github.com/respbench/respbench/internal/progress"
	"github.com/respbench/respbench/internal/slurm"
)

// JobFlag is the flag of `respbench run` that gives a job its folder, for [Open].
const JobFlag = "slurm-job"

// submit packs cells into arrays, and adds them to queued. What the limits keep
// out is left to a later round. The site's limit is an error only if nothing is queued.
func (r *Run) submit(ctx context.Context, orders []experiments.CellRequest, queued map[string]slurm.Task) error {
	if len(orders) == 0 {
		return nil
	}
	limit, err := r.Cluster.ArrayLimit(ctx)
	if err != nil {
		return err
	}
	r.review(orders)
	tasks := pack(orders, r.fill()*float64(r.Jobs), func(o experiments.CellRequest) int { return r.Sent[o.File].Times }, r.Tries)
	size, room := max(limit, 1), r.Concurrency
	for len(tasks) > 0 && (r.Concurrency == 0 || room > 0) {
		n := min(size, len(tasks))
		options := []string{fmt.Sprintf("--array=0-%d", n-1)}
		if limit == 0 {
			options = nil
		} else if r.Concurrency > 0 {
			options[0] += "%" + strconv.Itoa(room)
		}
		err := r.submitArray(ctx, tasks[:n], options, queued)
		if errors.Is(err, slurm.ErrFull) && n > 1 {
			size = n / 2 // sbatch does not say how many would fit
			continue
		}
		if errors.Is(err, slurm.ErrFull) && len(queued) > 0 {
			break
		}
		if err != nil {
			return err
		}
		tasks, room = tasks[n:], room-n
	}
	if len(tasks) > 0 {
		r.say("%s will be submitted when these have ended", count(len(tasks), "more task"))
	}
	return nil
}

// review says which cells are being sent again, and which are likely to run out of time.
func (r *Run) review(orders []experiments.CellRequest) {
	again := slices.DeleteFunc(slices.Clone(orders), func(o experiments.CellRequest) bool { return r.Sent[o.File].Times == 0 })
	if len(again) > 0 {
		r.say("sending %s again; the first is %s", count(len(again), "cell"), r.failure(again[0]))
	}
	if i := slices.IndexFunc(orders, func(o experiments.CellRequest) bool { return o.Seconds > r.limit() }); i >= 0 && r.limit() > 0 {
		r.say("warning: %s is expected to take %s, which is more than --time", orders[i].CellName, progress.Duration(orders[i].Seconds))
	}
}

func (r *Run) submitArray(ctx context.Context, tasks []task, options []string, queued map[string]slurm.Task) error {
	entries, err := os.ReadDir(r.dir)
	if err != nil {
		return err
	}
	earlier := slices.DeleteFunc(entries, func(e os.DirEntry) bool { return !e.IsDir() || e.Name() == nextFolder })
	dir, log := filepath.Join(r.dir, fmt.Sprint("array-", len(earlier)+1)), "%a.log"
	if options == nil {
		log = "0.log"
	}
	if err := writeJSON(filepath.Join(dir, tasksFile), tasks); err != nil {
		return err
	}
	job, err := r.start(ctx, dir, log, options...)
	if errors.Is(err, slurm.ErrFull) {
		_ = os.RemoveAll(dir) // after any other error the job may exist all the same
	}
	if err != nil {
		return err
	}
	cells, seconds := 0, 0.0
	for i, t := range tasks {
		cells, seconds = cells+len(t), seconds+t.seconds()
		for _, o := range t {
			queued[o.File] = slurm.Task{Job: job, Index: i}
			r.Sent[o.File] = sending{r.Sent[o.File].Times + 1, filepath.Join(dir, fmt.Sprint(i, ".log"))}
		}
	}
	r.say("job %s: %s in %s, about %s of work; logs in %s", job, count(cells, "cell"), count(len(tasks), "task"), progress.Duration(seconds), dir)
	return writeJSON(filepath.Join(r.dir, recordFile), r.record)
}

// start submits a job that works in dir, and returns its number.
func (r *Run) start(ctx context.Context, dir, log string, options ...string) (string, error) {
	script := filepath.Join(dir, scriptFile)
	if err := atomicfile.Write(script, []byte(slurm.Script(r.Env, r.Program, "run", "--"+JobFlag, dir))); err != nil {
		return "", err
	}
	if err := ctx.Err(); err != nil {
		return "", err
	}
	// An sbatch that is cut short may leave a job whose number nobody knows.
	job, err := r.Cluster.Submit(context.WithoutCancel(ctx), script, slices.Concat(r.sbatch(r.Jobs), options,
		[]string{"--job-name=" + r.name(), "--chdir=" + dir, slurm.Output(dir, log), "--open-mode=append"})...)
	if err == nil {
		r.jobs = append(r.jobs, job)
	} else if stray, ok := errors.AsType[*slurm.StrayError](err); ok {
		err = fmt.Errorf("%w; to use that cluster, add --sbatch=--clusters=%s", err, stray.Cluster)
	}
	return job, err
}
