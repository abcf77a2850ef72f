package cluster

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/seed"
)

func TestEveryCellIsPackedOnceAndWithinItsTime(t *testing.T) {
	const fill, tries = 300.0, 3
	for trial := range 50 {
		rng, sent := seed.Rand(1, trial), map[string]int{}
		orders := make([]experiments.CellRequest, rng.IntN(200))
		for i := range orders {
			name := experiments.CellName{Experiment: fmt.Sprint(rng.IntN(2)), Data: fmt.Sprint(rng.IntN(2)), Model: fmt.Sprint(rng.IntN(3))}
			orders[i] = experiments.CellRequest{CellName: name, File: fmt.Sprint(i), Seconds: rng.ExpFloat64() * []float64{1, 200}[rng.IntN(2)]}
			sent[orders[i].File] = rng.IntN(tries)
		}
		tasks := pack(orders, fill, func(o experiments.CellRequest) int { return sent[o.File] }, tries)
		packed := slices.Concat(tasks...)
		if len(packed) != len(orders) || slices.ContainsFunc(orders, func(o experiments.CellRequest) bool { return !slices.Contains(packed, o) }) {
			t.Fatalf("%d cells were packed as %d", len(orders), len(packed))
		}
		for i, task := range tasks {
			if i > 0 && task.seconds() > tasks[i-1].seconds() {
				t.Fatal("a longer task follows a shorter")
			}
			for _, o := range task[1:] {
				first, times := task[0], sent[o.File]
				if o.Experiment != first.Experiment || o.Data != first.Data || times == tries-1 && o.Model != first.Model ||
					task.seconds() > []float64{fill, fill / 4, fill / 16}[times]+1e-9 {
					t.Fatalf("after %d tries, a task of %.0f s holds %v", times, task.seconds(), task)
				}
			}
		}
	}
}

func TestTinyCellsFillTheirTasks(t *testing.T) {
	orders := slices.Repeat([]experiments.CellRequest{{Seconds: 1}}, 600)
	for limit, want := range map[string]int{"": 4, "2:00:00": 4, "4": 20} {
		o := Options{Pack: 5 * time.Minute, Time: limit}
		if got := len(pack(orders, o.fill(), func(experiments.CellRequest) int { return 0 }, 3)); got != want {
			t.Errorf("with --time %q, 20 minutes of work make %d tasks, want %d", limit, got, want)
		}
	}
}

func TestBadOptionsAreNamed(t *testing.T) {
	sbatch := func(option string) Options { return Options{Tries: 1, Sbatch: []string{option}} }
	for want, o := range map[string]Options{
		"--tries": {}, "--time": {Tries: 1, Time: "2h"}, "--concurrency": {Tries: 1, Concurrency: -1}, "--pack": {Tries: 1, Pack: -1},
		`"mem=8G"`: sbatch("mem=8G"), `"--mem 8G"`: sbatch("--mem 8G"), `""`: sbatch(""), "take --array": sbatch("--array=1-5"), "take -J": sbatch("-Jmine"),
		"take --job-name": sbatch("--job=mine"), "take -W": sbatch("-HW"), "take --uid": sbatch("--uid=5"),
		"-Ma,b does not name one": sbatch("-Ma,b"), "--cluster=all does not": sbatch("--cluster=all"), "--clusters does not": sbatch("--clusters"),
	} {
		if err := o.Check(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v gives %v, want %s named", o, err, want)
		}
	}
	for _, option := range []string{"--comment=a b", "--wait-all-nodes=1", "-H", "-pWide"} {
		if err := sbatch(option).Check(); err != nil {
			t.Error(err)
		}
	}
}

func TestTheClusterIsTheOneThatSbatchWouldUse(t *testing.T) {
	for _, c := range []struct{ sbatchVariable, slurmVariable, options, want string }{
		{"", "", "--cluster-constraint=big -pMain", ""},
		{"a", "", "", "a"},
		{"a", "b", "", "b"},
		{"a,b", "all", "--clusters=c", "c"},
		{"", "", "--clusters=c --cluster=d", "d"},
		{"", "", "-HMe", "e"},
	} {
		t.Setenv("SBATCH_CLUSTERS", c.sbatchVariable)
		t.Setenv("SLURM_CLUSTERS", c.slurmVariable)
		if got, err := (Options{Sbatch: strings.Fields(c.options)}).cluster(); got != c.want || err != nil {
			t.Errorf("%+v gives %q, %v", c, got, err)
		}
	}
}
