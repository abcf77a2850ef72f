package main

import (
	"strings"
	"testing"
)

func TestMarkdown(t *testing.T) {
	of := func(side string, seconds float64) timing {
		return timing{side, reply{Variant: "best", Version: "1.0", Seconds: seconds}, 0.1}
	}
	r := report{machine: machine{"Chip", []int{0, 1}, limits{1e9, 1e9}, limits{2e9, 1e9}}, rounds: 5, outcomes: []outcome{
		{task{Name: "a", target: 2, flops: 1e9, bytes: 1e8, threaded: true}, of(ours, 1), []timing{of("x", 5), of("y", 1.999)}},
		{task{Name: "b", target: 1.5, flops: 1e6, bytes: 1e8}, of(ours, 0.5), []timing{of("x", 0.75)}},
		{task{Name: "c", target: 1.5, flops: 1e9}, of(ours, 4), []timing{of("x", 1)}},
	}}
	for _, want := range []string{
		"| `a` | 1000 | y (best) | 1999 | 1.99 | 2×, missed | 10% | arithmetic | 2.00 |\n",
		"| `b` | 500 | x (best) | 750 | 1.50 | 1.5×, met | 10% | memory | 5.00 |\n",
		"| `c` | 4000 | x (best) | 1000 | 0.25 | 1.5×, missed | 10% | arithmetic | 4.00 |\n",
		"Medians of 5 turns on Chip, 2 cores.",
		"Versions: respbench 1.0; x 1.0; y 1.0.",
	} {
		if got := string(r.markdown()); !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
}
