package motion_test

import (
	"testing"

	"github.com/respbench/respbench/experiments/benchmark"
	"github.com/respbench/respbench/experiments/motion"
)

func BenchmarkMotion(b *testing.B) { benchmark.Run(b, motion.Experiment()) }
