package main

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"
)

const ours = "respbench"

// A comparison times the sides in turns.
type comparison struct {
	// command returns one of the copies of a side's worker, which work side by side.
	command func(side string, index int) *exec.Cmd
	copies  int

	rounds int
	turn   time.Duration

	workers map[string][]*worker
}

// A timing is one side's result on a task. Its Seconds are the median of its turns'.
type timing struct {
	side string
	reply
	spread float64 // its slowest turn less its fastest, over the median
}

// An outcome is a task's timings.
type outcome struct {
	task
	own    timing
	theirs []timing
}

// measure checks that the sides agree on a task, and then times them.
func (c *comparison) measure(t task) (outcome, error) {
	folder, err := os.MkdirTemp("", "respbench-peers-")
	if err != nil {
		return outcome{}, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	if err := t.write(folder); err != nil {
		return outcome{}, err
	}
	timings, err := c.prepare(t, folder)
	if err != nil {
		return outcome{}, err
	}
	turns := make([][]float64, len(timings))
	for round := range c.rounds {
		for k := range timings {
			i := (k + round) % len(timings) // no side always goes first
			time.Sleep(c.turn / 8)          // for the last side's threads to stop spinning
			replies, err := c.ask(timings[i].side, func(int) request { return request{Seconds: c.turn.Seconds()} })
			if err != nil {
				return outcome{}, err
			}
			perSecond := 0.0
			for _, r := range replies {
				perSecond += 1 / r.Seconds
			}
			turns[i] = append(turns[i], 1/perSecond)
		}
	}
	for i, seconds := range turns {
		slices.Sort(seconds)
		timings[i].Seconds = (seconds[(c.rounds-1)/2] + seconds[c.rounds/2]) / 2
		timings[i].spread = (seconds[c.rounds-1] - seconds[0]) / timings[i].Seconds
	}
	return outcome{t, timings[0], timings[1:]}, nil
}

// prepare gets each side ready, ours first, and checks its answers against the first given.
func (c *comparison) prepare(t task, folder string) (timings []timing, err error) {
	var reference []float64
	var referenceSide string
	for _, side := range append([]string{ours}, t.peers...) {
		name := func(index int) string { return fmt.Sprintf("answer-%s-%d", side, index) }
		replies, err := c.ask(side, func(i int) request { return request{Task: &t, Folder: folder, Answer: filepath.Join(folder, name(i))} })
		if err != nil {
			return nil, err
		}
		for i := range replies {
			answer, err := load[float64](folder, name(i))
			if err != nil {
				return nil, err
			}
			if side == ours && len(answer) == 0 {
				continue
			}
			if referenceSide == "" {
				reference, referenceSide = answer, side
			}
			if err := t.check(answer, reference); err != nil {
				return nil, fmt.Errorf("%s disagrees with %s: %w", side, referenceSide, err)
			}
		}
		timings = append(timings, timing{side: side, reply: replies[0]})
	}
	return timings, nil
}

// ask puts a request to all of a side's workers at once, and starts them if need be.
func (c *comparison) ask(side string, q func(index int) request) ([]reply, error) {
	for i := len(c.workers[side]); i < c.copies; i++ {
		w, err := startWorker(c.command(side, i))
		if err != nil {
			return nil, fmt.Errorf("starting %s: %w", side, err)
		}
		c.workers[side] = append(c.workers[side], w)
	}
	var group errgroup.Group
	replies := make([]reply, c.copies)
	for i, w := range c.workers[side] {
		group.Go(func() (err error) {
			replies[i], err = w.ask(q(i))
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, fmt.Errorf("%s: %w", side, err)
	}
	return replies, nil
}

func (c *comparison) stop() {
	for _, workers := range c.workers {
		for _, w := range workers {
			w.stop()
		}
	}
}

func (o outcome) fastest() timing {
	return slices.MinFunc(o.theirs, func(a, b timing) int { return cmp.Compare(a.Seconds, b.Seconds) })
}
