package patterns_test

import (
	"testing"

	"github.com/respbench/respbench/experiments/benchmark"
	"github.com/respbench/respbench/experiments/patterns"
)

func BenchmarkPatterns(b *testing.B) { benchmark.Run(b, patterns.Experiment()) }
