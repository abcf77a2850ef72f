package patterns

import (
	"testing"

	"github.com/respbench/respbench/experiments/benchmark"
)

func BenchmarkPatterns(b *testing.B) { benchmark.Run(b, Experiment()) }
