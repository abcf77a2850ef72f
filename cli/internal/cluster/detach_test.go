package cluster_test

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/respbench/respbench/internal/fakedata"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/internal/slurm/slurmtest"
)

// detachedSearch leaves both stages of the paper's search to nodes that have
// neither the user's cache nor a way to fetch XLA's plugin.
func detachedSearch(u *user) {
	const line = "patterns --table search"
	u.onSlurm(line+" --detach", "--sbatch=--export=ALL,PIP_NO_INDEX=1,HOME="+u.dir+",XDG_CACHE_HOME="+u.dir).end(0, "3 cells in 1 task", "detached")
	u.untilIdle()
	u.wantLocalResults(line)
	if log := u.read(out + "/cluster/run-1/next/run.log"); !strings.Contains(log, "1 cell in 1 task") || strings.Contains(log, "again") {
		u.Errorf("the second stage was not sent once from a node:\n%s", log)
	}
}

func publicData(u *user) {
	u.check(fakedata.Marsh(u.path("data/marsh")))
	withoutOriginals(u, "rate --data-dir data --data marsh --table accuracy --model knn --variant stft-15s --protocol subject")
}

// otherDataSets runs a row that trains on a data set which the command does not name.
func otherDataSets(u *user) {
	u.check(fakedata.TRCCBP(u.path("data/trccbp")))
	u.check(fakedata.Parralejo(u.path("data/parralejo")))
	withoutOriginals(u, "hold --data-dir data --data parralejo --table transfer --model minirocket --variant from-trccbp")
}

func ownManifest(u *user) {
	u.check(os.MkdirAll(u.path("data/lists"), 0o777))
	rows := "file,subject,label,sample_rate\n"
	for i := range 4 {
		rng, text := seed.Rand(100, i), "belt\n"
		for k := range 600 {
			text += fmt.Sprintf("%.3f\n", math.Sin(float64(k)*(0.15+0.002*float64(i%2)))+0.3*rng.NormFloat64())
		}
		u.write(fmt.Sprintf("data/%d.csv", i), text)
		rows += fmt.Sprintf("../%d.csv,s%d,class%d,10\n", i, i/2, i%2)
	}
	u.write("data/lists/m.csv", rows)
	withoutOriginals(u, "rate --data data/lists/m.csv --table accuracy --model knn --variant stft-15s --protocol subject")
	if registered := u.read(out + "/manifests/m.csv.json"); !strings.Contains(registered, `"../data/lists/m.csv"`) {
		u.Errorf("a copy has taken the manifest's place: %s", registered)
	}
}

// withoutOriginals detaches twice, and takes the program and the folder "data" away before the jobs start.
func withoutOriginals(u *user, line string) {
	program := u.program
	u.program = u.path("program")
	slurmtest.Command(u.T, "cp", program, u.program) // a file that this process wrote might still be open in a child

	u.onSlurm(line+" --detach --sbatch=--hold").end(0, "in 1 task", "detached")
	u.onSlurm(line+" --detach --sbatch=--hold").end(0, "already queued", "detached")
	queue := u.queue("%r %F")
	held := slices.IndexFunc(queue, func(task string) bool { return strings.HasPrefix(task, "JobHeldUser") })
	if len(queue) != 2 || held < 0 {
		u.Fatalf("the queue holds %q, want one task and one job to go on", queue)
	}
	u.write("program", "rebuilt")
	u.check(os.Rename(u.path("data"), u.path("away")))
	slurmtest.Command(u.T, "scontrol", "release", strings.Fields(queue[held])[1])
	u.untilIdle()

	u.check(os.Rename(u.path("away"), u.path("data")))
	u.program = program
	u.wantLocalResults(line)
}
