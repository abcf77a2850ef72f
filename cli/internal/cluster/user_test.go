package cluster_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/respbench/respbench/internal/slurm/slurmtest"
)

// out is a result folder whose name means something to a shell, to sbatch and to squeue's format.
const out = `it's "100%j" $HOME|%a`

// A user runs the command in a folder of their own.
type user struct {
	*testing.T
	dir, program string
	env          []string
	queues       []string // the slurm.conf of each cluster
}

func newUser(t *testing.T) *user {
	program, err := os.Executable()
	u := &user{T: t, program: program, queues: []string{os.Getenv("SLURM_CONF")}}
	u.check(err)
	u.dir, err = filepath.EvalSymlinks(t.TempDir())
	u.check(err)
	u.env = append(os.Environ(), "TOY="+u.dir, "RESPBENCH_DATA=.")
	return u
}

func (u *user) check(err error) {
	u.Helper()
	if err != nil {
		u.Fatal(err)
	}
}

func (u *user) path(name string) string { return filepath.Join(u.dir, name) }
func (u *user) write(name, text string) { u.check(os.WriteFile(u.path(name), []byte(text), 0o777)) }

// install puts a script in the place of one of Slurm's commands, for the commands that start from now on.
func (u *user) install(command, script string) {
	u.write(command+".txt", script)
	slurmtest.Command(u.T, "install", u.path(command+".txt"), u.path(command)) // a file that this process wrote might still be open in a child
	u.env = append(u.env, "PATH="+u.dir+":"+os.Getenv("PATH"))
}

func (u *user) read(name string) string {
	u.Helper()
	text, err := os.ReadFile(u.path(name))
	u.check(err)
	return string(text)
}

// A command is `respbench run`, under way.
type command struct {
	*exec.Cmd
	user *user
	log  string
}

// start runs the smoke profile with the words of line, and then more.
func (u *user) start(line string, more ...string) *command {
	log, err := os.CreateTemp(u.dir, "stderr")
	u.check(err)
	c := &command{exec.CommandContext(u.Context(), u.program, append(strings.Fields("run --profile smoke --seed 100 "+line), more...)...), u, filepath.Base(log.Name())}
	c.Dir, c.Env, c.Stderr = u.dir, u.env, log
	u.check(c.Start())
	u.check(log.Close())
	return c
}

func (u *user) onSlurm(line string, more ...string) *command {
	return u.start("--slurm "+line, append(more, "--out", out)...)
}

func (c *command) until(text string) {
	c.user.Helper()
	slurmtest.Until(c.user.T, "the command says "+text, func() bool {
		said := c.user.read(c.log)
		if !strings.Contains(said, text) && strings.Contains(said, "respbench: ") {
			c.user.Fatalf("want %q, got\n%s", text, said)
		}
		return strings.Contains(said, text)
	})
}

// end checks the exit status and what was said on standard error, and returns that.
func (c *command) end(status int, says ...string) string {
	c.user.Helper()
	_ = c.Wait()
	said := c.user.read(c.log)
	if got := c.ProcessState.ExitCode(); got != status {
		c.user.Fatalf("%q: status %d, want %d:\n%s", c.Args[1:], got, status, said)
	}
	for _, text := range says {
		if !strings.Contains(said, text) {
			c.user.Fatalf("%q does not say %q:\n%s", c.Args[1:], text, said)
		}
	}
	return said
}

// queue returns fields, in squeue's format, of each of the user's tasks.
func (u *user) queue(format string) (tasks []string) {
	for _, conf := range u.queues {
		for line := range strings.Lines(slurmtest.Command(u.T, "env", "SLURM_CONF="+conf, "squeue", "--noheader", "--array", "--format="+format+" in %Z")) {
			if fields, _, ours := strings.Cut(line, " in "+u.dir); ours {
				tasks = append(tasks, fields)
			}
		}
	}
	return tasks
}

func (u *user) untilIdle() {
	slurmtest.Until(u.T, "the jobs have ended", func() bool { return len(u.queue("%i")) == 0 })
}

// fits returns the task of each time that a toy model began to train.
func (u *user) fits(model string) (jobs []string) {
	notes, err := filepath.Glob(u.path(model + ".fit.*"))
	u.check(err)
	for _, note := range notes {
		jobs = append(jobs, strings.Split(filepath.Base(note), ".")[2])
	}
	return jobs
}

func (u *user) wantFits(want map[string]int) {
	u.Helper()
	for model, n := range want {
		if got := len(u.fits(model)); got != n {
			u.Errorf("%s began to train %d times, want %d", model, got, n)
		}
	}
}

// wantLocalResults compares the cluster's results.csv with that of a local run.
func (u *user) wantLocalResults(line string) {
	u.Helper()
	if _, err := os.Stat(u.path(out + "/results.csv")); err != nil {
		logs, _ := filepath.Glob(u.path("*/cluster/*/*/*.log"))
		for _, log := range logs {
			u.Logf("%s:\n%s", log, u.read(strings.TrimPrefix(log, u.dir)))
		}
	}
	got := u.read(out + "/results.csv")
	u.start(line + " --out local").end(0)
	if want := u.read("local/results.csv"); got != want || !regexp.MustCompile(`,accuracy,\d`).MatchString(got) {
		u.Errorf("the cluster gave\n%s\nand a local run\n%s", got, want)
	}
	if _, err := os.Stat(u.path(out + "/cluster/shared")); err == nil {
		u.Error("the shared copies outlived the run")
	}
}
