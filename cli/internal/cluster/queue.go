package cluster

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/atomicfile"
	"github.com/respbench/respbench/internal/slurm"
)

// A sender is a user who has sent the result folder's jobs to a cluster. Slurm is
// asked for one user's jobs at a time, so each sender leaves an empty file named
// UID@CLUSTER in the shared folder. It is deleted with that, once no job is left.
type sender struct {
	uid     int
	cluster string
}

func (r *Run) sendersFolder() string {
	return filepath.Join(r.Out, experiments.SharedFolder, "senders")
}

func (r *Run) noteSender() error {
	return atomicfile.Write(filepath.Join(r.sendersFolder(), fmt.Sprint(os.Getuid(), "@", url.PathEscape(r.Cluster.Name))), nil)
}

// otherSenders returns the senders apart from this user on this run's cluster.
func (r *Run) otherSenders() ([]sender, error) {
	entries, err := os.ReadDir(r.sendersFolder())
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	var senders []sender
	for _, entry := range entries {
		user, escaped, _ := strings.Cut(entry.Name(), "@")
		uid, badUser := strconv.Atoi(user)
		cluster, badCluster := url.PathUnescape(escaped)
		if s := (sender{uid, cluster}); badUser == nil && badCluster == nil && s != (sender{os.Getuid(), r.Cluster.Name}) {
			senders = append(senders, s)
		}
	}
	return senders, nil
}

// queue returns the result folder's tasks, whoever sent them. Tasks on another
// cluster are an error, since no job here could be made to wait for them.
func (r *Run) queue(ctx context.Context) ([]slurm.Task, error) {
	queue, err := r.Cluster.Queue(ctx, os.Getuid(), r.name())
	if err != nil {
		return nil, err
	}
	senders, err := r.otherSenders()
	if err != nil {
		return nil, err
	}
	for _, s := range senders {
		c := r.Cluster
		if s.cluster != c.Name {
			c = slurm.Cluster{Name: s.cluster, Named: true}
		}
		tasks, err := c.Queue(ctx, s.uid, r.name())
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case err != nil:
			// The folder may have come from another site, or the user may have left.
			if !r.unasked[s] {
				r.say("warning: any jobs that user %d has for this folder on the cluster %s cannot be seen, since %v", s.uid, s.cluster, err)
			}
			r.unasked[s] = true
		case c != r.Cluster && len(tasks) > 0:
			return nil, fmt.Errorf("this result folder has %s on the cluster %s; wait for them, or join them with --sbatch=--clusters=%[2]s",
				count(len(tasks), "task"), s.cluster)
		default:
			delete(r.unasked, s)
			queue = append(queue, tasks...)
		}
	}
	return queue, nil
}
