// Peers times the suite against PyTorch, JAX, TensorFlow, scikit-learn, SciPy,
// PyWavelets and NumPy, on the same inputs and in turns. Run it with make peers,
// which installs them; docs/performance.md gives the method.
//
// It writes OUT/peers.csv, OUT/tables/peers.md and, with the time of every
// variant that a peer tried, OUT/peers.log. With -mode throughput their names
// start with peers-throughput. An earlier run's files are kept, as peers.1.csv and so on.
package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strconv"
	"syscall"
	"time"
)

type options struct {
	out, tasks, mode, python string
	rounds                   int
	turn                     time.Duration
}

func main() {
	var o options
	flag.StringVar(&o.out, "out", "results", "the result `folder`")
	flag.StringVar(&o.tasks, "tasks", "", "`names` or patterns of the tasks to run, such as 'train-*,fmcw' (default all)")
	flag.StringVar(&o.mode, "mode", "latency", "latency, for one job on all cores, or throughput, for one job on each")
	flag.StringVar(&o.python, "python", ".venv/peers/bin/python", "the `interpreter` that has the peers")
	flag.IntVar(&o.rounds, "rounds", 5, "turns of each side")
	flag.DurationVar(&o.turn, "turn", 400*time.Millisecond, "the length of a turn")
	describe := flag.Bool("describe", false, "print the networks as JSON, and exit")
	worker := flag.Bool("worker", false, "be our side's worker, as the driver asks")
	flag.Parse()

	var err error
	switch {
	case flag.NArg() > 0:
		err = fmt.Errorf("unexpected argument %q; -tasks picks tasks", flag.Arg(0))
	case *describe:
		err = json.NewEncoder(os.Stdout).Encode(papers())
	case *worker:
		err = serve(context.Background(), allTasks(), os.Stdin, os.Stdout)
	default:
		ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
		err = o.run(ctx, os.Stdout, os.Stderr)
		stop()
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "peers:", err)
		os.Exit(1)
	}
}

func (o options) run(ctx context.Context, stdout, stderr io.Writer) error {
	name, known := map[string]string{"latency": "peers", "throughput": "peers-throughput"}[o.mode]
	switch {
	case !known:
		return fmt.Errorf("the mode is latency or throughput, not %q", o.mode)
	case o.rounds < 1 || o.turn <= 0:
		return errors.New("-rounds and -turn must be positive")
	}
	tasks, errTasks := choose(allTasks(), o.tasks)
	self, errSelf := os.Executable()
	m, errMachine := identify()
	if err := cmp.Or(errTasks, errSelf, errMachine); err != nil {
		return err
	}
	stored, err := openFiles(o.out, name, stderr)
	if err != nil {
		return err
	}
	log := stored.log
	defer func() { _ = log.Close() }()

	m.one, m.all = measureLimits(1), measureLimits(len(m.cores))
	debug.FreeOSMemory() // now, and not during someone's turn
	r := report{machine: m, throughput: o.mode == "throughput", rounds: o.rounds}
	c := &comparison{copies: 1, rounds: o.rounds, turn: o.turn, workers: map[string][]*worker{}}
	if r.throughput {
		c.copies = len(m.cores)
	}
	c.command = func(side string, index int) *exec.Cmd {
		args, env := o.commandLine(self, side)
		if r.throughput {
			args = append([]string{"taskset", "--cpu-list", strconv.Itoa(m.cores[index])}, args...)
		}
		process := exec.CommandContext(ctx, args[0], args[1:]...)
		process.Env, process.Stderr = slices.Concat(env, os.Environ()), log
		return process
	}
	defer c.stop()

	for _, t := range tasks {
		start := time.Now()
		result, err := c.measure(t)
		if err != nil {
			return fmt.Errorf("%s: %w; see %s", t.Name, cmp.Or(context.Cause(ctx), err), log.Name())
		}
		peer := result.fastest()
		fmt.Fprintf(stderr, "%s: %.2f× %s (%.0f s)\n", t.Name, peer.Seconds/result.own.Seconds, peer.side, time.Since(start).Seconds())
		r.outcomes = append(r.outcomes, result)
		if err := stored.write(r); err != nil {
			return err
		}
	}
	_, err = stdout.Write(r.markdown())
	return err
}

// commandLine returns the arguments that start a side's worker, and defaults
// for its environment. Ours runs as it does in the suite.
func (o options) commandLine(self, side string) (args, env []string) {
	if side == ours {
		return []string{self, "-worker"}, nil
	}
	return []string{o.python, filepath.Join("peers", "python", "worker.py"), side}, []string{
		// glibc then keeps freed memory, which spares large arrays their page faults.
		"MALLOC_MMAP_MAX_=0", "MALLOC_TRIM_THRESHOLD_=4000000000",
		"CUDA_VISIBLE_DEVICES=", "JAX_PLATFORMS=cpu",
	}
}
