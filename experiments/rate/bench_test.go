package rate

import (
	"testing"

	"github.com/respbench/respbench/experiments/benchmark"
)

func BenchmarkRate(b *testing.B) { benchmark.Run(b, Experiment()) }
