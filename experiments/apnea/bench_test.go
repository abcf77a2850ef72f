package apnea

import (
	"testing"

	"github.com/respbench/respbench/experiments/benchmark"
)

func BenchmarkApnea(b *testing.B) { benchmark.Run(b, Experiment()) }
