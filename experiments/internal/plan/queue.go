package plan

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/respbench/respbench/internal/progress"
)

// A Queue is the cells that a run has to train, as far as can be told from those stored so far.
type Queue struct {
	Todo   []*Cell
	Needs  []*Input // that planning or training lacks
	Reused int
	Later  float64 // estimated seconds of the later stages of searches

	// Guessing is set while a search is followed past its results. Its cells then only add to Later.
	Guessing bool

	planner *Planner
	tried   map[string]bool // files of the cells that this run has trained, well or not
	seen    map[string]bool // files of the cells looked at, and whether they are done
}

// NewQueue returns an empty queue. tried holds the files of the cells that the
// run has trained already, which are not queued again if they failed.
func (p *Planner) NewQueue(tried map[string]bool) *Queue {
	return &Queue{planner: p, tried: tried, seen: map[string]bool{}}
}

// Add returns a request's cells, and queues those that the folder lacks. It
// returns none while their input has yet to be built, which it adds to Needs.
func (q *Queue) Add(r Request) ([]*Cell, error) {
	in, err := q.planner.Input(r)
	if err != nil {
		return nil, err
	}
	if in.Index == nil {
		q.Needs = append(q.Needs, in)
		return nil, nil
	}
	cells, err := q.planner.cells(r, in)
	if err != nil {
		return nil, err
	}
	for _, c := range cells {
		if err := q.want(c); err != nil {
			return nil, err
		}
	}
	return cells, nil
}

// Status reports whether the cell in file was asked for, and whether it is stored and current.
func (q *Queue) Status(file string) (planned, done bool) {
	done, planned = q.seen[file]
	return planned, done
}

// Unsettled reports whether a cell that this run has trained is wanted again
// under another key, which would go on for ever.
func (q *Queue) Unsettled(c *Cell) bool {
	if q.seen[c.File] || q.tried[c.File] {
		return false
	}
	name := func(file string) string { return file[:strings.LastIndexByte(file, '-')] }
	for file := range q.tried {
		if name(file) == name(c.File) {
			return true
		}
	}
	return false
}

// want queues a cell, unless it is stored, queued or has just failed.
func (q *Queue) want(c *Cell) error {
	if _, ok := q.seen[c.File]; ok {
		return nil
	}
	key, err := q.planner.Folder.FinishedKey(c.File)
	if err != nil {
		return err
	}
	done := key == c.Record.Key && (q.tried[c.File] || !q.planner.Fresh)
	if q.Guessing && !done {
		q.Later += c.Seconds
		return nil
	}
	q.seen[c.File] = done
	switch {
	case q.tried[c.File]:
	case done:
		q.Reused++
	default:
		q.Todo = append(q.Todo, c)
		if c.Input.windows == nil {
			q.Needs = append(q.Needs, c.Input)
		}
	}
	return nil
}

// Train trains and stores the queued cells, so many at a time, and the longest
// first so that the cores finish together. It returns a line for each that failed.
func (q *Queue) Train(ctx context.Context, jobs int) (failures []string, err error) {
	p := q.planner
	slices.SortStableFunc(q.Todo, func(a, b *Cell) int { return cmp.Compare(b.Seconds, a.Seconds) })
	jobs = min(jobs, len(q.Todo))
	expected := q.Later / float64(jobs)
	for _, c := range q.Todo {
		expected += c.Seconds / float64(jobs)
	}
	if p.Progress != nil {
		fmt.Fprintf(p.Progress, "%d cells to train, %d at a time, and %d stored: expect about %s\n", len(q.Todo), jobs, q.Reused, progress.Duration(expected))
	}
	meter := progress.Start(p.Progress, "training", len(q.Todo), expected)
	defer meter.Close()

	var mu sync.Mutex
	g, running := errgroup.WithContext(ctx)
	g.SetLimit(jobs)
	for _, c := range q.Todo {
		g.Go(func() error {
			if err := running.Err(); err != nil {
				return err
			}
			record := c.train(running)
			if record.Error != "" && running.Err() != nil {
				return running.Err() // interrupted, which is no failure of the cell
			}
			if err := p.Folder.WriteCell(&record); err != nil {
				return err
			}
			mu.Lock()
			defer mu.Unlock()
			p.Spent.Training += record.TrainSeconds + record.PredictSeconds
			if record.History != nil {
				p.Spent.Compiling += record.History.CompileSeconds
			}
			if record.Error != "" {
				failures = append(failures, fmt.Sprintf("%s: %s", record.CellName, record.Error))
				meter.Say("failed: " + failures[len(failures)-1])
			}
			meter.Done(fmt.Sprintf("%s (%.1f s)", record.CellName, record.TrainSeconds), c.Seconds/float64(jobs))
			return nil
		})
	}
	err = g.Wait()
	return failures, err
}
