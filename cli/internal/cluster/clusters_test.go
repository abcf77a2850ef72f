package cluster_test

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/respbench/respbench/internal/slurm/slurmtest"
)

// route stands in for the accounting database, by which Slurm's commands find
// another cluster. It sends a command to the cluster "far" where Slurm would, and
// adds that name to the output as Slurm does. SITE_DEFAULT is a site's own choice for sbatch.
const route = `#!/bin/sh
command=${0##*/} cluster=$SLURM_CLUSTERS
[ $command = sbatch ] && cluster=${cluster:-${SBATCH_CLUSTERS:-$SITE_DEFAULT}}
echo "$command $*" >> "$TOY/commands"
for word; do
	shift
	case $word in
	--clusters=* | --cluster=*) cluster=${word#*=} ;;
	-M*) cluster=${word#-M} ;;
	*) set -- "$@" "$word"
	esac
done
unset SLURM_CLUSTERS SBATCH_CLUSTERS
case $cluster in
"") exec '%[1]s' "$@" ;;
test) export SLURM_CONF='%[2]s' ;;
far) export SLURM_CONF='%[3]s' ;;
*) echo "$command: error: No cluster '$cluster' known by database." >&2; exit 1
esac
case $command in
sbatch) job=$('%[1]s' "$@") && echo "$job;$cluster"; exit ;;
squeue) echo "CLUSTER: $cluster"
esac
exec '%[1]s' "$@"
`

func TestOnTwoClusters(t *testing.T) {
	slurmtest.Start(t)
	far := os.Getenv("SLURM_CONF")
	slurmtest.Start(t)
	for name, test := range map[string]func(*user){
		"by variable": byVariable, "by option": byOption, "one at a time": oneClusterAtATime, "site default": siteDefault, "refused": refusedClusters,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			u := newUser(t)
			for _, command := range strings.Fields("sbatch squeue scancel scontrol") {
				path, err := exec.LookPath(command)
				u.check(err)
				u.install(command, fmt.Sprintf(route, path, os.Getenv("SLURM_CONF"), far))
			}
			u.queues = []string{os.Getenv("SLURM_CONF"), far}
			test(u)
		})
	}
}

const threeCells = "toy --table accuracy --protocol paper"

// wantAllOnFar checks that each cell trained once, and that every command named the cluster and every poll the user.
func (u *user) wantAllOnFar() {
	u.wantFits(map[string]int{"a": 1, "b": 1, "c": 1})
	for line := range strings.Lines(u.read("commands")) {
		if !strings.Contains(line, " --clusters=far ") || strings.HasPrefix(line, "squeue") && !strings.Contains(line, fmt.Sprint(" --user=", os.Getuid(), " ")) {
			u.Errorf("it ran %s", line)
		}
	}
	u.wantLocalResults(threeCells)
}

func byVariable(u *user) {
	u.env = append(u.env, "SBATCH_CLUSTERS=far")
	u.onSlurm(threeCells).end(0, "3 cells trained")
	u.wantAllOnFar()
}

func byOption(u *user) {
	u.env = append(u.env, "SLURM_CLUSTERS=test")
	u.onSlurm(threeCells+" --detach --sbatch=--cluster=far").end(0, "`scancel --clusters=far --name respbench-")
	u.untilIdle()
	u.wantAllOnFar()
}

func oneClusterAtATime(u *user) {
	first := u.onSlurm(threeCells + " --sbatch=-Mfar --sbatch=--hold")
	first.until("waits: JobHeldUser")
	u.onSlurm(threeCells).end(1, "has 1 task on the cluster far", "--sbatch=--clusters=far")
	u.check(first.Process.Signal(os.Interrupt))
	first.end(1, "cancelled job")
	u.untilIdle()

	// A folder from another site may name a cluster that this one does not know.
	u.check(os.MkdirAll(u.path(out+"/cluster/shared/senders"), 0o777))
	u.write(out+"/cluster/shared/senders/0@gone", "")
	if said := u.onSlurm(threeCells).end(0, "3 cells trained"); strings.Count(said, "cluster gone cannot be seen") != 1 {
		u.Errorf("want one warning, got\n%s", said)
	}
	u.wantFits(map[string]int{"a": 1, "b": 1, "c": 1})
}

func siteDefault(u *user) {
	u.env = append(u.env, "SITE_DEFAULT=far")
	said := u.onSlurm(threeCells+" --sbatch=--hold").end(1, "to the cluster far and not to test, so it was cancelled", "--sbatch=--clusters=far")
	u.untilIdle()
	if strings.Count(u.read("commands"), "sbatch ") != 1 || strings.Contains(said, "trained") {
		u.Errorf("it ran\n%s\nand said\n%s", u.read("commands"), said)
	}
}

func refusedClusters(u *user) {
	u.onSlurm(threeCells+" --sbatch=--clusters=nowhere").end(1, "No cluster 'nowhere' known")
	u.env = append(u.env, "SBATCH_CLUSTERS=test,far")
	u.onSlurm(threeCells).end(2, "SBATCH_CLUSTERS=test,far does not name one cluster")
	if _, err := os.Stat(u.path(out)); err == nil {
		u.Error("a refused run made a result folder")
	}
}

func TestAGroupCanShareAResultFolder(t *testing.T) {
	defer syscall.Umask(syscall.Umask(0o007))
	slurmtest.Start(t)
	u := newUser(t)
	slurmtest.Command(t, "install", "-m", "700", u.program, u.path("private"))
	u.program = u.path("private")
	u.write("a.wait", "")
	first := u.onSlurm(threeCells)
	slurmtest.Until(t, "a trains", func() bool { return len(u.fits("a")) == 1 })
	seen := 0
	u.check(filepath.WalkDir(u.path(out+"/cluster"), func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		info, err := entry.Info()
		if errors.Is(err, fs.ErrNotExist) {
			return nil // it was being written under a temporary name
		} else if err != nil {
			return err
		}
		want := info.Mode() & 0o700 >> 3
		if strings.HasPrefix(entry.Name(), "respbench-") {
			want = 0o050 // the program is only run
		}
		if seen++; info.Mode()&0o077 != want {
			t.Errorf("%s has the mode %v", path, info.Mode())
		}
		return nil
	}))
	if seen < 12 {
		t.Errorf("the folder holds only %d entries", seen)
	}

	// The first command's job now passes for another user's, who has left their mark.
	other := fmt.Sprint(os.Getuid() + 1)
	squeue, err := exec.LookPath("squeue")
	u.check(err)
	u.install("squeue", fmt.Sprintf("#!/bin/sh\nfor word; do shift; case $word in --user=%s) ;; --user=*) exit ;; *) set -- \"$@\" \"$word\"; esac; done\nexec '%s' \"$@\"\n", other, squeue))
	u.write(out+"/cluster/shared/senders/"+other+"@test", "")
	second := u.onSlurm(threeCells)
	second.until("already queued")
	u.check(os.Remove(u.path("a.wait")))
	first.end(0)
	second.end(0)
	u.wantFits(map[string]int{"a": 1, "b": 1, "c": 1})
}
