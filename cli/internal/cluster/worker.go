package cluster

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strconv"

	"github.com/respbench/respbench/experiments"
)

// ownTask returns the cells of the task that this process is, and narrows the
// request to their experiment and data set, so that it reads no others.
func (r *Run) ownTask(dir string) ([]experiments.CellRequest, error) {
	var tasks []task
	if err := readJSON(filepath.Join(dir, tasksFile), &tasks); err != nil {
		return nil, err
	}
	text := cmp.Or(os.Getenv("SLURM_ARRAY_TASK_ID"), "0")
	i, err := strconv.Atoi(text)
	if err != nil || i < 0 || i >= len(tasks) || len(tasks[i]) == 0 {
		return nil, fmt.Errorf("%s holds no task %s", dir, text)
	}
	r.Experiments = []string{tasks[i][0].Experiment}
	r.Selection.Data = cmp.Or(r.Selection.Data, tasks[i][0].Data)
	host, _ := os.Hostname() // it only heads the log
	r.say("task %d on %s: %s", i, host, count(len(tasks[i]), "cell"))
	return tasks[i], nil
}

func count(n int, thing string) string {
	if n != 1 {
		thing += "s"
	}
	return fmt.Sprint(n, " ", thing)
}
