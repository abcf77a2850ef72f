package rate_test

import (
	"testing"

	"github.com/respbench/respbench/experiments/benchmark"
	"github.com/respbench/respbench/experiments/rate"
)

func BenchmarkRate(b *testing.B) { benchmark.Run(b, rate.Experiment()) }
