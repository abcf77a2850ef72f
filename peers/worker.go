package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"

	"github.com/respbench/respbench/models/neural"
)

// A request is one line of JSON to a worker's standard input. With a Task, the
// worker reads its inputs from Folder, gets ready, and writes its answer to the
// file Answer as float64. Without, it works on that task for about Seconds.
type request struct {
	Task           *task
	Folder, Answer string
	Seconds        float64
}

// A reply is one line of JSON from a worker's standard output.
type reply struct {
	Variant, Version string  // on getting ready: the fastest way found, and of what
	Seconds          float64 // on working: of one operation
}

// A worker is a process that does tasks for one side.
type worker struct {
	process  *exec.Cmd
	requests io.WriteCloser
	replies  *json.Decoder
}

func startWorker(process *exec.Cmd) (*worker, error) {
	requests, errIn := process.StdinPipe()
	replies, errOut := process.StdoutPipe()
	if err := cmp.Or(errIn, errOut); err != nil {
		return nil, err
	}
	return &worker{process, requests, json.NewDecoder(replies)}, process.Start()
}

func (w *worker) ask(q request) (r reply, err error) {
	if err = json.NewEncoder(w.requests).Encode(q); err == nil {
		err = w.replies.Decode(&r)
	}
	if err != nil {
		return r, fmt.Errorf("its process gave no reply (%w)", err)
	}
	return r, nil
}

// stop ends the process. A failure of its own has shown in ask.
func (w *worker) stop() {
	_ = w.requests.Close()
	_ = w.process.Wait()
}

// serve is our own worker.
func serve(ctx context.Context, tasks []task, in io.Reader, out io.Writer) error {
	var ready job
	for requests := json.NewDecoder(in); ; {
		var q request
		var r reply
		err := requests.Decode(&q)
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
		case q.Task != nil:
			ready, r, err = prepare(ctx, tasks, q)
		case ready.time == nil:
			err = errors.New("asked to work before being given a task")
		default:
			r.Seconds, err = ready.time(q.Seconds)
		}
		if err != nil {
			return err
		}
		if err := json.NewEncoder(out).Encode(r); err != nil {
			return err
		}
	}
}

func prepare(ctx context.Context, tasks []task, q request) (job, reply, error) {
	r := reply{Version: runtime.Version()}
	i := slices.IndexFunc(tasks, func(t task) bool { return t.Name == q.Task.Name })
	if i < 0 {
		return job{}, r, fmt.Errorf("there is no task %q", q.Task.Name)
	}
	ready, err := tasks[i].ours(ctx, q.Folder)
	if err == nil && tasks[i].threaded {
		var backend string
		backend, err = new(neural.Network).Backend()
		r.Version += ", " + backend
	}
	if err != nil {
		return job{}, r, err
	}
	return ready, r, save(filepath.Dir(q.Answer), filepath.Base(q.Answer), ready.answer)
}
