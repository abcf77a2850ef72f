package presence

import (
	"testing"

	"github.com/respbench/respbench/experiments/benchmark"
)

func BenchmarkPresence(b *testing.B) { benchmark.Run(b, Experiment()) }
