// Package respbench is a benchmark suite for radar respiration sensing. It
// rebuilds five papers and runs them on the same footing.
//
// Data flows from simulate or a reader, through datasets and models, to
// experiments and then report. The command is cmd/respbench. This package only
// carries the suite's source, by which stored results are known to be current.
package respbench

import (
	"embed"

	"github.com/respbench/respbench/internal/source"
)

// Only a package at the module's root can embed its folders.
//
//go:embed go.mod datasets dsp experiments internal models simulate
var files embed.FS

func init() { source.Module = source.NewTree(files) }
