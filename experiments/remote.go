package experiments

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/respbench/respbench/experiments/internal/plan"
	"github.com/respbench/respbench/experiments/internal/store"
)

// A CellRequest is a cell that [Runner.Send] is to have trained.
type CellRequest struct {
	CellName
	File    string  `json:"file"`    // within the result folder
	Input   string  `json:"input"`   // equal for cells that share their windows
	Seconds float64 `json:"seconds"` // estimated, on one core
}

// SharedFolder is where a result folder holds copies of what other machines need
// to train its cells. It may be deleted while none is at work.
const SharedFolder = store.Shared

// send hands a queue's cells to r.Send, and leaves their windows where the workers find them.
func (r *Runner) send(ctx context.Context, q *plan.Queue) (failures []string, err error) {
	var requests []CellRequest
	shared := map[*plan.Input]bool{}
	for _, c := range q.Todo {
		if !shared[c.Input] {
			if err := r.planner.Share(c.Input); err != nil {
				return nil, err
			}
		}
		shared[c.Input] = true
		requests = append(requests, CellRequest{c.Record.CellName, c.File, c.Input.Key[:16], c.Seconds})
	}
	return r.Send(ctx, requests)
}

// Train is the other end of [Runner.Send]. It trains those of the requests that
// the folder still lacks, and writes no table. The runner's profile and seed, s
// and list must pick the cells as the sender's did.
func (r *Runner) Train(ctx context.Context, requests []CellRequest, s Selection, list ...*Experiment) error {
	jobs, err := r.begin(ctx, s, list)
	if err != nil {
		return err
	}
	// A worker makes data at this point only where the labels are not known.
	p, err := r.plan(ctx, jobs, nil, func(in *plan.Input) bool { return in.Index == nil })
	if err != nil {
		return err
	}
	requested := map[string]bool{}
	for _, o := range requests {
		if planned, _ := p.Status(o.File); !planned {
			return fmt.Errorf("%s is not the cell that was sent: the data, the program or the backend differs here", o.CellName)
		}
		requested[o.File] = true
	}
	p.Todo = slices.DeleteFunc(p.Todo, func(c *plan.Cell) bool { return !requested[c.File] })
	p.Later, p.Reused = 0, len(requests)-len(p.Todo)
	if len(p.Todo) == 0 {
		r.summarise(0, p.Reused)
		return nil
	}
	var inputs []*plan.Input
	for _, c := range p.Todo {
		inputs = append(inputs, c.Input)
	}
	if err := r.planner.Build(ctx, inputs); err != nil {
		return err
	}
	for _, c := range p.Todo {
		if c.Input.Index.Digest != c.Record.DataDigest {
			return fmt.Errorf("%s is not the cell that was sent: its windows come out differently here", c.Record.CellName)
		}
	}
	failures, err := p.Train(ctx, r.jobLimit())
	if err != nil {
		return err
	}
	r.summarise(len(p.Todo)-len(failures), p.Reused)
	return failed(failures)
}

// Outcome looks for the requested cell in the result folder out. If that is not
// done, failure holds the error of its last training, if one came to an end.
func (o CellRequest) Outcome(out string) (done bool, failure string) {
	path := store.Folder(out).Path(o.File)
	// Opening a folder makes an NFS client forget which files it found absent.
	if dir, err := os.Open(filepath.Dir(path)); err == nil {
		_ = dir.Close()
	}
	c, err := ReadCell(path)
	if err != nil {
		return false, ""
	}
	return c.Error == "", c.Error
}
