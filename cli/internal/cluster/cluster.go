// Package cluster has a run's cells trained by Slurm.
//
// It keeps no list of jobs. All jobs of a result folder have one name, and each
// works in a folder that says which cells it holds, so Slurm's queue tells what
// is under way, and the stored cells what is done:
//
//	cluster/RUN/run.json            the command, and how often it has sent each cell
//	cluster/RUN/array-N/tasks.json  the cells of each task, beside its script and logs
//	cluster/RUN/next/               the job that goes on with a detached run
//	cluster/shared/                 the program, plugin, data and windows, while jobs need them
//	cluster/shared/senders/         each user and cluster whose queue may hold such jobs
package cluster

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/gofrs/flock"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/atomicfile"
	"github.com/respbench/respbench/internal/slurm"
	"github.com/respbench/respbench/simulate"
)

// ErrDetached ends a run that has been left to the cluster.
var ErrDetached = errors.New("the run goes on in the cluster")

// A Request is what `respbench run` was asked for.
type Request struct {
	Experiments []string
	Selection   experiments.Selection
	Profile     experiments.Profile
	Seed        uint64
	World       simulate.World
	Jobs        int // cells at a time in a task; 0 is one
	DataDir     string
	SaveModel   bool
	Options
}

// A Run is one command's dealings with Slurm.
type Run struct {
	record
	Out string // the result folder

	list []*experiments.Experiment
	log  io.Writer
	dir  string       // empty until there is something to send
	self string       // the number of the job that this process is, if it is one of the run's
	jobs []string     // that this process has submitted
	user *flock.Flock // held while the shared folder is needed

	unasked map[sender]bool // those whose queue has been said not to answer
}

// A record is what a run's jobs are told of it.
type record struct {
	Request // once the run has a folder, with the paths of the shared copies
	Cluster slurm.Cluster
	Program string
	Env     map[string]string
	Sent    map[string]sending // by the cell's file
}

// A sending says how often a cell has been sent, and where its last task wrote.
type sending struct {
	Times int
	Log   string
}

// New returns a run of list into the result folder out. It only checks that
// Slurm answers, so that this is known before any data is made.
func New(ctx context.Context, out string, q Request, list []*experiments.Experiment, log io.Writer) (*Run, error) {
	name, err := q.cluster()
	if err != nil {
		return nil, err
	}
	c, err := slurm.Connect(ctx, name)
	if err != nil {
		return nil, err
	}
	q.Jobs = max(q.Jobs, 1)
	return &Run{record: record{Request: q, Cluster: c, Sent: map[string]sending{}}, Out: out, list: list, log: log, unasked: map[sender]bool{}}, nil
}

// Open returns the run that the job which works in dir belongs to. If that job
// is a task, it also returns its cells; if not, it is to go on with the run.
func Open(ctx context.Context, dir string, log io.Writer) (*Run, []experiments.CellRequest, error) {
	r := &Run{dir: filepath.Dir(dir), log: log, self: os.Getenv("SLURM_JOB_ID"), unasked: map[sender]bool{}}
	r.Out = filepath.Dir(filepath.Dir(r.dir))
	if err := readJSON(filepath.Join(r.dir, recordFile), &r.record); err != nil {
		return nil, nil, err
	}
	if filepath.Base(dir) == nextFolder {
		return r, nil, r.join(ctx)
	}
	orders, err := r.ownTask(dir)
	return r, orders, err
}

// Close ends this process's part in the run. If ctx has been cancelled, so are
// the jobs that it submitted. The last to need the shared folder deletes it.
func (r *Run) Close(ctx context.Context) {
	if r.user == nil {
		return
	}
	if ctx.Err() != nil && r.self == "" {
		r.interrupt(context.WithoutCancel(ctx))
	}
	r.leave(context.WithoutCancel(ctx))
}

// name is that of all the result folder's jobs.
func (r *Run) name() string { return fmt.Sprintf("respbench-%.4x", sha256.Sum256([]byte(r.Out))) }

// command returns, for a message, the line by which a user has squeue or scancel act on the folder's jobs.
func (r *Run) command(name string) string {
	return "`" + strings.Join(r.Cluster.Command(name, "--name", r.name()), " ") + "`"
}

func (r *Run) path(elements ...string) string {
	return filepath.Join(r.Out, filepath.Dir(experiments.SharedFolder), filepath.Join(elements...))
}

func (r *Run) say(format string, args ...any) { fmt.Fprintf(r.log, format+"\n", args...) }

const (
	recordFile = "run.json"
	tasksFile  = "tasks.json"
	scriptFile = "job.sh"
	nextFolder = "next"
)

func writeJSON(path string, v any) error {
	text, err := json.MarshalIndent(v, "", "\t")
	if err != nil {
		return err
	}
	return atomicfile.Write(path, append(text, '\n'))
}

func readJSON(path string, v any) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if err := json.Unmarshal(text, v); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}
