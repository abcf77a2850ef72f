package hold_test

import (
	"testing"

	"github.com/respbench/respbench/experiments/benchmark"
	"github.com/respbench/respbench/experiments/hold"
)

func BenchmarkHold(b *testing.B) { benchmark.Run(b, hold.Experiment()) }
