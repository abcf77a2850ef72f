package slurm

import (
	"context"
	"fmt"
	"strconv"
	"strings"
)

// A Task is a job, or one element of an array, that has not ended.
type Task struct {
	Job     string // for an element, the array's number
	Index   int    // 0 where there is no array
	Pending bool
	Reason  string // why it waits, in Slurm's words
	Dir     string // its working folder
}

// Queue lists the tasks of one user's jobs of that name. One that Slurm has requeued is still among them.
//
// Given a single user, squeue asks the controller for that user's jobs alone. With
// only a name, or with several users, it would load every job of the site and then filter.
func (c Cluster) Queue(ctx context.Context, uid int, name string) ([]Task, error) {
	out, err := c.run(ctx, "squeue", "--noheader", "--all", "--array", "--user="+strconv.Itoa(uid), "--name="+name, "--format=%F|%K|%T|%r|%Z")
	if err != nil {
		return nil, err
	}
	var tasks []Task
	for line := range strings.Lines(out) {
		if strings.HasPrefix(line, "CLUSTER: ") {
			continue // some versions print this in spite of --noheader
		}
		f := strings.SplitN(strings.TrimSuffix(line, "\n"), "|", 5)
		if len(f) < 5 {
			return nil, fmt.Errorf("squeue gave %q, which is no job", line)
		}
		index, _ := strconv.Atoi(f[1]) // N/A where there is no array
		tasks = append(tasks, Task{Job: f[0], Index: index, Pending: f[2] == "PENDING", Reason: f[3], Dir: f[4]})
	}
	return tasks, nil
}
