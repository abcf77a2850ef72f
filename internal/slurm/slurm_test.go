package slurm

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/internal/slurm/slurmtest"
)

func TestAScriptKeepsItsWordsAsText(t *testing.T) {
	rng, pieces := seed.Rand(1), []string{" ", "'", `"`, `\`, "$HOME", "$(echo)", "`echo`", "%a", "\n", "#SBATCH", "*", ";", "é", "-"}
	for range 20 {
		var words [2]string
		for i := range 16 {
			words[i%2] += pieces[rng.IntN(len(pieces))]
		}
		script := Script(map[string]string{"WORD": words[0]}, "sh", "-c", `printf '%s|%s' "$WORD" "$1"`, "sh", words[1])
		if out, err := exec.Command("sh", "-c", script).Output(); err != nil || string(out) != words[0]+"|"+words[1] {
			t.Fatalf("%q came out as %q (%v)", words, out, err)
		}
	}
}

func TestTheArrayLimitIsTheLeastOfTheSites(t *testing.T) {
	for config, want := range map[string]int{
		"MaxArraySize            = 1001\nMaxJobCount             = 10000\n":                 1001,
		"MaxArraySize            = 100001\nSchedulerParameters     = max_array_tasks=500\n": 500,
		"MaxArraySize            = 100001\nMaxJobCount             = 10000\n":               5000,
		"MaxArraySize            = 0\n":                                                     0,
	} {
		if got, err := arrayLimit(config); got != want || err != nil {
			t.Errorf("%q gives %d (%v), want %d", config, got, err, want)
		}
	}
	if _, err := arrayLimit("MaxJobCount = 5\n"); err == nil {
		t.Error("a configuration without the limit was accepted")
	}
}

func TestTimeLimitsAreReadAsSlurmReadsThem(t *testing.T) {
	for _, text := range []string{"1h", "-5", "1:2:3:4", "1-", " 5"} {
		if _, err := ParseTime(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
	slurmtest.Start(t)
	script := filepath.Join(t.TempDir(), "job.sh")
	if err := os.WriteFile(script, []byte(Script(nil, "true")), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{"90", "90:00", "2:30:00", "1-2", "1-2:30", "1-2:30:00"} {
		job, err := Cluster{}.Submit(t.Context(), script, "--hold", "--time="+text)
		if err != nil {
			t.Fatal(err)
		}
		// Slurm prints [DAYS-]HOURS:MM:SS.
		days, clock, ok := strings.Cut(slurmtest.Command(t, "squeue", "--noheader", "--jobs="+job, "--format=%l"), "-")
		if !ok {
			days, clock = "0", days
		}
		inDays, _ := time.ParseDuration(days + "h")
		rest, _ := time.ParseDuration(strings.Replace(strings.Replace(clock, ":", "h", 1), ":", "m", 1) + "s")
		if got, err := ParseTime(text); err != nil || got != 24*inDays+rest {
			t.Errorf("%s is %v (%v), and to Slurm %v", text, got, err, 24*inDays+rest)
		}
	}
}

func TestAFullQueueIsToldFromOtherRefusals(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "sbatch"), []byte("#!/bin/sh\necho \"sbatch: error: $SAID\" >&2\nexit 1\n"), 0o777); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir)
	const failed, queueFull = "Batch job submission failed: ", "Slurm job queue full, sleeping and retrying"
	for said, want := range map[string]bool{
		queueFull:                            true,
		failed + "MaxJobCount limit reached": true,
		failed + "Unable to create job record, try again":                                    true,
		failed + "Resource temporarily unavailable":                                          true,
		"AssocMaxSubmitJobLimit\n" + failed + "Job violates accounting/QOS policy":           true,
		"QOSGrpSubmitJobsLimit\n" + failed + "Job violates accounting/QOS policy":            true,
		"QOSMaxWallDurationPerJobLimit\n" + failed + "Job violates accounting/QOS policy":    false,
		failed + "Invalid account or account/partition combination specified":                false,
		queueFull + "\nsbatch: error: " + failed + "Socket timed out on send/recv operation": false,
	} {
		t.Setenv("SAID", said)
		if _, err := (Cluster{}).Submit(t.Context(), "job.sh"); err == nil || errors.Is(err, ErrFull) != want {
			t.Errorf("%q gives %v", said, err)
		}
	}
}
