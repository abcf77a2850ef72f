package cluster

import (
	"context"
	"errors"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/slurm"
)

// handOver is submit for a detached run. It also queues the job that goes on when
// the round has ended. That one is submitted first, and held, so that the tasks
// cannot take the last place that the site allows.
func (r *Run) handOver(ctx context.Context, orders []experiments.CellRequest, queued map[string]slurm.Task) error {
	dir := filepath.Join(r.dir, nextFolder)
	next, err := r.start(ctx, dir, "run.log", "--hold")
	if err != nil {
		return err
	}
	if err = r.submit(ctx, orders, queued); err == nil {
		err = r.Cluster.ReleaseAfter(ctx, next, jobsOf(queued))
	}
	if err != nil {
		return errors.Join(err, r.Cluster.Cancel(context.WithoutCancel(ctx), next))
	}
	r.say("job %s goes on from there; its log is %s", next, filepath.Join(dir, "run.log"))
	return nil
}

// followed reports whether a job is already waiting to go on with the same request.
func (r *Run) followed(queue []slurm.Task) bool {
	return slices.ContainsFunc(queue, func(t slurm.Task) bool {
		var other record
		return t.Pending && !strings.HasPrefix(t.Reason, "JobHeld") && filepath.Base(t.Dir) == nextFolder &&
			readJSON(filepath.Join(filepath.Dir(t.Dir), recordFile), &other) == nil &&
			other.Program == r.Program && reflect.DeepEqual(other.Request, r.Request)
	})
}
