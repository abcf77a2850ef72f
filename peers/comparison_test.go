package main

import (
	"context"
	"os"
	"os/exec"
	"strings"
	"testing"
)

// TestMain makes the test binary a worker for the side that PEERS_TEST_SIDE names.
func TestMain(m *testing.M) {
	side := os.Getenv("PEERS_TEST_SIDE")
	if side == "" {
		os.Exit(m.Run())
	}
	if side == "dead" || serve(context.Background(), []task{toy(side)}, os.Stdin, os.Stdout) != nil {
		os.Exit(1)
	}
}

// toy is a task whose answer is its input, and whose turns take set times.
func toy(side string, peers ...string) task {
	turns := map[string][]float64{ours: {9, 1, 2}, "slow": {7, 8, 6}, "quick": {3, 3, 3}}[side]
	return task{
		Name: "toy", peers: peers,
		write: func(folder string) error { return save(folder, "x", []float64{4, 5}) },
		ours: func(_ context.Context, folder string) (job, error) {
			answer, err := load[float64](folder, "x")
			switch side {
			case "wrong":
				answer[1]++
			case "mute":
				answer = nil
			}
			return job{answer, func(float64) (seconds float64, _ error) {
				seconds, turns = turns[0], turns[1:]
				return seconds, nil
			}}, err
		},
	}
}

func measureToy(copies int, peers ...string) (outcome, error) {
	c := &comparison{copies: copies, rounds: 3, workers: map[string][]*worker{}, command: func(side string, _ int) *exec.Cmd {
		process := exec.Command(os.Args[0])
		process.Env = append(os.Environ(), "PEERS_TEST_SIDE="+side)
		return process
	}}
	defer c.stop()
	return c.measure(toy(ours, peers...))
}

func TestMeasureTakesMedians(t *testing.T) {
	for copies, want := range map[int]string{1: "toy,slow,2,7,3.5\ntoy,quick,2,3,1.5\n", 2: "toy,slow,1,3.5,3.5\ntoy,quick,1,1.5,1.5\n"} {
		o, err := measureToy(copies, "slow", "quick")
		if err != nil {
			t.Fatal(err)
		}
		if got := string(report{outcomes: []outcome{o}}.csv()); got != "task,peer,ours_seconds,peer_seconds,ratio\n"+want {
			t.Errorf("%d copies: got\n%s", copies, got)
		}
	}
}

func TestMeasureRefusesBadPeers(t *testing.T) {
	for peer, want := range map[string]string{
		"wrong": "wrong disagrees with respbench: 1 of 2 values differ",
		"mute":  "mute disagrees with respbench: the answers have 0 and 2 values",
		"dead":  "dead: its process gave no reply",
	} {
		if _, err := measureToy(1, "quick", peer); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
