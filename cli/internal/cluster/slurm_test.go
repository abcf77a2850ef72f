package cluster_test

import (
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/internal/slurm/slurmtest"
)

// The tests wait for states and never for a time, so a loaded machine only slows them.
func TestOnSlurm(t *testing.T) {
	slurmtest.Start(t, "MaxArraySize=3")
	for name, test := range map[string]func(*user){
		"lost tasks": lostTasks, "failures": failures, "two commands": twoCommands, "submit limit": submitLimit,
		"detached search": detachedSearch, "public data": publicData, "manifest": ownManifest, "transfer": otherDataSets,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(newUser(t))
		})
	}
}

func TestOnASlurmWithoutArrays(t *testing.T) {
	slurmtest.Start(t, "MaxArraySize=0")
	const line = "toy --table accuracy --protocol paper"
	u := newUser(t)
	u.onSlurm(line+" --pack 0 --concurrency 2").end(0, "1 more task", "3 cells trained")
	u.wantLocalResults(line)
}

func TestWhatCannotBeSentIsSaidAtOnce(t *testing.T) {
	u := newUser(t)
	u.env = append(u.env, "PATH="+u.dir)
	u.start("toy --detach").end(2, "--detach needs --slurm")
	u.onSlurm("toy --time 2h").end(2, `--time: "2h" is no time limit`)
	u.onSlurm("toy").end(1, "there is no scontrol on the PATH")
	if _, err := os.Stat(u.path(out)); err == nil {
		t.Error("a refused run made a result folder")
	}
}

// lostTasks cancels a task of a search in mid-run, and requeues its successor as pre-emption would.
func lostTasks(u *user) {
	const line = "toy --protocol paper"
	u.write("x.wait", "")
	c := u.onSlurm(line + " --pack 0")
	slurmtest.Until(u.T, "x trains", func() bool { return len(u.fits("x")) == 1 })
	cancelled := u.fits("x")[0]
	slurmtest.Command(u.T, "scancel", cancelled)
	slurmtest.Until(u.T, "x trains again", func() bool { return len(u.fits("x")) == 2 })
	slurmtest.Command(u.T, "scontrol", "requeue", slices.DeleteFunc(u.fits("x"), func(task string) bool { return task == cancelled })[0])
	slurmtest.Until(u.T, "Slurm starts x anew", func() bool { return len(u.fits("x")) == 3 })
	u.check(os.Remove(u.path("x.wait")))
	said := c.end(0, "3 cells in 3 tasks", "2 cells in 2 tasks", "sending 1 cell again; the first is toy simulated x", "6 cells trained")
	if strings.Count(said, "again;") != 1 {
		u.Errorf("a requeued task was also sent again:\n%s", said)
	}
	u.wantFits(map[string]int{"a": 1, "b": 1, "c": 1, "[xy]": 5})
	if said := u.onSlurm(line).end(0, "0 cells trained, 6 reused"); strings.Contains(said, "job") {
		u.Errorf("a finished run submitted a job:\n%s", said)
	}
	u.wantLocalResults(line)
}

// failures packs a cell that fails and one that crashes ahead of a good one.
func failures(u *user) {
	const line = "toy --table accuracy --protocol paper"
	u.onSlurm(line+" --partition none").end(1, "sbatch failed", "nvalid partition")
	u.start(line+" --slurm", "--out", `a\b`).end(1, "choose another --out", "backslash")
	u.write("a.fail", "")
	u.write("b.crash", "")
	said := u.onSlurm(line+" --tries 2").end(1, "3 cells in 1 task", "2 cells failed; the first is toy simulated a paper", "sent 2 times: told to fail; see ")
	u.wantFits(map[string]int{"a": 2, "b": 2, "c": 1})
	if log := strings.TrimSpace(said[strings.LastIndex(said, u.dir)+len(u.dir):]); !strings.Contains(u.read(log), "told to fail") {
		u.Errorf("%s does not hold the cause", log)
	}
	if results := u.read(out + "/results.csv"); !strings.Contains(results, "failed") || !strings.Contains(results, "missing") {
		u.Errorf("the rows are not marked:\n%s", results)
	}
	u.check(os.Remove(u.path("a.fail")))
	u.onSlurm(line+" --tries 1").end(1, "2 cells in 1 task", "(not trained)", "sent 1 time: its task ended first (panic: told to crash)")
	u.wantFits(map[string]int{"a": 3, "b": 3, "c": 1})
}

// twoCommands runs a command again while its array is queued, and interrupts both.
func twoCommands(u *user) {
	const line, comment = "toy --table accuracy --protocol paper --pack 0", `a "b" 'c' $HOME 5%j`
	first := u.onSlurm(line+" --partition other --time 1:30:00 --concurrency 2 --jobs 2 --sbatch=--hold", "--sbatch=--comment="+comment)
	first.until("waits: JobHeldUser")
	want := slices.Repeat([]string{"other 1:30:00 2 " + comment}, 3)
	if got := u.queue("%P %l %c %k"); !slices.Equal(got, want) {
		u.Errorf("the tasks are %q, want %q", got, want)
	}
	if job := slurmtest.Command(u.T, "scontrol", "show", "job", u.queue("%F")[0]); !strings.Contains(job, "ArrayTaskThrottle=2") {
		u.Errorf("the array has no limit of two:\n%s", job)
	}

	second := u.onSlurm(line)
	second.until("already queued: 3 cells")
	u.check(second.Process.Signal(os.Interrupt))
	second.end(1, "left in the queue: 3 tasks of another command", "interrupted")
	if n := len(u.queue("%i")); n != 3 {
		u.Errorf("%d tasks are queued, want the first command's three", n)
	}
	u.check(first.Process.Signal(os.Interrupt))
	first.end(1, "cancelled job", "interrupted")
	u.untilIdle()
	u.wantFits(map[string]int{"?": 0})
}

// submitLimit stands in for an accounting database, with an sbatch that takes one task
// at a time and nothing at first.
func submitLimit(u *user) {
	sbatch, err := exec.LookPath("sbatch")
	u.check(err)
	u.install("sbatch", `#!/bin/sh
case "$*" in *--array=0-0*)
	if [ -e "$TOY/refused" ] && ! squeue --noheader --format=%Z | grep -qF "$TOY"; then exec '`+sbatch+`' "$@"; fi
	touch "$TOY/refused"
esac
echo "sbatch: error: QOSMaxSubmitJobPerUserLimit" >&2
exit 1
`)
	said := u.onSlurm("toy --table search --protocol paper --pack 0").end(0, "waiting for room", "3 cells trained")
	if jobs := regexp.MustCompile(`job \d+: 1 cell in 1 task`).FindAllString(said, -1); len(jobs) != 3 || strings.Contains(said, "again") {
		u.Errorf("want three arrays of one task:\n%s", said)
	}
}
