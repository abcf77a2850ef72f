package presence_test

import (
	"testing"

	"github.com/respbench/respbench/experiments/benchmark"
	"github.com/respbench/respbench/experiments/presence"
)

func BenchmarkPresence(b *testing.B) { benchmark.Run(b, presence.Experiment()) }
