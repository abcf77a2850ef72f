// Package slurm drives the Slurm workload manager through its commands. It
// knows nothing of experiments. No argument passes through a shell.
package slurm

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
)

// ErrFull is wrapped when the site's limit on submitted jobs refuses one.
var ErrFull = errors.New("the site takes no more jobs")

var (
	// These are the words of Slurm's versions for a limit on a user's, a group's or the whole site's jobs.
	full = regexp.MustCompile(`(Max|Grp)Submit|MaxJobCount|job queue full|Unable to create job record|` +
		`Resource temporarily unavailable|temporarily unable to accept job|Job creation temporarily disabled`)
	// After these the job may exist, whatever sbatch said before.
	unanswered = regexp.MustCompile(`timed out|Zero Bytes`)

	jobID = regexp.MustCompile(`(?m)^(\d+)(?:;(.*))?$`)

	// These variables would hide jobs from squeue and scancel, change what sbatch
	// makes, or send some commands to another cluster than the others.
	unwanted = regexp.MustCompile(`^(SQUEUE_|SCANCEL_|SLURM_ARRAY_|(SLURM_CLUSTERS|SBATCH_(WAIT|ARRAY_INX|ERROR|CLUSTERS))=)`)
)

// A Cluster is where commands go. The zero value is this machine's own cluster.
type Cluster struct {
	Name  string
	Named bool // commands name it with --clusters, which needs Slurm's accounting database
}

// Connect checks that the named cluster answers. With no name it is this machine's own.
func Connect(ctx context.Context, name string) (Cluster, error) {
	c := Cluster{name, name != ""}
	config, err := c.run(ctx, "scontrol", "show", "config")
	if err != nil {
		return c, err
	}
	if m := regexp.MustCompile(`(?m)^ClusterName\s*=\s*(\S+)`).FindStringSubmatch(config); m != nil && !c.Named {
		c.Name = m[1]
	}
	c.Name = strings.ToLower(c.Name) // as Slurm does
	_, err = arrayLimit(config)
	return c, err
}

// Command returns the words of one of Slurm's commands, sent to this cluster.
func (c Cluster) Command(name string, args ...string) []string {
	return slices.Concat([]string{name}, c.option(), args)
}

func (c Cluster) option() []string {
	if !c.Named {
		return nil
	}
	return []string{"--clusters=" + c.Name}
}

// run returns the output of a command that is sent to this cluster.
func (c Cluster) run(ctx context.Context, name string, args ...string) (string, error) {
	return run(ctx, name, append(c.option(), args...)...)
}

// run returns a command's output, or an error that holds its complaint.
func run(ctx context.Context, name string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Env = slices.DeleteFunc(os.Environ(), unwanted.MatchString)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} // Ctrl-C reaches it only through ctx
	var complaint bytes.Buffer
	cmd.Stderr = &complaint
	out, err := cmd.Output()
	switch said := strings.Join(strings.Fields(complaint.String()), " "); {
	case err == nil:
		return string(out), nil
	case ctx.Err() != nil:
		return "", ctx.Err()
	case errors.Is(err, exec.ErrNotFound):
		return "", fmt.Errorf("there is no %s on the PATH; run this on a machine that submits to Slurm", name)
	case name == "sbatch" && full.MatchString(said) && !unanswered.MatchString(said):
		return "", fmt.Errorf("%w: %s", ErrFull, said)
	default:
		return "", fmt.Errorf("%s failed (%w): %s", name, err, said)
	}
}

// ArrayLimit returns the most tasks that the site allows in an array. It is 0
// where there are no arrays.
func (c Cluster) ArrayLimit(ctx context.Context) (int, error) {
	config, err := c.run(ctx, "scontrol", "show", "config")
	if err != nil {
		return 0, err
	}
	return arrayLimit(config)
}

func arrayLimit(config string) (int, error) {
	number := func(pattern string) (int, bool) {
		m := regexp.MustCompile(pattern).FindStringSubmatch(config)
		if m == nil {
			return 0, false
		}
		n, err := strconv.Atoi(m[1])
		return n, err == nil
	}
	limit, ok := number(`(?m)^MaxArraySize\s*=\s*(\d+)`)
	if !ok {
		return 0, errors.New("`scontrol show config` gives no MaxArraySize")
	}
	if n, ok := number(`max_array_tasks=(\d+)`); ok {
		limit = min(limit, n)
	}
	if n, ok := number(`(?m)^MaxJobCount\s*=\s*(\d+)`); ok {
		limit = min(limit, max(n/2, 1)) // all users share it, and finished jobs count for a while
	}
	return limit, nil
}

// Submit queues a script and returns its job's number. Of options that repeat, the last counts.
func (c Cluster) Submit(ctx context.Context, script string, options ...string) (string, error) {
	out, err := run(ctx, "sbatch", slices.Concat(options, c.option(), []string{"--parsable", script})...)
	if err != nil {
		return "", err
	}
	m := jobID.FindStringSubmatch(out)
	if m == nil {
		return "", fmt.Errorf("sbatch gave no job number, but %q", out)
	}
	job, taker := m[1], strings.ToLower(m[2])
	if taker == "" || c.Name == "" || taker == c.Name {
		return job, nil
	}
	// A site's defaults, or its own sbatch script, can choose a cluster. Nothing would follow the job there.
	stray := &StrayError{job, taker, c.Name}
	if err := (Cluster{taker, true}).Cancel(ctx, job); err != nil {
		return "", fmt.Errorf("%w, and it could not be cancelled: %w", stray, err)
	}
	return "", fmt.Errorf("%w, so it was cancelled", stray)
}

// A StrayError says that sbatch sent a job to another cluster than the one that was meant.
type StrayError struct{ Job, Cluster, Meant string }

func (e *StrayError) Error() string {
	return fmt.Sprintf("sbatch sent job %s to the cluster %s and not to %s", e.Job, e.Cluster, e.Meant)
}

// ReleaseAfter lets a held job start once the others have ended, in whatever way.
func (c Cluster) ReleaseAfter(ctx context.Context, job string, others []string) error {
	if _, err := c.run(ctx, "scontrol", "update", "JobId="+job, "Dependency=afterany:"+strings.Join(others, ":")); err != nil {
		return err
	}
	_, err := c.run(ctx, "scontrol", "release", job)
	return err
}

// Cancel ends jobs, with all their tasks.
func (c Cluster) Cancel(ctx context.Context, jobs ...string) error {
	_, err := c.run(ctx, "scancel", append([]string{"--quiet"}, jobs...)...)
	return err
}
