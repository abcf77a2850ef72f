package motion

import (
	"testing"

	"github.com/respbench/respbench/experiments/benchmark"
)

func BenchmarkMotion(b *testing.B) { benchmark.Run(b, Experiment()) }
