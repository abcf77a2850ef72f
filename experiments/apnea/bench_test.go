package apnea_test

import (
	"testing"

	"github.com/respbench/respbench/experiments/apnea"
	"github.com/respbench/respbench/experiments/benchmark"
)

func BenchmarkApnea(b *testing.B) { benchmark.Run(b, apnea.Experiment()) }
